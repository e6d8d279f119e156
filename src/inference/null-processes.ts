// Ways to draw a sample in which the predictors add nothing to the target's own past.
// Each fits itself to the observed sample that it finds in the buffers, and adds the steps that overwrite it.

import { badInput, meanOf, range } from '../core/index.js';
import { lagged, offset, type Plan, PURPOSE, type Vector } from '../engine/index.js';
import type { Regressor, SampleBuffers, TargetBuffers } from '../sample/buffers.js';
import { corrected, fitAutoregression, MOST_LAGS } from './autoregression.js';

const BURN_IN = 100;

/** Kernel lanes hold two series. With an odd count the last is its own partner. */
const inLanePairs = <Item>(items: readonly Item[]): Item[] => [
  ...items,
  ...items.slice(items.length - (items.length % 2)),
];

/**
 * Inoue and Kilian (2004), as Rapach, Strauss and Zhou (2008) apply it: each predictor is an autoregression,
 * and whole rows of residuals are drawn together. A target is one too or, if independent, its mean plus noise. The
 * risk-free rate is 0. Where no target is independent, the rows stay in place and only their signs are drawn
 * (Gonçalves and Kilian 2004), which keeps calm and stormy spells as they were.
 */
function autoregressive(plan: Plan, { rows, targets, regressors, covariates, riskFree }: SampleBuffers): void {
  const valuesIf = (nullTarget: TargetBuffers['nullTarget']): Vector[] =>
    targets.flatMap((target) => (target.nullTarget === nullTarget ? target.returns : []));
  // Series of like order share a pair of lanes, which costs what the higher order does.
  const fitted = [...regressors, ...valuesIf('autoregressive').map((values) => ({ values, start: 0 }))]
    .map(({ values, start }) => ({ values, ...fitAutoregression(plan.read(values, start, rows)) }))
    .sort((a, b) => a.coefficients.length - b.coefficients.length);
  const fits = inLanePairs(fitted);
  const firstRow = Math.max(0, ...fits.map((fit) => rows - fit.residuals.length));
  const draws = plan.integers(rows + BURN_IN);
  if (valuesIf('independent').length > 0) plan.step('drawRows', rows + BURN_IN, firstRow, rows, draws);
  else plan.step('drawMirrored', BURN_IN, firstRow, rows, draws);

  for (const series of [...valuesIf('independent'), ...covariates]) {
    const observed = plan.read(series, 0, rows);
    const mean = meanOf(observed);
    plan.step(
      'gather',
      rows,
      BURN_IN,
      draws,
      plan.vector([...observed, ...observed.map((value) => 2 * mean - value)]),
      series,
    );
  }
  plan.write(riskFree, new Float64Array(rows));

  const residuals = plan.matrix(fits.length / 2, 4 * rows);
  for (let pair = 0; pair < fits.length / 2; pair++) {
    const shocks = new Float64Array(4 * rows);
    fits.slice(2 * pair, 2 * pair + 2).forEach(({ residuals: own }, lane) => {
      for (let row = firstRow; row < rows; row++) {
        shocks[2 * row + lane] = own[own.length - rows + row];
        shocks[2 * (rows + row) + lane] = -own[own.length - rows + row];
      }
    });
    plan.write(plan.row(residuals, pair), shocks);
  }
  const coefficients = plan.matrix(fits.length / 2, 2 * MOST_LAGS);
  for (let pair = 0; pair < fits.length / 2; pair++) {
    const cell = (_: unknown, index: number): number => fits[2 * pair + (index % 2)].coefficients[index >> 1] ?? 0;
    plan.write(plan.row(coefficients, pair), Array.from({ length: 2 * MOST_LAGS }, cell));
  }
  const means = plan.vector(fits.map((fit) => fit.mean));
  const out = plan.columns(fitted.map((fit) => fit.values));
  plan.step('simulateAutoregressions', rows, BURN_IN, draws, residuals, coefficients, means, out);
}

/**
 * Rebuilds a series from a standard normal times each row's residual from its regression on every predictor: around its
 * mean, or as an autoregression. Gives what is new in each of its observed rows.
 */
function planWildSeries(
  plan: Plan,
  rows: number,
  series: Vector,
  { predictors, nullTarget }: TargetBuffers,
  multipliers: Vector,
): Vector {
  const observed = plan.read(series, 0, rows);
  const own = nullTarget === 'autoregressive' ? fitAutoregression(observed) : undefined;
  const [mean, order] = [meanOf(observed), own?.coefficients.length ?? 0];
  const from = Math.max(order, 1 + Math.max(0, ...predictors.map((predictor) => predictor.start)));
  if (rows - from <= predictors.length + order + 1) {
    throw badInput`a wild bootstrap regresses on all ${predictors.length} predictors, but only ${rows - from} rows have them all; use fewer predictors`;
  }
  // Rows before every predictor exists keep their residual from the series' own past.
  const residuals = plan.vector(
    own ? [...new Array(order).fill(0), ...own.residuals] : observed.map((value) => value - mean),
  );
  const regressors = [
    ...range(1, order + 1).map((lag) => offset(series, -lag)),
    ...predictors.map(({ values }) => lagged(values)),
  ];
  plan.kernels.fitOnce(from, rows, plan.columns([...regressors, series]), plan.vector(regressors.length), residuals);
  if (own)
    plan.step(
      'wildAutoregression',
      0,
      rows,
      mean,
      order,
      plan.vector(own.coefficients),
      residuals,
      multipliers,
      series,
    );
  else plan.step('wildSample', rows, mean, residuals, multipliers, series);
  return own ? residuals : series;
}

function planWildTargets(
  plan: Plan,
  { rows, targets, covariates }: SampleBuffers,
): { multipliers: Vector; news: Vector } {
  const multipliers = plan.vector(rows);
  plan.step('drawNormals', rows, PURPOSE.nullSample, 0, multipliers);
  // Covariates are returns on the first target's predictors, so that they keep their correlation with it.
  const all = [...targets, { ...targets[0], nullTarget: 'independent', returns: covariates } as const];
  const [news] = all.flatMap((target) =>
    target.returns.map((series) => planWildSeries(plan, rows, series, target, multipliers)),
  );
  return { multipliers, news };
}

/**
 * A predictor's first-order autocorrelation under the null. Holding the target's shock
 * fixed removes the part of the estimate's error, and of its bias, that moves with a predictive slope's.
 */
function persistenceUnderNull(plan: Plan, { values, start }: Regressor, news: Vector, rows: number): number {
  const slopes = plan.vector(2);
  const unexplained = (...others: Vector[]): number =>
    plan.kernels.fitOnce(start + 1, rows, plan.columns([lagged(values), ...others, values]), slopes, null);
  const [alone, beside] = [unexplained(), unexplained(news)];
  return corrected([plan.read(slopes, 0, 1)[0]], rows - start, alone > 0 ? beside / alone : 0)[0];
}

/**
 * A wild bootstrap after Neely, Rapach, Tu and Zhou (2014), with the null imposed throughout. Each predictor is rebuilt
 * as a first-order autoregression whose shocks share the target's multipliers, which keeps the correlation behind
 * Stambaugh's (1999) bias.
 */
export function wildRecursive(plan: Plan, buffers: SampleBuffers): void {
  const { rows, regressors, targets } = buffers;
  const { multipliers, news } = planWildTargets(plan, {
    ...buffers,
    targets: targets.map((target) => ({ ...target, predictors: [] })),
  });
  for (const regressor of regressors) {
    const { values, start } = regressor;
    const observed = plan.read(values, 0, rows);
    const mean = meanOf(observed.subarray(start));
    const persistence = persistenceUnderNull(plan, regressor, news, rows);
    const shocks = observed.map((value, row) =>
      row > start ? value - mean - persistence * (observed[row - 1] - mean) : 0,
    );
    plan.step(
      'wildAutoregression',
      start,
      rows,
      mean,
      1,
      plan.vector([persistence]),
      plan.vector(shocks),
      multipliers,
      values,
    );
  }
}

/** `fixed-regressor` is the wild bootstrap of Clark and McCracken (2012), in which the predictors stay as observed. */
export const NULL_PROCESSES = { autoregressive, 'fixed-regressor': planWildTargets } as const;
