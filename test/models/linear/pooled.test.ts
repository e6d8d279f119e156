import { expect, it } from 'vitest';
import { panelFromColumns, runStudy } from '../../../src/node.js';
import { expectClose, seriesOf } from '../../support/studies.js';
import { reference } from './reference.js';

const { y, others, x, first } = reference;
const panel = panelFromColumns({ a: y, b: others[0], c: others[1], dp_a: x[0], dp_b: x[1], dp_c: x[2] });
const id = 'pooled(dp_{target})';
const run = (settings) =>
  runStudy(panel, {
    target: 'a,b,c',
    predictors: 'dp_{target}',
    models: 'pooled',
    combine: 'none',
    evaluateFrom: first + 1,
    ...settings,
  });

it.each(['a,b,c', 'b,c,a', 'c,a,b'])(
  'agrees with a dummy-variable regression in statsmodels, for %s',
  async (target) => {
    const expected = reference.pooled.map((row) => row['abc'.indexOf(target[0])]);
    expectClose(seriesOf(await run({ target }), id), expected, 1e-12);
  },
);

it('gives each target its own forecast in one study', async () => {
  const [all, fromB] = [await run({}), await run({ target: 'b,c,a' })];
  const r2 = (result) => result.scores.find((score) => score.target === 'b' && score.id === id).r2;
  expect(r2(all)).toBeCloseTo(r2(fromB), 12);
});

it('falls back on the benchmark when the common slope has the wrong sign', async () => {
  const restricted = (sign) => run({ restrict: 'none,slope', signs: { 'dp_{target}': sign } });
  const [right, wrong] = [await restricted(1), await restricted(-1)];
  expect(seriesOf(right, id, 'slope')).toEqual(seriesOf(right, id));
  expect(seriesOf(wrong, id, 'slope')).toEqual(wrong.forecasts.benchmark);
});

it('skips, with a note, the predictors that not every target has', async () => {
  const result = await run({ laggedTargets: true });
  expect(result.forecasts.series.map((series) => series.id)).toEqual([id]);
  expect(result.notes).toContain('pooled skips the predictors that not every target has: b, c, a.');
  await expect(run({ laggedTargets: true, predictors: 'none' })).rejects.toThrow(/every target has/);
});
