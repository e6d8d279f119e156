import { expect, it } from 'vitest';
import { inlineExecutor, simulate, simulatedSample } from '../../src/node.js';
import { DESIGNS } from '../../src/simulate/designs.js';
import { regress, span, sum } from '../support/naive.js';

const cellOf = ({ cells }, id, statistic, rest = {}) =>
  cells.find(
    (cell) =>
      cell.id === id &&
      cell.statistic === statistic &&
      Object.entries(rest).every(([key, value]) => (cell.parameters[key] ?? cell[key]) === value),
  );

function expectWithinErrors({ mean, standardError }, expected) {
  expect(Math.abs(mean - expected)).toBeLessThan(3.5 * standardError);
}

const SMALL = { 'size-power': { rows: 90, bootstrap: 9 }, hlm2012: { rho: 0.9, b: 5, baggingSamples: 20 } };

it.each(Object.keys(DESIGNS))(
  'gives the same bits for %s on any number of workers, each mean with its error',
  async (design) => {
    const settings = { replications: 6, seed: 3, ...SMALL[design] };
    const inline = await simulate(design, { ...settings, executor: inlineExecutor });
    expect(await simulate(design, { ...inline.study, workers: 3 })).toEqual(inline);
    for (const cell of inline.cells)
      expect(cell).toMatchObject({ mean: expect.any(Number), standardError: expect.any(Number) });
  },
);

it("gives Hsiao and Wan's regressions the errors that theory does", async () => {
  const result = await simulate('hw2014-1', { p: 0.5, replications: 3000 });
  expectWithinErrors(cellOf(result, 'true-model', 'mspe'), 1);
  // The chi-squared mean of 20 squared errors.
  expect(cellOf(result, 'true-model', 'mspe').standardError).toBeCloseTo(Math.sqrt(2 / 20 / 3000), 3);
  expectWithinErrors(cellOf(result, 'kitchen-sink', 'mspe'), 1 + 11 / 188);
  expect(cellOf(result, 'vc(all)', 'mspe').mean).toBeCloseTo(cellOf(result, 'gr1(all)', 'mspe').mean, 8);
});

it.each([
  ['hw2014-2', { r: 3 }],
  ['hw2014-3', { p: 0.9, alpha: -0.1, beta: 0.8 }],
  ['hw2014-4', {}],
])('makes the true model the best in %s, and the full regression about 11 parameters worse', async (design, point) => {
  const result = await simulate(design, { ...point, replications: 1000 });
  const truth = cellOf(result, 'true-model', 'mspe');
  expect(Math.min(...result.cells.map(({ mean }) => mean))).toBe(truth.mean);
  expect(cellOf(result, 'kitchen-sink', 'mspe').mean / truth.mean).toBeCloseTo(1.06, 1);
  if (design !== 'hw2014-4') expectWithinErrors(truth, 1);
});

it('finds that restricting, and bagging the restriction, gain over a weak regression, as the 2012 paper does', async () => {
  const result = await simulate('hlm2012', { rho: 0.5, b: [15], sigma: 0.5, replications: 400 });
  const gain = (id, restriction) => cellOf(result, id, 'r2Gain', { restriction });
  for (const restriction of ['slope', 'forecast'])
    expect(gain('ols', restriction).mean).toBeGreaterThan(2 * gain('ols', restriction).standardError);
  expect(gain('bagged', 'slope').mean).toBeGreaterThan(gain('ols', 'slope').mean);
});

it('shows that trying several forecasts oversizes Clark-West, but not the bootstrap of the best', async () => {
  const design = {
    rows: 200,
    predictorCount: 3,
    persistence: 0.9,
    correlation: -0.5,
    trueR2: 0,
    combine: 'mean',
    level: 0.1,
  };
  const result = await simulate('size-power', { ...design, bootstrap: 99, replications: 400 });
  for (const family of ['members', 'combinations']) {
    expectWithinErrors(
      { ...cellOf(result, `best of the ${family}, by r2`, 'dataMiningRejects'), standardError: Math.sqrt(0.09 / 400) },
      0.1,
    );
  }
  expect(cellOf(result, 'any forecast', 'clarkWestRejects').mean).toBeGreaterThan(0.13);
});

it('simulates a sample with persistent valuation ratios that move against returns, and says that it is simulated', () => {
  const { columns, notes } = simulatedSample();
  const [premium, dp] = ['premium', 'dp'].map((name) => [...columns.find((column) => column.name === name).values]);
  const { slopes, residuals } = regress(
    dp.slice(0, -1).map((value) => [value]),
    dp.slice(1),
  );
  expect(slopes[0]).toBeGreaterThan(0.97);
  expect(sum(span(1, dp.length).map((t) => residuals[t - 1] * premium[t]))).toBeLessThan(0);
  expect(notes[0]).toContain('simulated');
  expect(simulatedSample({ seed: 2 }).columns[0].values).not.toEqual(columns[0].values);
});
