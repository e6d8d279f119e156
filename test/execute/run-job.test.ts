import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { timeLeft } from '../../src/cli/progress.js';
import { runJob } from '../../src/execute/run-job.js';
import { threadExecutor } from '../../src/execute/threads.js';
import { inlineExecutor } from '../../src/node.js';
import { toyColumns, toyStudy } from '../support/studies.js';
import { until } from './support.js';

const columns = toyColumns(1);
const bytes = async (options) => JSON.stringify(await toyStudy(columns, { combine: 'mean', seed: 7, ...options }));

const JOB = { kind: 'indices', input: {}, width: 2 };
const indices = (from, to) => Float64Array.from({ length: 2 * (to - from) }, (_, at) => 2 * from + at);
const crewOf = (members) => ({
  size: 1,
  run: async (from, to) => indices(from, to),
  dismiss: async () => {},
  ...members,
});

describe('workers', () => {
  it('one seed gives the same bytes inline and on 1, 2 and 3 workers', async () => {
    const expected = await bytes({ bootstrap: 101, executor: inlineExecutor });
    for (const workers of [1, 2, 3]) expect(await bytes({ bootstrap: 101, workers })).toBe(expected);
    expect(await bytes({ bootstrap: 101, seed: 8, executor: inlineExecutor })).not.toBe(expected);
  });

  it('2 replications on 4 workers start 2 threads, and give the same bytes', async () => {
    let size = 0;
    const executor = async (job, count) => {
      const crew = await threadExecutor(4)(job, count);
      size = crew.size;
      return crew;
    };
    expect(await bytes({ bootstrap: 2, executor })).toBe(await bytes({ bootstrap: 2, executor: inlineExecutor }));
    expect(size).toBe(2);
  });
});

describe('handing out ranges', () => {
  it('runs each replication that was not recovered exactly once, whatever the overlaps', async () => {
    const ranges = fc.array(fc.tuple(fc.nat(120), fc.integer({ min: 1, max: 30 })), { maxLength: 8 });
    const property = fc.asyncProperty(
      fc.integer({ min: 1, max: 100 }),
      fc.nat(5),
      ranges,
      async (total, size, saved) => {
        const ran = [];
        const crew = crewOf({
          size,
          async recover(keep) {
            for (const [from, length] of saved) keep(from, indices(from, from + length));
          },
          async run(from, to) {
            for (let index = from; index < to; index++) ran.push(index);
            return indices(from, to);
          },
        });
        expect(await runJob(JOB, total, () => crew, {})).toEqual(indices(0, total));
        const isMissing = (index) => !saved.some(([from, length]) => index >= from && index < from + length);
        expect(ran).toEqual([...Array(total).keys()].filter(isMissing));
      },
    );
    await fc.assert(property);
  });

  it('gives work to workers that join while every range is still out', async () => {
    const [stop, asked] = [new AbortController(), []];
    const crew = crewOf({ run: (from) => new Promise(() => asked.push(from)) });
    const running = runJob(JOB, 100, () => crew, { signal: stop.signal });
    await until(() => asked.length === 2);
    crew.size = 4;
    await until(() => asked.length === 8);
    stop.abort(new Error('enough'));
    await expect(running).rejects.toThrow('enough');
  });

  it('passes on the failure of a range, and dismisses the crew', async () => {
    const dismissals = [];
    const crew = crewOf({ run: () => Promise.reject(new Error('broken')), dismiss: (done) => dismissals.push(done) });
    await expect(runJob(JOB, 10, () => crew, {})).rejects.toThrow('broken');
    expect(dismissals).toEqual([false]);
  });
});

describe('progress', () => {
  it('rises from 0 to the total, for one job after another', async () => {
    const reports = [];
    const settings = { bootstrap: 60, inSample: true, wildDraws: 30 };
    await bytes({ ...settings, workers: 2, onProgress: (progress) => reports.push(progress) });
    expect([...new Set(reports.map(({ job }) => job))]).toEqual(['data-mining', 'wild-slopes']);
    for (const total of [60, 30]) {
      const counts = reports.filter((report) => report.total === total).map(({ done }) => done);
      expect([counts[0], counts.at(-1)]).toEqual([0, total]);
      expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
    }
  });

  it('takes the time left from the pace of this run, and not from what was resumed', () => {
    const left = timeLeft(10_000);
    expect(left(9000, 50)).toBeUndefined();
    expect(left(9020, 52)).toBe(98);
  });

  it('follows a change of pace', () => {
    const left = timeLeft(10_000);
    for (let second = 0; second < 100; second++) left(second, second);
    for (let second = 100; second < 140; second++) left(100 + 100 * (second - 100), second);
    expect(left(4100, 140)).toBe(59);
  });
});

describe('an AbortSignal', () => {
  it.each([{ workers: 2 }, { executor: inlineExecutor }])('ends a long run with its reason: %o', async (where) => {
    const [stop, reason, late] = [new AbortController(), new Error('enough'), []];
    function onProgress({ done }) {
      if (stop.signal.aborted) late.push(done);
      if (done > 0) stop.abort(reason);
    }
    await expect(bytes({ ...where, bootstrap: 1e7, signal: stop.signal, onProgress })).rejects.toBe(reason);
    await bytes({ ...where, bootstrap: 5 });
    expect(late).toEqual([]);
  });

  it('is heard from a timer while the calling thread does the work', async () => {
    const running = bytes({ bootstrap: 1e7, executor: inlineExecutor, signal: AbortSignal.timeout(50) });
    await expect(running).rejects.toMatchObject({ name: 'TimeoutError' });
  });

  it('that has already aborted starts nothing', async () => {
    const executor = () => expect.unreachable();
    await expect(bytes({ bootstrap: 5, executor, signal: AbortSignal.abort('no') })).rejects.toBe('no');
  });

  it('does not wait for a crew that is still starting, and dismisses it when it comes', async () => {
    const stop = new AbortController();
    let [arrive, isDismissed] = [undefined, false];
    const executor = () =>
      new Promise((resolve) => {
        arrive = resolve;
        stop.abort('no');
      });
    await expect(runJob(JOB, 10, executor, { signal: stop.signal })).rejects.toBe('no');
    arrive(crewOf({ dismiss: () => (isDismissed = true) }));
    await until(() => isDismissed);
  });
});
