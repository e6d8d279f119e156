import { describe, expect, it } from 'vitest';
import { span } from '../../support/naive.js';
import { expectNoLookAhead, expectSameOnAnyWorkers } from '../../support/properties.js';
import { generator } from '../../support/random.js';
import { expectClose, scoreOf, seriesOf, toyColumns, toyStudy } from '../../support/studies.js';
import { fourierFeatures, ridgeForecast } from './naive.js';

const random = generator(4);
const [x0, x1] = [random.normals(400), random.normals(400)];
const planted = (signal) => ({
  y: span(0, 400).map((t) => 0.02 * (signal(x0[t - 1] ?? 0, t) + 0.3 * random.normal())),
  x0,
  x1,
});
const study = { evaluateFrom: 301, holdout: 0, refitEvery: 25 };

it('finds a planted curve by random features, and a line by either, with no Clark-West test', async () => {
  const settings = { ...study, models: 'random-features,linear-features', features: 200 };
  const [curve, line] = [
    await toyStudy(planted(Math.cos), settings),
    await toyStudy(
      planted((x) => x),
      settings,
    ),
  ];
  expect(scoreOf(curve, 'random-features').r2).toBeGreaterThan(0.5);
  expect(scoreOf(curve, 'linear-features').r2).toBeLessThan(0.05);
  for (const score of line.scores)
    expect(score).toMatchObject({ r2: expect.toSatisfy((r2) => r2 > 0.7), clarkWestP: null });
});

it('finds planted momentum by timed-momentum, which loses under reversal', async () => {
  const sharpe = async (signal) => {
    const settings = { ...study, models: 'timed-momentum-6', targetType: 'return', minShare: -1.5 };
    return scoreOf(await toyStudy(planted(signal), settings), 'timed-momentum-6').sharpe;
  };
  expect(await sharpe((_, t) => Math.sin(t / 10))).toBeGreaterThan(0.5);
  expect(await sharpe((_, t) => (-1) ** t)).toBeLessThan(-0.5);
});

it('equals ridge in the primal with more features than rows, and than one block holds', async () => {
  const columns = toyColumns(5, { rows: 60, predictors: 3 });
  const settings = { models: 'random-features', features: 246, bandwidth: 2, shrinkage: 30, window: 'rolling:11' };
  const used = span(48, 59);
  const origin = { columns, used, t: 59, first: 59, form: { start: 0 }, next: [0, 0, 0], nextTerms: [] };
  const rows = { y: used.map((s) => columns.y[s]), terms: used.map(() => []) };
  const result = await toyStudy(columns, { ...settings, evaluateFrom: 60, holdout: 0 });
  expectClose(
    seriesOf(result, 'random-features'),
    [ridgeForecast({ ...origin, ...rows }, fourierFeatures(246, 3, 2), 30, true)],
    1e-10,
  );
});

describe('long windows, which are fitted together', () => {
  const toy = toyColumns(6, { rows: 135, predictors: 3 });
  const usual = { models: 'random-features', features: 246, window: 'rolling:101', evaluateFrom: 111, holdout: 0 };
  const forecasts = async (columns, settings) => seriesOf(await toyStudy(columns, settings), 'random-features');

  it.each([
    [246, 30],
    [246, 3],
    [12, 0.001],
  ])('equal ridge in the primal, on %i features with a shrinkage of %f', async (features, shrinkage) => {
    const made = await forecasts(toy, { ...usual, features, bandwidth: 2, shrinkage });
    for (const t of [117, 125, 134]) {
      const used = span(t - 101, t);
      const origin = { columns: toy, used, t, first: 110, form: { start: 0 }, next: [0, 0, 0], nextTerms: [] };
      const rows = { y: used.map((s) => toy.y[s]), terms: used.map(() => []) };
      expectClose(
        [made[t - 110]],
        [ridgeForecast({ ...origin, ...rows }, fourierFeatures(features, 3, 2), shrinkage, true)],
        1e-10,
      );
    }
  });

  const wakes = { y: toy.y, x0: toy.x0.map((value, t) => (t < 113 ? 1 : value)) };
  const leaps = { y: toy.y, x0: toy.x0.map((value, t) => (t < 8 || t > 112 ? value : 1e-9 * value)) };
  it.each([
    ['no intercept', toy, { featureIntercept: false }],
    ['terms and a horizon', toy, { benchmark: 'ar-2', horizon: 3, horizonTarget: 'sum' }],
    ['a growing window', toy, { window: 'recursive' }],
    ['refits at every other date', toy, { refitEvery: 2 }],
    ['little shrinkage', toy, { shrinkage: 0.001 }],
    ['a constant target', { ...toy, y: toy.y.map(() => 0.01) }, {}],
    ['a predictor that was constant', wakes, {}],
    ['deviations that leap', leaps, { featureIntercept: false, window: 'rolling:100' }],
  ])('give what each gives alone, with %s', async (_, columns, settings) => {
    // With any more shrinkage than a thirtieth of the features, these windows' K is not formed.
    const [less, more] = [8.2 - 1e-12, 8.2 + 1e-12].map((shrinkage) => ({ ...usual, shrinkage, ...settings }));
    // A sample that ends with so few forecasts has no neighbours to fit together.
    const cut = Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values.slice(0, 123)]));
    const alone = await forecasts(cut, { ...less, evaluateFrom: 121 });
    for (const own of [less, more])
      expectClose((await forecasts(columns, own)).slice(10, 10 + alone.length), alone, 1e-10);
  });

  it('do not look ahead', () => expectNoLookAhead(toy, usual, 117));

  it('give the same bits on any number of workers', () => expectSameOnAnyWorkers(toy, usual));
});

it('gives the benchmark from constant predictors, and no position in timed-momentum', async () => {
  const { y } = toyColumns(5);
  const models = 'random-features,linear-features,timed-momentum-12';
  const result = await toyStudy({ y, x0: y.map(() => 0.1) }, { models, benchmark: 'ar-1', evaluateFrom: 81 });
  for (const id of ['random-features', 'linear-features'])
    expectClose(seriesOf(result, id), result.forecasts.benchmark, 1e-14);
  expect(seriesOf(result, 'timed-momentum-12')).toEqual(new Array(10).fill(0));
});

it('refuses an odd number of features', () =>
  expect(toyStudy(toyColumns(5), { models: 'random-features', features: 11 })).rejects.toThrow(/even number/));
