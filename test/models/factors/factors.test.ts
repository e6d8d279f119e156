import { describe, expect, it } from 'vitest';
import { runStudy } from '../../../src/node.js';
import { mean, span, transpose, windowRows } from '../../support/naive.js';
import { describeShared } from '../../support/needs.js';
import { generator } from '../../support/random.js';
import { expectClose, readShared, scoreOf, seriesOf, toyColumns, toyStudy } from '../../support/studies.js';
import { covariateFits, diffusionIndex, targeted } from './naive.js';

const named = (letter, series) => Object.fromEntries(series.map((values, j) => [`${letter}${j}`, values]));
const detailOf = (result, id, kind) => result.details.find((detail) => detail.id === id && detail.kind === kind);
const plus = (a, b) => a.map((value, t) => value + b[t]);

/** A target that follows `signal` a row later. */
const following = (signal, random) => signal.map((_, t) => 0.03 * (signal[t - 1] ?? 0) + 0.02 * random.normal());

/** What a refit is given for each forecast from row `first`. */
function originsOf(columns, first, window) {
  const table = (letter) => Object.keys(columns).flatMap((name) => (name[0] === letter ? [columns[name]] : []));
  const x = transpose(table('x'));
  return span(first, x.length).map((t) => {
    const used = windowRows({ window, horizon: 1 }, first, t, 1);
    const covariates = used.map((s) => table('c').map((values) => values[s]));
    const pairs = { y: used.map((s) => columns.y[s]), rows: used.map((s) => x[s - 1]) };
    return { ...pairs, used, columns, covariates, horizon: 1, next: x[t - 1] };
  });
}

async function expectRefits(columns, id, first, window, refit) {
  const result = await toyStudy(columns, { models: id, evaluateFrom: first + 1, window });
  const forecasts = transpose(result.forecasts.series.map(({ values }) => values));
  expectClose(forecasts.flat(), originsOf(columns, first, window).flatMap(refit), 1e-10, id);
}

const expectIndex = (columns, count, first, window) =>
  expectRefits(columns, `diffusion-index-${count}`, first, window, (origin) => diffusionIndex(origin, count).forecast);

describe('a planted signal', () => {
  const random = generator(4);
  // Waves are uncorrelated in every long window, so the first component has none of the second by chance.
  const [loud, quiet] = [8, 5].map((period) => span(0, 400).map((t) => 1.4 * Math.sin((2 * Math.PI * t) / period)));
  // The signs alternate because the three-pass filter sees a factor through the differences among its loadings.
  const copies = (factor, count) =>
    span(0, count).map((j) => factor.map((value) => (-1) ** j * value + 0.5 * random.normal()));
  const predictors = named('x', [...copies(loud, 14), ...copies(quiet, 7)]);
  const r2Of = (result) => (id) => scoreOf(result, id).r2;

  it('in the first component is found by the diffusion index', async () => {
    const result = await toyStudy({ y: following(loud, random), ...predictors }, { models: 'diffusion-index-1' });
    expect(r2Of(result)('diffusion-index-1')).toBeGreaterThan(0.55);
  });

  it('in the second is missed by one component, and found by two, by targeting and by the three-pass filter', async () => {
    const finders = ['diffusion-index-icp3', 'diffusion-index-r2', 'targeted-index-1', 'three-pass'];
    const settings = { models: ['diffusion-index-1', ...finders], targetedThreshold: 4, threePassFactors: 2 };
    const result = await toyStudy({ y: following(quiet, random), ...predictors }, settings);
    expect(r2Of(result)('diffusion-index-1')).toBeLessThan(0.05);
    expect(Math.min(...finders.map(r2Of(result)))).toBeGreaterThan(0.55);
    expect(new Set(detailOf(result, 'diffusion-index-icp3', 'parameter').values[0])).toEqual(new Set([2]));
    expect(detailOf(result, 'targeted-index-1', 'selected').values.map(mean)).toEqual(
      span(0, 21).map((j) => +(j >= 14)),
    );
  });

  it('is estimated more closely with covariates that share the noise', async () => {
    // Eleven loud predictors take up the components, so the purge leaves the covariates uncorrelated with the quiet one.
    const x = [random.normals(400), ...span(0, 11).map(() => random.normals(400, 10))];
    const noise = random.normals(400, 0.05);
    const truth = noise.map((_, t) => 0.01 * (x[0][t - 1] ?? 0));
    const covariates = span(0, 9).map(() => plus(noise, random.normals(400, 0.01)));
    const columns = { y: plus(truth, noise), ...named('x', x), ...named('c', covariates) };
    const result = await toyStudy(columns, { models: 'ols,covariate', window: 'rolling:60', evaluateFrom: 101 });
    const missOf = (id) => {
      const gaps = seriesOf(result, id).map((value, t) => value - result.forecasts.benchmark[t] - truth[100 + t]);
      return mean(gaps.map((gap) => gap ** 2));
    };
    expect(missOf('covariate(x0)')).toBeLessThan(0.5 * missOf('ols(x0)'));
  });
});

describe('the leading eigenvectors', () => {
  it('are right when two factors trade places', async () => {
    const random = generator(9);
    const pair = (noise) => {
      const factor = random.normals(200);
      return [0, 1].map(() => factor.map((value, t) => value + noise(t) * random.normal()));
    };
    const x = [...pair((t) => t / 130), ...pair((t) => (200 - t) / 130), random.normals(200)];
    const columns = {
      y: following(x[0], random),
      ...named('x', x),
      ...named('c', [...pair(() => 1), ...pair(() => 1)]),
    };
    await expectIndex(columns, 1, 60, 'rolling:50');
    await expectIndex(columns, 3, 60, 'rolling:50');
    await expectRefits(columns, 'covariate', 140, 'rolling:50', (origin) =>
      covariateFits(origin).map((fit) => fit.forecast),
    );
  });

  // Waves of different periods are uncorrelated over 24 rows, so the last origin's vector stays an exact eigenvector
  // of a window's correlations, and iteration from it alone would never notice that another has overtaken it.
  const wave = (cycles) => span(0, 110).map((t) => Math.sin((2 * Math.PI * cycles * t) / 24));
  const blocks = (late) => {
    const second = wave(4).map((value, t) => value * (t < 60 ? 1.5 : late));
    return [wave(1), plus(wave(1), wave(2)), wave(3), plus(wave(3), second)];
  };

  it('are right when one that is exactly uncorrelated overtakes the first', () => {
    const x = blocks(0.1);
    return expectIndex({ y: following(x[2], generator(1)), ...named('x', x) }, 1, 30, 'rolling:23');
  });

  it('span the right space when two eigenvalues are equal', () => {
    const x = blocks(1);
    return expectIndex({ y: following(x[2], generator(1)), ...named('x', x) }, 2, 90, 'rolling:23');
  });

  it.each([1, 4, 'icp3'])('are right with more columns than rows, for Q = %s', (count) =>
    expectIndex(toyColumns(5, { rows: 26, predictors: 19 }), count, 20, 'rolling:11'),
  );
});

describe('awkward predictors', () => {
  const columns = toyColumns(2, { predictors: 5, covariates: 5 });
  const forecastsOf = async (data, id, settings = {}) => {
    const result = await toyStudy(data, { models: id, evaluateFrom: 61, ...settings });
    return { ...result, values: result.forecasts.series[0].values };
  };

  it.each(['diffusion-index-1', 'diffusion-index-icp3', 'targeted-index-2', 'three-pass', 'covariate'])(
    '%s ignores a constant, with a note, and a level of 1e6',
    async (id) => {
      const changed = { ...columns, x1: columns.x1.map((value) => value + 1e6), x5: columns.y.map(() => 0.1) };
      const { values, notes } = await forecastsOf(changed, id);
      expectClose(values, (await forecastsOf(columns, id)).values, 1e-10);
      expect(notes).toContainEqual(expect.stringMatching(/constant.*x5/i));
    },
  );

  it('that are all one series give its regression, however many components are asked for', async () => {
    const copies = span(0, 60).map(() => columns.x0);
    const { values } = await forecastsOf({ y: columns.y, ...named('x', copies) }, 'diffusion-index-3');
    expectClose(values, (await forecastsOf(columns, 'ols')).values, 1e-12);
  });

  it('leave no trace of an outlier that has left the window', async () => {
    const settings = { window: 'rolling:20', holdout: 30, combine: 'dmspe-1(all)', models: 'diffusion-index-1,ols' };
    const { values } = await forecastsOf({ ...columns, x2: columns.x2.with(33, 1e10) }, '', settings);
    expectClose(values, (await forecastsOf(columns, '', settings)).values, 1e-12);
  });

  it('are refused when they are too few, or have too few rows', async () => {
    await expect(forecastsOf(columns, 'diffusion-index-6')).rejects.toThrow(/needs 6 predictors, but has 5/);
    await expect(forecastsOf(columns, 'three-pass(x0)')).rejects.toThrow(/needs 2 predictors, but has 1/);
    await expect(forecastsOf(columns, 'covariate', { window: 'rolling:7' })).rejects.toThrow(/needs 8 rows.* has 7/);
  });

  it('give covariate(x1) the same forecasts alone as among the others', async () => {
    const { values } = await forecastsOf(columns, 'covariate(x1)');
    expect(values).toEqual(seriesOf(await forecastsOf(columns, 'covariate'), 'covariate(x1)'));
  });
});

it('records the number of components and the targeted predictors at each origin', async () => {
  const columns = toyColumns(8, { predictors: 6 });
  const result = await toyStudy(columns, { models: 'targeted-index-r2', window: 'rolling:30', evaluateFrom: 41 });
  const origins = originsOf(columns, 40, 'rolling:30');
  const kept = origins.map((origin) => targeted(origin, 1.65));
  const selected = transpose(detailOf(result, 'targeted-index-r2', 'selected').values);
  expect(selected.map((row) => span(0, 6).filter((j) => row[j]))).toEqual(kept);
  expect(detailOf(result, 'targeted-index-r2', 'parameter').values).toEqual([
    origins.map((origin, t) => diffusionIndex(origin, 'r2', kept[t]).count),
  ]);
});

describeShared('FRED-MD', () => {
  it('gives finite forecasts from twice as many columns as rows', async () => {
    const { forecasts, study } = await runStudy(await readShared('data/fred-md-2024-06.csv'), {
      target: 'INDPRO',
      models: 'diffusion-index-1,diffusion-index-icp3,targeted-index-3,three-pass',
      from: '2000-01',
      to: '2022-12',
      evaluateFrom: '2018-01',
      window: 'rolling:55',
      dropIncomplete: true,
    });
    expect(study.predictors.length).toBeGreaterThan(110);
    expect(forecasts.series.flatMap(({ values }) => values).filter(Number.isFinite)).toHaveLength(4 * 60);
  });
});
