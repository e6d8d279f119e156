import { normalTail, studentTail } from '../core/index.js';
import { type DirectionScores, directionScores } from './direction.js';
import { type ErrorSizes, errorSizes, meanChange } from './errors.js';
import { inScratch, type Paths, readRows } from './forecast-set.js';
import { freedomOf } from './long-run.js';
import { meanLosses } from './losses.js';
import type { TestSettings } from './settings.js';
import { differentials, STATISTICS, squaredErrors, studentised } from './statistics.js';
import { settleTies } from './ties.js';

export interface ErrorScores extends ErrorSizes {
  readonly meanLoss: number;
  readonly msfe: number;
  readonly rmse: number;
}

/** A positive statistic favours the forecast over the benchmark. */
export interface AccuracyScores extends ErrorScores, DirectionScores {
  /** 1 - MSFE / the benchmark's MSFE. */
  readonly r2: number;
  /** The share of the benchmark's loss that the forecast saves. Under squared error it is `r2`. */
  readonly skill: number;
  /** `r2` with the Clark-West adjustment: Hillebrand, Lee and Medeiros's (50). */
  readonly clarkWestR2: number;
  /** One-sided, against the normal. */
  readonly clarkWest: number;
  readonly clarkWestP: number;
  /** Two-sided: against Student's t, or against the normal with Newey-West errors and no HLN correction. */
  readonly dieboldMariano: number;
  readonly dieboldMarianoP: number;
  readonly mseF: number;
  readonly encNew: number;
  /** Harvey, Leybourne and Newbold (1998). The null: the benchmark encompasses the forecast, which adds nothing to it. */
  readonly benchmarkEncompassesP: number;
  /** The null: the forecast encompasses the benchmark. */
  readonly forecastEncompassesP: number;
}

/** Less than this is the rounding of two equal sums. */
const LEAST_SHARE = 1e-13;
export const settled = (share: number): number => (Math.abs(share) < LEAST_SHARE ? 0 : share);

const NESTED_ONLY = { clarkWest: Number.NaN, clarkWestP: Number.NaN, clarkWestR2: Number.NaN };

export function dieboldMarianoP(statistic: number, rows: number, settings: TestSettings): number {
  const isNormal = !settings.hln && settings.lags !== undefined;
  return 2 * (isNormal ? normalTail(Math.abs(statistic)) : studentTail(Math.abs(statistic), freedomOf(settings, rows)));
}

function errorScores(
  actual: Float64Array,
  forecast: Float64Array,
  squares: number,
  meanLoss: number,
  scale?: number,
): ErrorScores {
  const { mae, ...sizes } = errorSizes(actual, forecast, scale);
  const msfe = squares / actual.length;
  return {
    msfe,
    rmse: Math.sqrt(msfe),
    mae,
    meanLoss,
    ...sizes,
  };
}

/** Scores and tests of each forecast against the benchmark. What is undefined is NaN. */
export function accuracyScores(paths: Paths): {
  readonly forecasts: AccuracyScores[];
  readonly benchmark: ErrorScores;
} {
  return paths.plan.scratch((plan) => {
    const set = settleTies({ ...paths, plan });
    const { settings, forecasts } = set;
    const actual = readRows(set, set.actual);
    const rows = actual.length;
    const outputs = [
      squaredErrors(set),
      differentials(set, 'adjusted')[0],
      ...(['r2', 'clarkWest', 'dieboldMariano', 'mseF', 'encNew'] as const).map((name) => STATISTICS[name](set)),
      studentised(set, 'adjusted', true),
      studentised(set, 'reversed', true),
    ];
    const ofLoss = [meanLosses(set), STATISTICS.skill(set)];
    plan.run();
    const [meanLoss, skill] = ofLoss.map((output) => plan.read(output, 0, forecasts.length + 1));
    const scale = set.meanChange ?? meanChange(actual);
    const [squares, adjusted, r2, clarkWest, dieboldMariano, mseF, encNew, adds, lacks] = outputs.map((output) =>
      plan.read(output, 0, forecasts.length + 1),
    );
    const benchmarkErrors = errorScores(
      actual,
      readRows(set, set.benchmark),
      squares[forecasts.length],
      meanLoss[forecasts.length],
      scale,
    );
    const scores = forecasts
      .map(({ values }) => readRows(set, values))
      .map((forecast, index) => ({
        r2: settled(r2[index]),
        clarkWest: clarkWest[index],
        clarkWestP: normalTail(clarkWest[index]),
        clarkWestR2: adjusted[index] / benchmarkErrors.msfe,
        ...errorScores(actual, forecast, squares[index], meanLoss[index], scale),
        skill: settled(skill[index]),
        dieboldMariano: dieboldMariano[index],
        dieboldMarianoP: dieboldMarianoP(dieboldMariano[index], rows, settings),
        mseF: mseF[index],
        encNew: encNew[index],
        benchmarkEncompassesP: studentTail(adds[index], rows - 1),
        forecastEncompassesP: studentTail(-lacks[index], rows - 1),
        ...inScratch(set, (own) => directionScores(own, forecasts[index].values)),
        ...(forecasts[index].isNonNested && NESTED_ONLY),
      }));
    return { forecasts: scores, benchmark: benchmarkErrors };
  });
}

/** The benchmark's squared errors less the forecast's, added up to each date. It rises while the forecast is winning. */
export function squaredErrorGains(actual: Float64Array, benchmark: Float64Array, forecast: Float64Array): Float64Array {
  const gains = new Float64Array(actual.length);
  for (let row = 0, sum = 0; row < gains.length; row++) {
    sum += (actual[row] - benchmark[row]) ** 2 - (actual[row] - forecast[row]) ** 2;
    gains[row] = sum;
  }
  return gains;
}
