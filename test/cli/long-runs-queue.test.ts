import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Redis } from 'ioredis';
import { afterEach, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { KERNELS_DIGEST } from '../../src/engine/index.js';
import { ENGINE } from '../../src/execute/queue/protocol.js';
import { COMMAND, commands, scratch, until } from '../execute/support.js';
import { describeWith, findProgram } from '../support/needs.js';
import { freePort, startRedis } from '../support/redis.js';

const [file, hindcast] = [scratch(), commands()];
const ROOT = fileURLToPath(new URL('../../', import.meta.url));
const hasRedis = findProgram('redis-server');

/** Hundreds of times as long as its first ranges, after which each test disturbs it. */
const STUDY = ['run', '--bootstrap', 1500, '--format', 'json'];
const THREE_JOBS = ['run', '--bootstrap', 600, '--snooping', '--format', 'json'];
const SHORT = ['simulate', 'hlm2012-amse', '--replications', 20, '--format', 'json'];

const local = new Map();
async function expectLocalBytes(words, running) {
  const { code, stdout, stderr } = await running.ended;
  expect(code, stderr).toBe(0);
  if (!local.has(words)) local.set(words, (await hindcast([...words, '--workers', 1]).ended).stdout);
  expect(stdout === local.get(words)).toBe(true);
}

/** A second installation, with each file of the bundle edited and without some packages. */
function installation(name, { edit = (text) => text, without = [] }) {
  const root = file(name);
  mkdirSync(join(root, 'node_modules'), { recursive: true });
  for (const entry of ['package.json', 'dist']) cpSync(join(ROOT, entry), join(root, entry), { recursive: true });
  for (const chunk of readdirSync(join(root, 'dist/chunks')).map((entry) => join(root, 'dist/chunks', entry))) {
    if (chunk.endsWith('.bytecode')) rmSync(chunk);
    else writeFileSync(chunk, edit(readFileSync(chunk, 'utf8')));
  }
  for (const entry of readdirSync(join(ROOT, 'node_modules')).filter((other) => !without.includes(other))) {
    symlinkSync(join(ROOT, 'node_modules', entry), join(root, 'node_modules', entry));
  }
  return [process.execPath, join(root, 'dist/cli.js')];
}

describeWith('redis-server', hasRedis, 'a run on the queue gives the bytes of a local run', () => {
  let [server, redis] = [];
  beforeEach(async () => {
    server = await startRedis();
    redis = new Redis(server.url, { maxRetriesPerRequest: null, retryStrategy: () => 50 }).on('error', () => {});
  });
  afterEach(() => {
    redis.disconnect();
    return server.stop();
  });

  const submit = (words = STUDY) => hindcast([...words, '--redis', server.url]);
  const worker = (options) => hindcast(['worker', '--redis', server.url, '--workers', 1], options);
  async function workers(count) {
    const started = Array.from({ length: count }, () => worker());
    await Promise.all(started.map((running) => running.says('Taking work')));
    return started;
  }
  async function postings() {
    const [stream] = await redis.keys('hindcast:results:*');
    return stream ? redis.xlen(stream) : 0;
  }
  const keysOfRuns = async () => (await redis.keys('*')).filter((key) => /[\da-f]{24}/.test(key));

  it('with a worker whose standard error is closed', async () => {
    const deaf = spawn(process.execPath, [COMMAND, 'worker', '--redis', server.url, '--workers', '1']);
    onTestFinished(() => void deaf.kill('SIGKILL'));
    deaf.stderr.destroy();
    const died = once(deaf, 'exit').then(() => Promise.reject(new Error('the worker died')));
    await Promise.race([died, expectLocalBytes(SHORT, submit(SHORT))]);
  });

  it.each([0, 1])('or, abandoned with %i workers, leaves only keys that expire', async (count) => {
    const [started, running] = [await workers(count), submit(['run', '--bootstrap', 1e6])];
    await (count > 0 ? until(postings) : running.says('No workers'));
    for (const one of [running, ...started]) {
      one.kill(count > 0 ? 'SIGINT' : 'SIGKILL');
      await one.ended;
    }
    const keys = await redis.keys('*');
    const lives = await Promise.all(keys.map((key) => redis.ttl(key)));
    expect(keys.length).toBeGreaterThan(3);
    expect(keys.filter((_, at) => lives[at] === -1 || lives[at] > 7 * 86_400)).toEqual([]);
  });

  it('undisturbed, sending each job once and cleaning up', async () => {
    const [started, monitor, stored] = [await workers(2), await redis.monitor(), []];
    monitor.on(
      'monitor',
      (_, [command, key]) => key?.startsWith('hindcast:job:') && command === 'set' && stored.push(key),
    );
    await expectLocalBytes(THREE_JOBS, submit(THREE_JOBS));
    monitor.disconnect();
    expect([stored.length, new Set(stored).size]).toEqual([3, 3]);
    for (const running of started) running.kill('SIGTERM');
    for (const running of started) expect((await running.ended).code).toBe(0);
    expect(started.filter(({ stderr }) => stderr.includes('Working on a data-mining job')).length).toBeGreaterThan(1);
    expect(await keysOfRuns()).toEqual([]);
  });

  it('with a worker killed mid-range, and others joining', async () => {
    const [[doomed], running] = [await workers(1), submit()];
    await until(async () => (await postings()) >= 4);
    // Frozen, it keeps the range that it holds. That range has no records yet if it is still locked and not posted.
    await until(async () => {
      doomed.kill('SIGSTOP');
      const [held] = await redis.lrange(`hindcast:${ENGINE}:active`, 0, 0);
      const [id, from] = held?.split('-') ?? [];
      const posted = await redis.xrange(`hindcast:results:${id}`, '-', '+');
      return (held && !posted.some(([, fields]) => fields[1] === from)) || !doomed.kill('SIGCONT');
    });
    doomed.kill('SIGKILL');
    await workers(2);
    await expectLocalBytes(STUDY, running);
  });

  it('with the submitter killed, whose successor picks the run up', async () => {
    const [, first] = [await workers(2), submit()];
    await until(async () => (await postings()) >= 8);
    first.kill('SIGKILL');
    expect((await first.ended).stdout).toBe('');
    const second = submit();
    await expectLocalBytes(STUDY, second);
    expect(second.stderr).toMatch(/Resuming: [1-9]\d* of 1500 data-mining/);
    await until(async () => (await keysOfRuns()).length === 0);
  });

  it.each(['nothing', 'an old snapshot'])('with Redis restarted from %s', async (kept) => {
    const [, running] = [await workers(2), submit()];
    await until(async () => (await postings()) >= 2);
    if (kept !== 'nothing') await redis.save();
    await until(async () => (await postings()) >= 8);
    await server.kill();
    await running.says('Lost Redis');
    await server.start();
    await expectLocalBytes(STUDY, running);
    expect(running.stderr).toContain('is back');
  });

  it('after saying that a worker with another engine is refused, and that there are no others', async () => {
    const program = installation('other', { edit: (text) => text.replaceAll(KERNELS_DIGEST, 'f'.repeat(64)) });
    const [stranger, running] = [worker({ program }), submit(SHORT)];
    await running.says(`is refused: its engine is ${ENGINE.replace(/\w+$/, 'f'.repeat(12))}, not ${ENGINE}`);
    await running.says('No workers at');
    worker();
    await expectLocalBytes(SHORT, running);
    expect(stranger.stderr).not.toContain('Working on');
  });

  it('and both ends stop at Ctrl-C while Redis is away', async () => {
    const [[helper], running] = [await workers(1), submit(['run', '--bootstrap', 1e6])];
    await until(postings);
    await server.kill();
    for (const end of [running, helper]) await end.says('Lost Redis').then(() => end.kill('SIGINT'));
    expect([(await running.ended).code, (await helper.ended).code]).toEqual([130, 0]);
  });
});

const PASSWORD = 'op3n/s@same#1';

describeWith('redis-server and openssl', hasRedis && findProgram('openssl'), 'a protected server', () => {
  it('works with rediss:// and a password from the environment, which is never printed', async () => {
    const tls = { cert: file('cert.pem'), key: file('key.pem') };
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=test -addext';
    const outputs = ['subjectAltName=IP:127.0.0.1', '-out', tls.cert, '-keyout', tls.key];
    execFileSync('openssl', [...request.split(' '), ...outputs], { stdio: 'ignore' });
    const server = await startRedis({ password: PASSWORD, tls });
    onTestFinished(server.stop);

    const env = { HINDCAST_REDIS_URL: server.url, NODE_EXTRA_CA_CERTS: tls.cert };
    const [helper, running] = [hindcast(['worker'], { env }), hindcast([...SHORT, '--redis'], { env })];
    await expectLocalBytes(SHORT, running);
    const wrong = await hindcast(['worker', '--redis', server.url.replace('%231', '%232')], { env }).ended;
    expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('needs the right password') });
    const untrusted = await hindcast(['worker', '--redis', server.url]).ended;
    expect(untrusted).toMatchObject({ code: 1, stderr: expect.stringContaining('self-signed certificate') });
    for (const { stdout, stderr } of [helper, running, wrong, untrusted]) expect(stdout + stderr).not.toContain('op3n');
  });
});

describe('--redis says what is wrong', () => {
  it('with no server', async () => {
    const port = await freePort();
    const { code, stderr } = await hindcast([...SHORT, '--redis', `redis://:op3n@127.0.0.1:${port}`]).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(new RegExp(`^hindcast: cannot use Redis at redis://127.0.0.1:${port}: .*ECONNREFUSED.*\n$`));
  });

  it('with no URL', async () => {
    const { code, stderr } = await hindcast(['worker']).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('HINDCAST_REDIS_URL')]);
  });

  it('without the optional packages, which nothing else needs', async () => {
    const program = installation('bare', { without: ['bullmq', 'ioredis'] });
    const url = `redis://127.0.0.1:${await freePort()}`;
    const { code, stderr } = await hindcast(['worker', '--redis', url], { program }).ended;
    expect([code, stderr]).toEqual([2, expect.stringContaining('npm install bullmq@6 ioredis@6')]);
    await expectLocalBytes(SHORT, hindcast([...SHORT, '--checkpoint', file('bare.checkpoint')], { program }));
  });
});
