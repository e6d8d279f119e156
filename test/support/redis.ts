import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** A loopback port that was open a moment ago, and on which nothing now listens. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A redis-server of one's own on loopback. It saves nothing unless it is sent SAVE. */
export async function startRedis({ password, tls } = {}) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), 'hindcast-redis-'))];
  const listening = tls
    ? { port: 0, 'tls-port': port, 'tls-cert-file': tls.cert, 'tls-key-file': tls.key, 'tls-auth-clients': 'no' }
    : { port };
  const settings = {
    ...listening,
    bind: '127.0.0.1',
    save: '',
    dir: folder,
    ...(password && { requirepass: password }),
  };
  const flags = Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]);
  let child: ChildProcess;

  function start() {
    child = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
    let log = '';
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (text) => {
        log += text;
        if (log.includes('Ready to accept connections')) resolve();
      });
      child.on('error', reject).on('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    });
  }
  async function kill() {
    if (child.kill('SIGKILL')) await once(child, 'exit');
  }

  await start();
  const credentials = password ? `:${encodeURIComponent(password)}@` : '';
  return {
    port,
    url: `${tls ? 'rediss' : 'redis'}://${credentials}127.0.0.1:${port}`,
    start,
    kill,
    stop: () => kill().then(() => rmSync(folder, { recursive: true })),
  };
}
