import { describe, expect, it } from 'vitest';
import { withSeries } from '../../src/engine/series.js';
import { fluctuationBound } from '../../src/evaluate/fluctuation.js';
import { utilityMargin } from '../../src/evaluate/portfolio-tests.js';
import { rankSearch, wholeSearchPValues } from '../../src/inference/data-mining/whole-search.js';
import {
  fluctuationTest,
  ivx,
  multiHorizonSpa,
  runStudy,
  scoreForecast,
  sharpeDifference,
  simulatedSample,
} from '../../src/node.js';
import reference from '../reference/fixtures/overlap.json';
import { span } from '../support/naive.js';
import { describeShared } from '../support/needs.js';
import { generator } from '../support/random.js';
import { expectClose, readShared, toyColumns, toyStudy } from '../support/studies.js';

const { horizon, y, benchmark, forecast } = reference;
const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 9)]));
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe("agrees with the papers' formulas in SciPy and statsmodels", () => {
  it('for overlapping outcomes, and for one step', () => {
    expect(scoreForecast(y, benchmark, forecast, { horizon })).toMatchObject(near(reference.overlapping));
    expect(scoreForecast(y, benchmark, forecast)).toMatchObject(near(reference.oneStep));
  });

  it('for two portfolios', () => {
    const own = Float64Array.from(y, (value, t) => value * (forecast[t] > 0.02));
    expect(sharpeDifference(own, y)).toEqual(near(reference.sharpe));
    expect(
      sharpeDifference(
        y.map((value) => 1.5 * value),
        y,
      ),
    ).toEqual({ statistic: null, p: null });
    const margin = withSeries([own, y], (both, plan) =>
      utilityMargin(plan, { horizon: 1, lags: 0, riskAversion: 3 }, ...both),
    );
    expect(margin).toBeCloseTo(reference.utilityMargin, 12);
  });

  it('in sample', async () => {
    const [x0, x1] = reference.x;
    const settings = { horizon, horizonTarget: 'sum', models: 'kitchen-sink', inSample: true, wildDraws: 0 };
    const { inSample } = await toyStudy({ y: reference.one, x0, x1 }, settings);
    const { f, coefficients } = inSample.regressions.find(({ id }) => id === 'kitchen-sink');
    expect({ f, t: coefficients[1].t }).toEqual(near(reference.inSample));
  });
});

it('declines every test of fewer than four horizons', () => {
  const scores = scoreForecast(y, benchmark, forecast, { horizon: 38 });
  expect(Object.keys(scores).filter((name) => /(P|Lower|Upper)$/.test(name) && scores[name] !== null)).toEqual([]);
});

it('keeps Newey-West for explicit lags and for presets, with a warning, until auto is asked for', async () => {
  const study = (settings) => runStudy(simulatedSample(), { predictors: 'dp', horizon: 6, ...settings });
  const [usual, classical] = [await study({}), await study({ lags: 5 })];
  const { actual, benchmark: mean, series } = classical.forecasts;
  expect(classical.scores[0].clarkWest).toBe(
    scoreForecast(actual, mean, series[0].values, { horizon: 6, lags: 5 }).clarkWest,
  );
  expect([usual, classical].map((result) => codesOf(result).includes('newey-west-overlap'))).toEqual([false, true]);
  expect(await study(usual.study)).toEqual(usual);
  expect((await study({ ...classical.study, lags: 'auto' })).scores).toEqual(usual.scores);
  expect((await study({ preset: 'ccc2018', predictors: null })).study.lags).toBe(5);
});

describe('the fluctuation test', () => {
  it("has the bound of Giacomini and Rossi's Table 1 for a window of 30%", () => {
    // Their 3.012 is simulated, and printed for any length of sample.
    expect(withSeries([span(0, 600).map((t) => (-1) ** t)], ([gains]) => fluctuationBound(gains))).toBeCloseTo(
      3.012,
      1,
    );
  });

  it('finds a lead that turns into a lag', () => {
    const random = generator(2);
    const signal = random.normals(600);
    const actual = signal.map((value, t) => (t < 300 ? 1 : 0) * value + 0.5 * random.normal());
    const { values, bound, window } = fluctuationTest(
      actual,
      signal.map(() => 0),
      signal,
    );
    expect([window, values.length, values[0] > bound, values.at(-1) < -bound]).toEqual([180, 421, true, true]);
  });
});

describe('the whole search', () => {
  it('is the test of one group if there is only one, and charges for more', () => {
    const draws = span(1, 100);
    const groups = [
      [...draws, 97.5],
      [...draws.toReversed(), 50.5],
    ].map((values) => Float64Array.from(values));
    expect(wholeSearchPValues(rankSearch(groups.slice(0, 1)))).toEqual([0.03]);
    expect(wholeSearchPValues(rankSearch(groups))[0]).toBeGreaterThanOrEqual(0.05);
    expect(wholeSearchPValues(rankSearch([groups[0], groups[0].map((value) => 1000 * value)]))).toEqual([0.03, 0.03]);
  });

  it('covers restrictions, horizons, targets and both groups', async () => {
    const settings = {
      target: 'y,c0',
      covariates: [],
      horizon: '1,3',
      restrict: 'none,forecast',
      combine: 'mean',
      statistics: 'r2',
      bootstrap: 99,
    };
    const { bootstrap, multiHorizon } = await toyStudy(toyColumns(3, { rows: 200, covariates: 1 }), settings);
    expect(bootstrap.maxima).toHaveLength(16);
    for (const { p, searchP } of bootstrap.maxima) expect(searchP).toBeGreaterThanOrEqual(p);
    expect(bootstrap.searchP).toBe(Math.min(...bootstrap.maxima.map(({ searchP }) => searchP)));
    expect(multiHorizon.filter(({ averageP }) => averageP > 0)).toHaveLength(2 * 2 * 5);
  });
});

describeShared('published figures', () => {
  const columnsOf = async (name) =>
    Object.fromEntries((await readShared(`data/${name}`)).columns.map(({ name, values }) => [name, values]));

  it('of Kostakis, Magdalinos and Stamatogiannis (2015)', async () => {
    const { Ret, DE, DP, TBL } = await columnsOf('kms2015-monthly.csv');
    const walds = [1, 4, 12, 24, 36, 48, 60].map((horizon) => ivx(Ret, [DE], { horizon }).wald);
    expectClose(walds, [0.393, 0.138, 0.005, 0.472, 0.803, 0.422, 0.637], 5e-4);
    const both = ivx(Ret, [DP, TBL]);
    expectClose(
      [...ivx(Ret, [DE]).slopes, ...both.slopes].map(({ estimate }) => estimate),
      [-0.0033, 0.0061, -0.0807],
      5e-5,
    );
    expect(both.wald).toBeCloseTo(3.644, 3);
  });

  it('of theirs, from a study', async () => {
    const settings = { target: 'Ret', predictors: 'DE', horizon: '1,24', inSample: true, wildDraws: 0 };
    const { inSample } = await runStudy(await readShared('data/kms2015-monthly.csv'), settings);
    const whole = inSample.regressions.filter(({ period }) => period === inSample.regressions[0].period);
    expectClose(
      whole.map(({ coefficients }) => coefficients[1].ivxWald),
      [0.393, 0.472],
      5e-4,
    );
  });

  it('of Quaedvlieg (2021)', async () => {
    const { average, uniform } = multiHorizonSpa(Object.values(await columnsOf('quaedvlieg2021-aspa.csv')));
    expect(average).toBeCloseTo(2.439664, 6);
    expect(uniform).toBeCloseTo(-0.298, 4);
  });
});
