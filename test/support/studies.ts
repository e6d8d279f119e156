import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { panelFromColumns, readPanel, runStudy } from '../../src/node.js';
import { sharedPath } from './needs.js';
import { generator } from './random.js';

export const readShared = (name, options = {}) => readPanel(readFileSync(sharedPath(name)), { name, ...options });

/** A target `y`, persistent predictors x0, x1, ... of which the first two matter, and covariates c0, c1, .... */
export function toyColumns(seed, { rows = 90, predictors = 4, covariates = 0 } = {}) {
  const random = generator(seed);
  const x = Array.from({ length: predictors }, (_, j) =>
    random.autoregression(rows, 0.9 - 0.15 * (j % 6)).map((v) => v + j),
  );
  const signal = (t) => (t === 0 ? 0 : 0.008 * x[0][t - 1] - 0.008 * ((x[1]?.[t - 1] ?? 1) - 1));
  const y = random.normals(rows, 0.04).map((noise, t) => 0.005 + signal(t) + noise);
  const c = Array.from({ length: covariates }, () => y.map((value) => value + 0.03 * random.normal()));
  return { y, ...Object.fromEntries([...x.map((v, j) => [`x${j}`, v]), ...c.map((v, j) => [`c${j}`, v])]) };
}

/** A study of `y` on undated columns. Row t has the date t + 1. */
export function toyStudy(columns, settings = {}) {
  const named = (letter) => Object.keys(columns).filter((name) => new RegExp(`^${letter}\\d`).test(name));
  const defaults = { target: 'y', predictors: named('x'), covariates: named('c'), combine: 'none' };
  return runStudy(panelFromColumns(columns), { ...defaults, ...settings });
}

export const seriesOf = (result, id, restriction = 'none') =>
  result.forecasts.series.find((series) => series.id === id && series.restriction === restriction).values;

export const scoreOf = (result, id, rest = {}) =>
  result.scores.find((score) =>
    Object.entries({ id, phase: 'all', ...rest }).every(([key, value]) => score[key] === value),
  );

export function expectClose(actual, expected, tolerance, label = '') {
  expect(actual.length, `${label} length`).toBe(expected.length);
  const worst = Array.from(actual).reduce((most, value, i) => Math.max(most, Math.abs(value - expected[i])), 0);
  expect(worst, `${label} greatest difference`).toBeLessThanOrEqual(tolerance);
}
