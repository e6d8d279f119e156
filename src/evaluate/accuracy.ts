import { normalTail, studentTail } from '../core/distributions.js';
import { withPlan } from '../engine/plan.js';
import { type DirectionScores, directionScores } from './direction.js';
import { type AccuracyScoring, differentials, STATISTICS, squaredErrors, studentised } from './statistics.js';

export interface ErrorScores {
  readonly msfe: number;
  readonly rmse: number;
  readonly mae: number;
}

/** A positive statistic favours the forecast over the benchmark. */
export interface AccuracyScores extends ErrorScores, DirectionScores {
  /** 1 - MSFE / the benchmark's MSFE. */
  readonly r2: number;
  /** The same with the Clark-West adjustment: Hillebrand, Lee and Medeiros's (50). */
  readonly clarkWestR2: number;
  /** One-sided, against the normal. */
  readonly clarkWest: number;
  readonly clarkWestP: number;
  /** Two-sided: against Student's t with the HLN correction, and against the normal without it. */
  readonly dieboldMariano: number;
  readonly dieboldMarianoP: number;
  readonly mseF: number;
  readonly encNew: number;
  /** Harvey, Leybourne and Newbold (1998). The null: the benchmark encompasses the forecast, which adds nothing to it. */
  readonly benchmarkEncompassesP: number;
  /** The null: the forecast encompasses the benchmark. */
  readonly forecastEncompassesP: number;
}

export function dieboldMarianoP(statistic: number, rows: number, isCorrected: boolean): number {
  return 2 * (isCorrected ? studentTail(Math.abs(statistic), rows - 1) : normalTail(Math.abs(statistic)));
}

function errorScores(actual: Float64Array, forecast: Float64Array, squares: number): ErrorScores {
  let absolute = 0;
  for (let row = 0; row < actual.length; row++) absolute += Math.abs(actual[row] - forecast[row]);
  const msfe = squares / actual.length;
  return { msfe, rmse: Math.sqrt(msfe), mae: absolute / actual.length };
}

/** Scores and tests of each forecast against the benchmark. What is undefined is NaN. */
export function accuracyScores(
  actual: Float64Array,
  benchmark: Float64Array,
  forecasts: readonly Float64Array[],
  settings: AccuracyScoring['settings'],
): { readonly forecasts: AccuracyScores[]; readonly benchmark: ErrorScores } {
  return withPlan((plan) => {
    const rows = actual.length;
    const series = { actual: plan.vector(actual), benchmark: plan.vector(benchmark) };
    const scoring = { plan, settings, first: 0, end: rows, ...series, forecasts: forecasts.map((f) => plan.vector(f)) };
    const outputs = [
      squaredErrors(scoring),
      differentials(scoring, 'adjusted')[0],
      ...(['r2', 'clarkWest', 'dieboldMariano', 'mseF', 'encNew'] as const).map((name) => STATISTICS[name](scoring)),
      studentised(scoring, 'adjusted', true),
      studentised(scoring, 'reversed', true),
    ];
    plan.run();
    const [squares, adjusted, r2, clarkWest, dieboldMariano, mseF, encNew, adds, lacks] = outputs.map((output) =>
      plan.read(output, 0, forecasts.length + 1),
    );
    const benchmarkErrors = errorScores(actual, benchmark, squares[forecasts.length]);
    const scores = forecasts.map((forecast, index) => ({
      r2: r2[index],
      clarkWest: clarkWest[index],
      clarkWestP: normalTail(clarkWest[index]),
      clarkWestR2: adjusted[index] / benchmarkErrors.msfe,
      ...errorScores(actual, forecast, squares[index]),
      dieboldMariano: dieboldMariano[index],
      dieboldMarianoP: dieboldMarianoP(dieboldMariano[index], rows, settings.hln),
      mseF: mseF[index],
      encNew: encNew[index],
      benchmarkEncompassesP: studentTail(adds[index], rows - 1),
      forecastEncompassesP: studentTail(-lacks[index], rows - 1),
      ...directionScores(actual, forecast),
    }));
    return { forecasts: scores, benchmark: benchmarkErrors };
  });
}

/** The benchmark's squared errors less the forecast's, added up to each date. It rises while the forecast is winning. */
export function squaredErrorGains(actual: Float64Array, benchmark: Float64Array, forecast: Float64Array): Float64Array {
  let sum = 0;
  return actual.map((value, row) => {
    sum += (value - benchmark[row]) ** 2 - (value - forecast[row]) ** 2;
    return sum;
  });
}
