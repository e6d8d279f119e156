import { describe, expect, it } from 'vitest';
import { inlineExecutor, panelFromColumns, runStudy } from '../../src/node.js';
import reference from '../reference/fixtures/scores.json';
import { mean, regress, span, sum } from '../support/naive.js';
import { generator } from '../support/random.js';
import { expectClose, scoreOf, seriesOf, toyColumns, toyStudy } from '../support/studies.js';

describe('in sample', () => {
  const columns = { y: reference.y, x0: reference.x[0], x1: reference.x[1], x2: reference.x[2] };
  const settings = {
    inSample: true,
    models: 'ols,kitchen-sink,forward-selection',
    combine: 'mean,dmspe-1',
    evaluateFrom: 81,
    executor: inlineExecutor,
  };

  it.each(reference.inSample)(
    'fits $id over $period as statsmodels does',
    async ({ id, period, estimate, standardError, p, ...fit }) => {
      const { inSample } = await toyStudy(columns, { ...settings, wildDraws: 0 });
      const ours = inSample.regressions.find((one) => one.id === id && one.period === period);
      for (const [name, expected] of Object.entries(fit)) expect(ours[name], name).toBeCloseTo(expected, 9);
      for (const [name, expected] of Object.entries({ estimate, standardError, p })) {
        expectClose(
          ours.coefficients.map((coefficient) => coefficient[name]),
          expected,
          1e-10,
          name,
        );
      }
    },
  );

  it('selects within the period, and combines the fitted values', async () => {
    const { inSample } = await toyStudy(columns, { ...settings, wildDraws: 0 });
    expect(
      inSample.regressions.find(({ id }) => id === 'forward-selection').coefficients.map(({ name }) => name),
    ).toContain('x0');
    const y = reference.y.slice(1);
    const fits = reference.x.map((x) =>
      regress(
        x.slice(0, -1).map((value) => [value]),
        y,
      ),
    );
    const r2 = (weights) =>
      1 -
      sum(y.map((_, t) => (sum(fits.map((fit, j) => weights[j] * fit.residuals[t])) / sum(weights)) ** 2)) /
        sum(y.map((value) => (value - mean(y)) ** 2));
    expectClose(
      inSample.combinations.slice(0, 2).map((one) => one.r2),
      [r2([1, 1, 1]), r2(fits.map(({ ssr }) => 1 / ssr))],
      1e-12,
    );
  });

  it('rejects near its level under Stambaugh bias, where the Newey-West test does not', async () => {
    const [trials, rows] = [300, 120];
    const slopes = [];
    for (let seed = 1; seed <= trials; seed++) {
      const random = generator(seed * 7919);
      const news = random.normals(rows);
      let state = 0;
      const x0 = news.map((shock) => {
        state = 0.97 * state - 0.95 * shock + 0.3 * random.normal();
        return state;
      });
      const { inSample } = await toyStudy(
        { y: news.map((shock) => shock / 100), x0 },
        { inSample: true, wildDraws: 199, seed, executor: inlineExecutor },
      );
      slopes.push(inSample.regressions[0].coefficients[1]);
    }
    const rate = (name) => mean(slopes.map((slope) => Number(slope[name] <= 0.1)));
    const threeErrors = 3 * Math.sqrt(0.09 / trials);
    expect(Math.abs(rate('wildP') - 0.1)).toBeLessThan(threeErrors);
    expect(rate('p')).toBeGreaterThan(0.1 + threeErrors);
  });
});

describe('many targets', () => {
  const [a, b, c] = [1, 2, 3].map((seed) => toyColumns(seed, { predictors: 1 }));
  const panel = panelFromColumns({ a: a.y, b: b.y, c: c.y, v_a: a.x0, v_b: b.x0, v_c: c.x0 });
  const settings = { target: 'a,b,c', predictors: 'v_{target}', evaluateFrom: 41, combine: 'none' };

  it('gives each target the table that it would get alone, and sums them up', async () => {
    const result = await runStudy(panel, settings);
    const alone = await Promise.all(['a', 'b', 'c'].map((target) => runStudy(panel, { ...settings, target })));
    expect(result.scores).toEqual(alone.flatMap(({ scores }) => scores));
    expect(result.next).toEqual(alone.flatMap(({ next }) => next));
    expect(result.crossSection.summary).toMatchObject([
      { id: 'ols(v_{target})', targets: 3, meanR2: expect.closeTo(mean(alone.map(({ scores }) => scores[0].r2)), 14) },
    ]);
  });

  it("forecasts from the other targets' past returns", async () => {
    const result = await runStudy(panel, {
      ...settings,
      predictors: 'none',
      laggedTargets: true,
      bootstrap: 3,
      workers: 1,
    });
    expect(result.scores.filter(({ target }) => target === 'b').map(({ id }) => id)).toEqual(['ols(a)', 'ols(c)']);
    const expected = regress(
      span(0, 39).map((t) => [b.y[t]]),
      a.y.slice(1, 40),
    ).predict([b.y[39]]);
    expect(seriesOf(result, 'ols(b)')[0]).toBeCloseTo(expected, 14);
  });

  it('rotates into the targets with the highest forecasts', async () => {
    const { forecasts, crossSection } = await runStudy(panel, { ...settings, hold: 2 });
    const paths = [forecasts, ...crossSection.forecasts];
    const earned = forecasts.dates.map((_, t) =>
      mean(
        paths
          .toSorted((p, q) => q.series[0].values[t] - p.series[0].values[t])
          .slice(0, 2)
          .map(({ actual }) => actual[t]),
      ),
    );
    expectClose(crossSection.rotation[0].returns, earned, 1e-16);
    expect(crossSection.rotation[0].gain).toBeCloseTo(mean(earned) - mean(paths.flatMap(({ actual }) => actual)), 14);
  });

  it('subtracts the risk-free rate when asked', async () => {
    const { forecasts } = await runStudy(panel, { ...settings, target: 'a', excess: true, riskFree: 'b' });
    expectClose(
      forecasts.actual,
      span(40, 90).map((t) => a.y[t] - b.y[t]),
      0,
    );
  });
});

describe('the robustness map', () => {
  const columns = toyColumns(8, { rows: 260, predictors: 3 });
  const settings = { combine: 'mean', evaluateFrom: 71, executor: inlineExecutor };

  it.each(['mean(ols)', 'ols(x1)'])(
    'holds in each cell the R² that a study of %s with that start and window gives',
    async (id) => {
      const { robustness } = await toyStudy(columns, { ...settings, robustness: id });
      expect(robustness.windows).toEqual([
        'recursive',
        ...[60, 72, 84, 96, 108, 120].map((width) => `rolling:${width}`),
      ]);
      expect(robustness.r2[6][robustness.starts.indexOf('121')]).toBeNull();
      for (const [window, start] of [
        [0, '71'],
        [1, '90'],
        [6, '122'],
        [3, robustness.starts.at(-1)],
      ]) {
        const alone = await toyStudy(columns, { ...settings, window: robustness.windows[window], evaluateFrom: start });
        expect(robustness.r2[window][robustness.starts.indexOf(start)]).toBeCloseTo(scoreOf(alone, id).r2, 12);
      }
      expect(robustness.best.r2).toBe(Math.max(...robustness.r2.flat().filter((value) => value !== null)));
    },
  );

  it('finds a planted signal after allowing for the search, and rejects noise at about its level', async () => {
    const p = async (data, seed) =>
      (
        await toyStudy(data, {
          ...settings,
          robustness: 'ols(x0)',
          predictors: 'x0',
          combine: 'none',
          bootstrap: 99,
          seed,
        })
      ).robustness.best.p;
    expect(await p(columns, 1)).toBe(0.01);
    const onNoise = [];
    for (let seed = 1; seed <= 100; seed++)
      onNoise.push(await p({ y: generator(seed * 104_729).normals(260, 0.04), x0: columns.x0 }, seed));
    expect(Math.abs(mean(onNoise.map((value) => Number(value <= 0.2))) - 0.2)).toBeLessThan(0.12);
  });
});

describe('the data-mining bootstrap', () => {
  const columns = toyColumns(12, { rows: 200, predictors: 35 });

  it("holds each row to the best of its family, and tests MSE-F against the row's own distribution too", async () => {
    const result = await toyStudy(
      { ...columns, x33: columns.x0 },
      { nullProcess: 'fixed-regressor', combine: 'mean', bootstrap: 199, executor: inlineExecutor },
    );
    const members = result.scores.filter(({ family }) => family === 'members');
    for (const { dataMiningP, bootstrapP } of members) expect(dataMiningP.mseF).toBeGreaterThanOrEqual(bootstrapP.mseF);
    // Rows 0 and 33 have their flags in different numbers of the record.
    expect(members[33].bootstrapP).toEqual(members[0].bootstrapP);
    expect(mean(members.map(({ bootstrapP }) => bootstrapP.encNew))).toBeGreaterThan(0.3);
    expect(result.bootstrap.maxima.find(({ statistic }) => statistic === 'r2').observed).toBe(
      Math.max(...members.map(({ r2 }) => r2)),
    );
  });

  it('gives each model its own maxima when asked', async () => {
    const settings = { predictors: 'x0,x1,x2', combine: 'mean', bootstrap: 20, executor: inlineExecutor };
    const both = await toyStudy(columns, { ...settings, models: 'ols,window-average', byModel: true });
    const alone = await toyStudy(columns, { ...settings, models: 'ols' });
    expect(both.bootstrap.criticalValues.filter(({ model }) => model === 'ols').map(({ value }) => value)).toEqual(
      alone.bootstrap.criticalValues.map(({ value }) => value),
    );
  });
});
