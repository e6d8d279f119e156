import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, afterEach, vi } from 'vitest';
import { inlineExecutor } from '../../src/node.js';

export const COMMAND = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Gives the path of a name in a folder that goes when the file's tests end. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'hindcast-long-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name) => join(folder, name);
}

/** For tests that start many processes, which take many times as long on a loaded machine. */
const PATIENCE = 400_000;

export const until = (condition) => vi.waitUntil(condition, { timeout: PATIENCE, interval: 10 });

/** Gives a function that starts the command. Whatever a test leaves running is killed. */
export function commands() {
  vi.setConfig({ testTimeout: PATIENCE });
  const children = [];
  afterEach(() => {
    for (const child of children.splice(0)) child.kill('SIGKILL');
  });
  return (words, { env, program = [process.execPath, COMMAND] } = {}) => {
    const child = spawn(program[0], [...program.slice(1), ...words.map(String)], {
      env: { ...process.env, HINDCAST_REDIS_URL: '', ...env },
    });
    children.push(child);
    const running = { stdout: '', stderr: '', kill: (signal) => child.kill(signal) };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        running[name] += text;
      });
    }
    running.says = (text) => until(() => running.stderr.includes(text));
    running.ended = once(child, 'close').then(([code]) => ({ code, stdout: running.stdout, stderr: running.stderr }));
    return running;
  };
}

/** An inline executor that notes its jobs and how many replications it ran. */
export function watched() {
  const seen = { jobs: [], replications: 0 };
  seen.executor = (job) => {
    seen.jobs.push(job);
    const crew = inlineExecutor(job);
    return {
      ...crew,
      run(from, to) {
        seen.replications += to - from;
        return crew.run(from, to);
      },
    };
  };
  return seen;
}
