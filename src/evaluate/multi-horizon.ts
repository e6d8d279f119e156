// Superior predictive ability over several horizons at once (Quaedvlieg 2021).

import { meanOf, studentTail } from '../core/index.js';
import { type Plan, power, Series } from '../engine/index.js';
import { freedomOf, standardError } from './long-run.js';
import { lagsAt } from './settings.js';

/** The statistics are the paper's. The p-values are one-sided, from variances that hold their level under overlap. */
export interface MultiHorizonTest {
  /** The null: the forecast is no better on average over the horizons. */
  readonly average: number;
  readonly averageP: number;
  /** The null: at some horizon it is no better. */
  readonly uniform: number;
  readonly uniformP: number;
}

/** `gains` holds the benchmark's losses less the forecast's for each horizon, by origin. */
export function multiHorizonTest(
  plan: Plan,
  gains: readonly Float64Array[],
  horizons: readonly number[],
  weights: readonly number[],
): MultiHorizonTest {
  const rows = gains[0].length;
  const statisticOf = (series: Float64Array): number =>
    plan.scratch((inner) => {
      const variance = inner.kernels.quadraticSpectralVariance(
        Series.of(inner, series).centred().vector,
        rows,
        1.3 * power(rows, 0.2),
      );
      return meanOf(series) / Math.sqrt(variance / rows);
    });
  const pOf = (series: Float64Array, horizon: number): number => {
    const settings = { horizon, lags: lagsAt(horizon, {}), hln: false };
    const t = meanOf(series) / plan.scratch((inner) => standardError(inner, settings, Series.of(inner, series)));
    return Number.isFinite(t) ? studentTail(t, freedomOf(settings, rows)) : Number.NaN;
  };
  const averaged = gains[0].map((_, row) => gains.reduce((sum, series, at) => sum + weights[at] * series[row], 0));
  return {
    average: statisticOf(averaged),
    averageP: pOf(averaged, Math.max(...horizons)),
    uniform: Math.min(...gains.map(statisticOf)),
    // To reject a union of nulls is to reject each of them.
    uniformP: Math.max(...gains.map((series, at) => pOf(series, horizons[at]))),
  };
}
