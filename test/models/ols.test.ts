import { expect, it } from 'vitest';
import { mean, regress, span } from '../support/naive.js';
import { expectClose, seriesOf, toyColumns, toyStudy } from '../support/studies.js';

const fresh = ({ y, x0 }, t, width) => {
  const used = span(Math.max(1, t - width), t);
  return regress(
    used.map((s) => [x0[s - 1]]),
    used.map((s) => y[s]),
  ).predict([x0[t - 1]]);
};

it('finds a slope of 2 when x is 1e9 + i and y is 2i', async () => {
  const rows = span(0, 60);
  const result = await toyStudy({ y: rows.map((i) => 2 * i), x0: rows.map((i) => 1e9 + i) }, { evaluateFrom: 21 });
  expectClose(
    seriesOf(result, 'ols(x0)'),
    span(20, 60).map((i) => 2 * i),
    1e-10,
  );
});

it.each(['x0', 'y'])('equals a fresh fit in every window after a value of 1e10 has left %s', async (name) => {
  const columns = toyColumns(4, { rows: 150, predictors: 1 });
  columns[name][40] = 1e10;
  const result = await toyStudy(columns, { window: 'rolling:25', evaluateFrom: 31 });
  expectClose(
    seriesOf(result, 'ols(x0)').slice(37),
    span(67, 150).map((t) => fresh(columns, t, 25)),
    1e-13,
  );
  expectClose(
    result.forecasts.benchmark.slice(37),
    span(67, 150).map((t) => mean(columns.y.slice(t - 25, t))),
    1e-15,
  );
});

it.each([
  ['the first window', 0, 'recursive', 1000],
  ['one rolling window', 30, 'rolling:20', 20],
])("gives the window's mean, with a note, for a predictor constant in %s", async (_, from, window, width) => {
  const columns = toyColumns(5, { predictors: 1 });
  const t = from === 0 ? 25 : 51;
  columns.x0.fill(0.1, from, t - 1);
  const result = await toyStudy(columns, { window, evaluateFrom: t + 1, holdout: 0 });
  const [first, ...later] = seriesOf(result, 'ols(x0)');
  expect(first).toBeCloseTo(mean(columns.y.slice(Math.max(1, t - width), t)), 15);
  expectClose(
    later,
    span(t + 1, 90).map((row) => fresh(columns, row, width)),
    1e-12,
  );
  expect(result.notes.join()).toContain("the window's mean: x0");
});

it('uses the rows that a late predictor has, and says so', async () => {
  const columns = toyColumns(6, { predictors: 2 });
  const result = await toyStudy(
    { ...columns, x0: columns.x0.map((value, t) => (t < 20 ? Number.NaN : value)) },
    { ragged: true, evaluateFrom: 61, combine: 'abma-sic' },
  );
  expectClose(
    seriesOf(result, 'ols(x0)'),
    span(60, 90).map((t) => fresh(columns, t, t - 21)),
    1e-13,
  );
  expect(result.notes.join()).toContain('start late, and models use the rows that they have: x0 (21)');
  const weight = (x, from) => {
    const { ssr } = regress(
      span(from, 60).map((s) => [x[s - 1]]),
      columns.y.slice(from, 60),
    );
    return Math.exp(-(Math.log(ssr / (60 - from)) + (2 * Math.log(60 - from)) / (60 - from)) / 2);
  };
  expect(result.details[0].values[0][0]).toBeCloseTo(
    weight(columns.x0, 21) / (weight(columns.x0, 21) + weight(columns.x1, 1)),
    12,
  );
});

it('restricts the slope, then the forecast, before or after combining', async () => {
  const columns = toyColumns(7, { predictors: 2 });
  const settings = {
    signs: 'x0=+,x1=+',
    restrict: 'none,slope,forecast,both',
    combine: 'mean',
    floor: 0.001,
    cap: 0.02,
    evaluateFrom: 61,
  };
  const result = await toyStudy(columns, settings);
  const bound = (values) => values.map((value) => Math.max(0.001, Math.min(0.02, value)));
  // The true slope on x1 is negative.
  expect(seriesOf(result, 'ols(x1)', 'slope')).toEqual(result.forecasts.benchmark);
  expect(seriesOf(result, 'ols(x0)', 'slope')).toEqual(seriesOf(result, 'ols(x0)'));
  expect(seriesOf(result, 'ols(x1)', 'forecast')).toEqual(bound(seriesOf(result, 'ols(x1)')));
  expect(seriesOf(result, 'ols(x1)', 'both')).toEqual(bound(result.forecasts.benchmark));
  const before = seriesOf(result, 'ols(x0)', 'both').map(
    (value, i) => (value + seriesOf(result, 'ols(x1)', 'both')[i]) / 2,
  );
  expectClose(seriesOf(result, 'mean(ols)', 'both'), before, 1e-16);
  const after = await toyStudy(columns, { ...settings, restrictAfter: true });
  expect(seriesOf(after, 'mean(ols)', 'both')).toEqual(bound(seriesOf(result, 'mean(ols)')));
});

it('caps a forecast where its Sharpe ratio would pass the limit', async () => {
  const columns = toyColumns(8, { predictors: 1 });
  const result = await toyStudy(columns, {
    restrict: 'none,forecast',
    floor: -1,
    maxSharpe: 0.1,
    varianceWindow: 30,
    evaluateFrom: 61,
  });
  const caps = span(60, 90).map(
    (t) => 0.1 * Math.sqrt(mean(columns.y.slice(t - 30, t).map((value, _, all) => (value - mean(all)) ** 2))),
  );
  const capped = seriesOf(result, 'ols(x0)').map((value, i) => Math.min(value, caps[i]));
  expect(capped).not.toEqual(seriesOf(result, 'ols(x0)'));
  expectClose(seriesOf(result, 'ols(x0)', 'forecast'), capped, 1e-15);
});

it('forecasts the period after the last row as it would any other', async () => {
  const columns = toyColumns(9);
  const settings = { combine: 'mean,dmspe-0.9,cluster-2', evaluateFrom: 61, holdout: 20 };
  const whole = await toyStudy(columns, settings);
  const { next } = await toyStudy(columns, { ...settings, to: 89 });
  expect(next.slice(0, -1).map(({ date, forecast, equityShare }) => [date, forecast, equityShare])).toEqual(
    whole.forecasts.series.map(({ values, equityShare }) => ['90', values.at(-1), equityShare.at(-1)]),
  );
});
