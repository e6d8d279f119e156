import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { readEntries } from '../../src/execute/checkpoint/format.js';
import { COMMAND, commands, scratch, until } from '../execute/support.js';

const [file, hindcast] = [scratch(), commands()];

/** More replications than any test waits for. */
const ENDLESS = 1_000_000;

const run = (replications, words = [], options = {}) =>
  hindcast(['run', '--bootstrap', replications, '--workers', 1, '--format', 'json', ...words], options);

/** One past the last replication that the file holds. */
async function savedIn(path) {
  let [width, end] = [1, 0];
  if (!existsSync(path)) return end;
  for await (const { identity, from, records } of readEntries(path)) {
    if (identity) width = identity.width;
    else end = Math.max(end, from + records.length / width);
  }
  return end;
}

/** Finishes a run a little past what was saved, and gives how much it found done. */
async function expectResume(path) {
  const total = (await savedIn(path)) + 50;
  const [resumed, fresh] = await Promise.all([run(total, ['--checkpoint', path]).ended, run(total).ended]);
  expect([resumed.code, fresh.code]).toEqual([0, 0]);
  expect(resumed.stdout === fresh.stdout).toBe(true);
  return Number(/Resuming: (\d+) of/.exec(resumed.stderr)[1]);
}

describe('--checkpoint', () => {
  it('resumes to the same bytes after kill -9 at random moments, with two runs on the file at once', async () => {
    const path = file('killed');
    for (const copies of [2, 1]) {
      const before = await savedIn(path);
      const runs = Array.from({ length: copies }, () => run(ENDLESS, ['--checkpoint', path]));
      await until(async () => (await savedIn(path)) > before);
      for (const running of runs) {
        await sleep(Math.random() * 700);
        running.kill('SIGKILL');
        expect((await running.ended).code).toBeNull();
      }
    }
    expect(await expectResume(path)).toBeGreaterThan(0);
  });

  it('saves all that is finished at Ctrl-C, exits 130 and says how to resume', async () => {
    const path = file('interrupted');
    const running = run(ENDLESS, ['--checkpoint', path]);
    await until(() => savedIn(path));
    running.kill('SIGINT');
    const { code, stdout, stderr } = await running.ended;
    expect([code, stdout]).toEqual([130, '']);
    expect(stderr).toMatch(/^hindcast: stopped after \d+ of 1000000 .*interrupted; run the same command to resume\n$/);
    expect(await expectResume(path)).toBe(Number(/\d+/.exec(stderr)[0]));
  });

  it('stops when the disk is full, says so, and loses nothing that was saved', async () => {
    const path = file('full');
    await run(20, ['--checkpoint', path]).ended;
    const before = readFileSync(path);
    const limit = `ulimit -f ${Math.ceil(before.length / 512) + 1} && exec "$@"`;
    const program = ['sh', '-c', limit, 'sh', process.execPath, COMMAND];
    const { code, stderr } = await run(ENDLESS, ['--checkpoint', path], { program }).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/cannot save to .*full: file too large. What was saved before is intact; .*\n$/);
    expect(readFileSync(path).subarray(0, before.length).equals(before)).toBe(true);
    expect(await expectResume(path)).toBeGreaterThanOrEqual(20);
  });

  it('exits 2 for the checkpoint of another run', async () => {
    const simulate = (seed) =>
      hindcast(['simulate', 'hlm2012-amse', '--replications', 4, '--seed', seed, '--checkpoint', file('other')]).ended;
    expect((await simulate(1)).code).toBe(0);
    expect(await simulate(2)).toMatchObject({ code: 2, stderr: expect.stringContaining('--seed was 1 and is now 2') });
  });
});

describe('Ctrl-C with no checkpoint', () => {
  it('exits 130 with one line', async () => {
    // The command says nothing off a terminal, so it is made to send itself the signal as soon as it listens for it.
    const hook = `process.on('newListener', (name) => name === 'SIGINT' && setTimeout(() => process.kill(process.pid, name)))`;
    const program = [process.execPath, '--import', `data:text/javascript,${hook}`, COMMAND];
    const { code, stderr } = await run(ENDLESS, [], { program }).ended;
    expect(code).toBe(130);
    expect(stderr).toMatch(/^hindcast: stopped after \d+ of 1000000 replications; with --checkpoint FILE, .*\n$/);
  });
});
