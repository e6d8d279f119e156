// A forecast set under its loss.

import { type Diagnostic, listNames, note, option, warning } from '../core/index.js';
import { type Series, shared, type Vector } from '../engine/index.js';
import {
  findLoss,
  isSquared,
  type LossChoice,
  lossLabel,
  measureLosses,
  planLosses,
  readLosses,
} from '../losses/index.js';
import { type ForecastSet, inScratch, type Paths, valuesOf } from './forecast-set.js';
import { settleTies } from './ties.js';

/** The benchmark's loss in each row, and then each forecast's. */
export const lossPaths = (set: Paths): Vector[] =>
  planLosses(set.plan, set.settings, set, [set.benchmark, ...valuesOf(set.forecasts)]);

const planMeans = shared((plan, first: number, end: number, series: Vector[]) => {
  const means = plan.vector(series.length);
  plan.step('seriesMeans', first, end, plan.columns(series), means);
  return means;
});

/** The forecasts' mean losses, then the benchmark's. */
export function meanLosses(set: Paths): Vector {
  const [benchmark, ...forecasts] = lossPaths(set);
  return planMeans(set.plan, set.first, set.end, [...forecasts, benchmark]);
}

export function skillScores(set: Paths): Vector {
  const { plan, settings, first, end, forecasts } = set;
  const whole = planMeans(plan, first, end, planLosses(plan, settings, set, [set.benchmark], true));
  const out = plan.vector(forecasts.length);
  plan.step('skillScores', forecasts.length, meanLosses(set), whole, out);
  return out;
}

/** One series' loss in each of the set's rows. A ratio of losses needs them `isFromZero`. */
export const lossSeries = (set: Paths, values: Vector, isFromZero = false): Series =>
  measureLosses(set.plan, set.settings, set, values, isFromZero);

/** A copy of the same. */
export const lossesOf = (set: Paths, values: Vector, isFromZero = false): Float64Array =>
  readLosses(set.plan, set.settings, set, values, isFromZero);

/** Losses over the same periods. */
export interface LossTable {
  readonly benchmark: Float64Array;
  readonly ids: readonly string[];
  readonly losses: readonly Float64Array[];
}

/** `sets` are of one task and period; a restricted forecast's id names its restriction. */
export function lossTable(given: readonly ForecastSet[]): LossTable {
  const sets = given.map(settleTies);
  const ids = sets.flatMap(({ forecasts, key: { restriction } }) =>
    forecasts.map(({ id }) => (sets.length > 1 && restriction !== 'none' ? `${id} [${restriction}]` : id)),
  );
  return {
    benchmark: lossesOf(sets[0], sets[0].benchmark),
    ids,
    losses: sets.flatMap((set) => valuesOf(set.forecasts).map((values) => lossesOf(set, values))),
  };
}

/** What a reader must know of the loss. `isOfMeans` says that the benchmark is one of ours, which forecast the mean. */
export function lossNotes(choice: LossChoice, isOfMeans: boolean): Diagnostic[] {
  if (isSquared(choice)) return [];
  const { method, parameter } = findLoss(choice);
  const isOffCentre = method.name === 'pinball' && Number(parameter) !== 0.5;
  return [
    note(
      'squared-error-only',
    )`R², Clark-West, MSE-F, ENC-NEW and the encompassing tests need squared error, so they say nothing of the ${lossLabel(choice)}.`,
    ...(isOfMeans && isOffCentre
      ? [
          warning(
            'mean-as-quantile',
          )`the benchmark forecasts the mean, not the ${parameter} quantile, so a forecast can beat it just by being ${Number(parameter) < 0.5 ? 'lower' : 'higher'}; name a forecast of that quantile with ${option('benchmark')}`,
        ]
      : []),
  ];
}

/** A one-sided test at 5%, and a two-sided one at 10%. */
const CRITICAL_VALUE = 1.645;
/** A statistic that stays above this, once an autoregression in the gains is allowed for, needs no warning. */
const BEYOND_DOUBT = 4;

function isInDoubt(gains: Series): boolean {
  const moves = gains.centred();
  const squares = moves.dot();
  const [correlation, t] = [moves.part(1).dot(moves) / squares, Math.abs(gains.sum()) / Math.sqrt(squares)];
  const isSure = t * Math.sqrt((1 - correlation) / (1 + correlation)) > BEYOND_DOUBT;
  return !isSure && Math.min(correlation * Math.sqrt(gains.length), t) > CRITICAL_VALUE;
}

/** With no lags, Diebold-Mariano takes the gains to be uncorrelated. Under QLIKE and the like they often are not. */
export function serialWarnings(set: Paths): Diagnostic[] {
  if (set.settings.lags !== 0 || isSquared(set.settings)) return [];
  const doubtful = set.forecasts.filter(({ values }) =>
    inScratch(set, (own) => isInDoubt(lossSeries(own, set.benchmark).minus(lossSeries(own, values)))),
  );
  if (doubtful.length === 0) return [];
  const [names, lags] = [doubtful.map(({ id }) => id), Math.ceil(Math.cbrt(set.end - set.first))];
  return [
    warning(
      'correlated-gains',
    )`the gains of ${listNames(names, 4)} over the benchmark are serially correlated, so Diebold-Mariano's p-value is too small; allow for that with ${option('lags', lags)}`,
  ];
}
