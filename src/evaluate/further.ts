// What a referee asks for next: intervals, bias, efficiency, and whether a lead is steady.

import { least } from 'd3-array';
import { chiSquaredTail } from '../core/index.js';
import type { Series, Vector } from '../engine/index.js';
import { fluctuationBound, fluctuationPath, fluctuationTail, fluctuationWindow } from './fluctuation.js';
import { type ForecastSet, inScratch, type Paths, rowsOf, type SetKey } from './forecast-set.js';
import { canTest, marginOf, orthogonalityWald } from './long-run.js';
import { lossSeries } from './losses.js';
import { hasStambaughBias } from './stambaugh.js';
import { settleTies } from './ties.js';

/** Bounds are those of 95% intervals. */
export interface FurtherScores {
  readonly r2Lower: number;
  readonly r2Upper: number;
  /** The mean loss over the benchmark's. */
  readonly lossRatio: number;
  readonly lossRatioLower: number;
  readonly lossRatioUpper: number;
  /** These two add up to the MSFE (Theil 1966). */
  readonly squaredBias: number;
  readonly errorVariance: number;
  /** The outcome's regression on the forecast (Mincer and Zarnowitz 1969). The null: an intercept of 0 and a slope of 1. */
  readonly mincerZarnowitzIntercept: number;
  readonly mincerZarnowitzSlope: number;
  readonly mincerZarnowitzP: number;
  /** Giacomini and White (2006). The null: the last gain in loss that was known tells nothing of the next, nor does a constant. */
  readonly giacominiWhite: number;
  readonly giacominiWhiteP: number;
  /** Giacomini and Rossi (2010): the studentised gain of the window that is furthest from 0. The null: no gain at any time. */
  readonly fluctuation: number;
  readonly fluctuationP: number;
}

/** Fieller's (1954) interval: the ratios r for which the mean of own - r x usual is not significantly off 0. It may not end. */
function ratioWithBounds(
  { plan, settings }: Paths,
  own: Series,
  usual: Series,
): [ratio: number, lower: number, upper: number] {
  const [top, bottom] = [own.mean(), usual.mean()];
  if (!(top >= 0 && bottom > 0)) return [Number.NaN, Number.NaN, Number.NaN];
  const ratio = top / bottom;
  // The squared margin is a quadratic in r less the ratio, which three values settle.
  const [below, at, above] = [-1, 0, 1].map(
    (step) => (marginOf(plan, settings, own.minus(usual, ratio + step)) / bottom) ** 2,
  );
  const [room, tilt] = [1 - ((above + below) / 2 - at), (above - below) / 4];
  const reach = room > 0 ? Math.sqrt(tilt ** 2 + room * at) : Number.NaN;
  return [ratio, Math.max(0, ratio + (tilt - reach) / room), ratio + (tilt + reach) / room];
}

/** Tests that the errors have a mean of 0, and are uncorrelated with one series. */
function waldTest({ plan, settings }: Paths, errors: Series, known: Series): [wald: number, p: number] {
  if (!canTest(settings, errors.length)) return [Number.NaN, Number.NaN];
  const wald = orthogonalityWald(plan, settings.horizon, errors, [known.scaled(0, 1), known.centred()]);
  return [wald, chiSquaredTail(wald, 2)];
}

/** The benchmark's series that every forecast is set against. */
type Usual = Readonly<Record<'losses' | 'fromZero' | 'squares', Series>>;

function furtherOf(set: Paths, values: Vector, usual: Usual): FurtherScores {
  const { plan, settings } = set;
  const [actual, forecast] = [rowsOf(set, set.actual), rowsOf(set, values)];
  const errors = actual.minus(forecast);
  const gains = usual.losses.minus(lossSeries(set, values));
  const [, lower, upper] = ratioWithBounds(set, errors.squared(), usual.squares);
  const [lossRatio, lossRatioLower, lossRatioUpper] = ratioWithBounds(
    set,
    lossSeries(set, values, true),
    usual.fromZero,
  );
  const moves = forecast.centred();
  const varies = moves.furthest() !== 0;
  const slope = varies ? 1 + moves.dot(errors) / moves.dot() : Number.NaN;
  const later = gains.part(settings.horizon);
  const [giacominiWhite, giacominiWhiteP] = waldTest(set, later, gains.part(0, later.length));
  const fluctuation = fluctuationPath(plan, settings, gains).furthest();
  return {
    r2Lower: 1 - upper,
    r2Upper: 1 - lower,
    lossRatio,
    lossRatioLower,
    lossRatioUpper,
    squaredBias: errors.mean() ** 2,
    errorVariance: errors.centred().dot() / errors.length,
    mincerZarnowitzIntercept: actual.mean() - slope * forecast.mean(),
    mincerZarnowitzSlope: slope,
    mincerZarnowitzP: !varies || hasStambaughBias(forecast, errors) ? Number.NaN : waldTest(set, errors, forecast)[1],
    giacominiWhite,
    giacominiWhiteP,
    fluctuation,
    fluctuationP: Number.isNaN(fluctuation) ? fluctuation : fluctuationTail(gains)(Math.abs(fluctuation)),
  };
}

/** What is undefined is NaN, as is a Mincer-Zarnowitz p-value that Stambaugh's bias would spoil. */
export const furtherScores = (paths: Paths): FurtherScores[] =>
  inScratch(settleTies(paths), (set) => {
    const usual = {
      losses: lossSeries(set, set.benchmark),
      fromZero: lossSeries(set, set.benchmark, true),
      squares: rowsOf(set, set.actual).minus(rowsOf(set, set.benchmark)).squared(),
    };
    return set.forecasts.map(({ values }) => inScratch(set, (own) => furtherOf(own, values, usual)));
  });

/** The fluctuation test of one forecast, through time. */
export interface Fluctuation {
  readonly window: number;
  /** One for each window, the last of which ends with the period. Positive values favour the forecast. */
  readonly values: readonly number[];
  /** The null is rejected at 5% if the path ever strays this far from 0. */
  readonly bound: number;
}

export const fluctuationOf = (paths: Paths, index: number): Fluctuation | null =>
  inScratch(paths, (set) => {
    const gains = lossSeries(set, set.benchmark).minus(lossSeries(set, set.forecasts[index].values));
    const values = [...fluctuationPath(set.plan, set.settings, gains).read()];
    return values.every(Number.isFinite)
      ? { window: fluctuationWindow(gains.length), values, bound: fluctuationBound(gains) }
      : null;
  });

export type BestFluctuation = Fluctuation & Pick<SetKey, 'restriction'> & { readonly id: string };

/** Of the forecast with the least loss in some sets of one task and period. */
export function bestFluctuation(sets: readonly ForecastSet[]): BestFluctuation | null {
  const candidates = sets.map(settleTies).flatMap((set) =>
    set.forecasts.map(({ id, values }, index) => ({
      set,
      id,
      index,
      loss: inScratch(set, (own) => lossSeries(own, values).mean()),
    })),
  );
  const best = least(candidates, ({ loss }) => loss);
  const path = best && fluctuationOf(best.set, best.index);
  return path ? { id: best.id, restriction: best.set.key.restriction, ...path } : null;
}
