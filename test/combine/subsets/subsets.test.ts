import { expect, it } from 'vitest';
import { expectClose, seriesOf, toyColumns, toyStudy } from '../../support/studies.js';

const combine = ['select-aic', 'select-aicc', 'select-bic', 'mabicfc', 'subset-regression-2'];
const { y, x0, x1, x2 } = toyColumns(6, { rows: 140 });
const run = (columns, settings = {}) =>
  toyStudy(columns, { models: 'ols', combine, evaluateFrom: 91, holdout: 40, ...settings });
const combined = (result) => combine.flatMap((method) => seriesOf(result, `${method}(ols)`));

it.each([1e-4, 1, 1e8])(
  'gives a duplicate or near duplicate no weight, with a note, at the scale %d',
  async (scale) => {
    const scaled = { y: y.map((value) => value * scale), x0, x1, x2 };
    const result = await run({ ...scaled, x3: x0, x4: x1.map((value, t) => value + 1e-9 * Math.sin(t)) });
    expect(result.notes).toContainEqual(expect.stringContaining('earlier columns: ols(x3), ols(x4).'));
    expectClose(combined(result), combined(await run(scaled)), 1e-12 * scale);
    for (const { values } of result.details) expectClose([...values[3], ...values[4]], new Array(100).fill(0), 0);
  },
);

it('gives all the weight to a forecast with no error', async () => {
  const result = await run({ y, x0, x1: [...y.slice(1), 0], x2 }, { combine: 'select-aic' });
  expectClose(
    result.details[0].values.map((path) => path[0]),
    [0, 1, 0, 0],
    1e-12,
  );
});

it('refuses too many forecasts, too few, or too short a holdout', async () => {
  const wide = toyColumns(1, { rows: 140, predictors: 23 });
  await expect(run(wide, { combine: 'mabicfc' })).rejects.toThrow(/more than 4,194,304 subsets of 23 forecasts/);
  await expect(run({ y, x0, x1 }, { combine: 'subset-regression-3' })).rejects.toThrow(/needs at least 3 forecasts/);
  await expect(run({ y, x0, x1 }, { holdout: 4 })).rejects.toThrow(/needs 5 past forecasts to train on, but has 4/);
});
