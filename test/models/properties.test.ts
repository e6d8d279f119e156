import { describe, expect, it } from 'vitest';
import { findMethod } from '../../src/core/methods.js';
import { MODELS } from '../../src/models/index.js';
import { compound, mean, transpose, windowRows } from '../support/naive.js';
import { expectNoLookAhead, expectSameOnAnyWorkers, forEachWindow } from '../support/properties.js';
import { expectClose, toyColumns, toyStudy } from '../support/studies.js';
import { MODEL_CASES } from './cases/index.js';

const HOLDOUT = 4;
const EVALUATED = 25;

it('has a case for every model', () => {
  const covered = new Set(MODEL_CASES.map(({ id }) => findMethod(MODELS, 'model', id).method));
  expect(MODELS.filter((model) => !covered.has(model)).map((model) => model.name)).toEqual([]);
});

describe.each(MODEL_CASES)('$id', ({ id, refit, tolerance = 1e-10, scaleFree = true, ...given }) => {
  function setUp({ seed, predictors, horizon, window, extraRows }) {
    const columns = given.columns?.(seed) ?? toyColumns(seed, { rows: 90 + extraRows, predictors, covariates: 7 });
    const start = Object.values(columns)[0].length - EVALUATED;
    const signs = Object.fromEntries(
      Object.keys(columns)
        .filter((name) => /^x\d/.test(name))
        .map((name) => [name, 1]),
    );
    const settings = {
      models: [id],
      evaluateFrom: start + 1,
      holdout: HOLDOUT,
      horizon,
      window,
      signs,
      ...given.settings,
    };
    return { columns, settings, start };
  }

  it('equals a refit from scratch', () =>
    forEachWindow(45, async (scenario) => {
      const { columns, settings, start } = setUp(scenario);
      const result = await toyStudy(columns, settings);
      const table = (letter, map) =>
        Object.keys(columns)
          .filter((name) => new RegExp(`^${letter}\\d`).test(name))
          .map((name) => map(columns[name]));
      const x = transpose([columns.y ?? [], ...table('x', (values) => values)]).map((row) => row.slice(1));
      const covariates = table('c', (values) => compound(values, scenario.horizon));
      const target = compound(columns.y ?? [], scenario.horizon);
      const series = result.forecasts.series.filter(({ restriction }) => restriction === result.study.restrict[0]);
      for (let index = 0; index < result.forecasts.dates.length; index += 2) {
        const t = start + index;
        const used = windowRows(scenario, start - HOLDOUT, t, 1);
        const origin = {
          ...scenario,
          t,
          first: start - HOLDOUT,
          used,
          columns,
          y: used.map((s) => target[s]),
          rows: used.map((s) => x[s - 1]),
          covariates: used.map((s) => covariates.map((values) => values[s])),
          next: x[t - 1],
        };
        expectClose(
          series.map(({ values }) => values[index]),
          [await refit(origin)].flat(),
          tolerance,
          `row ${t}`,
        );
        if (!columns.y) continue;
        const average = mean(windowRows(scenario, start - HOLDOUT, t, 0).map((s) => target[s]));
        expect(result.forecasts.benchmark[index]).toBeCloseTo(average, 13);
      }
    }));

  it('does not look ahead', () =>
    forEachWindow(45, (scenario) => {
      const { columns, settings, start } = setUp(scenario);
      return expectNoLookAhead(
        columns,
        { ...settings, restrict: 'none,both', maxSharpe: 0.3 },
        start + 3 + scenario.extraRows,
      );
    }));

  const plain = { seed: 3, predictors: 5, horizon: 1, window: 'recursive', extraRows: 1 };

  it('gives the same bits on any number of workers', () => {
    const { columns, settings } = setUp(plain);
    return expectSameOnAnyWorkers(columns, { ...settings, restrict: 'none,both' });
  });

  if (!scaleFree) return;
  it('gives the same forecasts when predictors are scaled by 1e-8 and 1e8', async () => {
    const { columns, settings } = setUp(plain);
    const scaled = { ...columns, x0: columns.x0.map((value) => value * 1e-8) };
    if (columns.x1) scaled.x1 = columns.x1.map((value) => value * 1e8);
    const forecasts = async (data) => (await toyStudy(data, settings)).forecasts.series.flatMap(({ values }) => values);
    expectClose(await forecasts(scaled), await forecasts(columns), tolerance);
  });
});
