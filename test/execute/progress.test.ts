import { expect, it, onTestFinished, vi } from 'vitest';
import { progressBar } from '../../src/cli/progress.js';
import { followSteps } from '../../src/engine/watch.js';
import { runStudy, simulatedSample } from '../../src/index.js';

it('estimates the time left from the step in hand, and from earlier steps of the same kernel', () => {
  const reports = [];
  let time = 0;
  const { reach, finishStep } = followSteps(
    ['quick', 'slow', 'quick', 'slow'],
    (...report) => reports.push(report),
    () => time,
  );
  const at = (seconds, act) => {
    time = seconds;
    act();
  };
  at(0.5, finishStep);
  at(2.5, () => reach(0.25));
  at(8.5, finishStep);
  at(9, finishStep);
  at(17, finishStep);
  expect(reports).toEqual([
    [2.5, 14.5],
    [8.5, 8.5],
    [9, 8],
    [17, 0],
  ]);
});

/** A clock that gains a tenth of a second whenever it is read, so that every step is a long one. */
function slowClock() {
  let time = 0;
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => (time += 100));
  onTestFinished(() => spy.mockRestore());
}

const settings = { predictors: 'dp,tbl,ntis', from: '1990', combine: 'none', baggingSamples: 10 };

it.each(['bma', 'lasso', 'diffusion-index-1', 'markov-switching', 'bagged'])(
  'reports from within %s on the observed data, and changes nothing',
  async (models) => {
    const [plain, reports] = [await runStudy(simulatedSample(), { ...settings, models }), []];
    slowClock();
    expect(
      await runStudy(simulatedSample(), { ...settings, models, onProgress: (report) => reports.push(report) }),
    ).toEqual(plain);
    // There are some 200 dates, and far fewer steps.
    expect(reports.length).toBeGreaterThan(80);
    expect(reports.at(-1)).toEqual({ job: 'observed', done: 100, total: 100, secondsLeft: 0 });
  },
);

it('follows steps that run only on a condition, as those of ar-sic do', async () => {
  const study = { ...settings, benchmark: 'ar-sic' };
  expect(await runStudy(simulatedSample(), { ...study, onProgress() {} })).toEqual(
    await runStudy(simulatedSample(), study),
  );
});

it('stops the pass over the observed data when asked to', async () => {
  const stop = new AbortController();
  slowClock();
  const controls = { signal: stop.signal, onProgress: () => stop.abort('enough') };
  await expect(runStudy(simulatedSample(), { ...settings, models: 'bma', ...controls })).rejects.toBe('enough');
});

it('says once how long a long job has left, where there is no terminal', () => {
  const written = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => written.mockRestore());
  const bar = progressBar();
  for (const secondsLeft of [3, 70, 60]) bar.show({ job: 'observed', done: 2, total: 100, secondsLeft });
  expect(written.mock.calls).toEqual([['note: The pass over the observed data has about 1 min 10 s left.\n']]);
});
