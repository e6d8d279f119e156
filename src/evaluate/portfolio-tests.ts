// Whether one portfolio really did better than another, by the delta method.

import { studentTail } from '../core/index.js';
import type { Plan, Series } from '../engine/index.js';
import { freedomOf, marginOf, standardError, withHalfTheCosines } from './long-run.js';
import type { TestSettings } from './settings.js';

export interface PortfolioTests {
  /** The bounds of a 95% interval. */
  readonly utilityGainLower: number;
  readonly utilityGainUpper: number;
  /** Ledoit and Wolf (2008), two-sided. The null: the Sharpe ratio is that of investing by the benchmark. */
  readonly sharpeDifferenceP: number;
}

/** Squared returns are correlated over time at any horizon, so these tests always have a long-run variance. */
const allowingForVolatility = (settings: TestSettings): TestSettings => ({
  ...settings,
  lags: settings.lags || undefined,
});

/** Terms whose mean is the Sharpe ratio, and which vary as it does, with or without the error in its denominator. */
function sharpeTerms(excess: Series, ofDenominator: 0 | 1): Series {
  const spread = excess.centred();
  const deviation = Math.sqrt(spread.dot() / excess.length);
  const [sharpe, values] = [excess.mean() / deviation, spread.scaled(1 / deviation)];
  const tilt = (ofDenominator * sharpe) / 2;
  return values.minus(values.squared(), tilt).scaled(1, sharpe + tilt);
}

/**
 * The difference between two portfolios' Sharpe ratios over its standard error, and its p-value. Positions last for
 * years and skew the returns, so it takes half the usual cosines, and the greater of the two kinds of error.
 */
export function sharpeTest(plan: Plan, given: TestSettings, own: Series, usual: Series): [t: number, p: number] {
  const settings = allowingForVolatility(withHalfTheCosines(given, own.length));
  const differences = ([1, 0] as const).map((kind) => sharpeTerms(own, kind).minus(sharpeTerms(usual, kind)));
  const error = Math.max(...differences.map((terms) => standardError(plan, settings, terms)));
  // One portfolio that is a multiple of the other differs from it only by rounding.
  if (!(error > 1e-12)) return [Number.NaN, Number.NaN];
  const t = differences[0].mean() / error;
  return [t, 2 * studentTail(Math.abs(t), freedomOf(settings, own.length))];
}

/** Half the width of the interval of a period's gain in mean-variance utility, from the portfolios' total returns. */
export function utilityMargin(
  plan: Plan,
  settings: TestSettings & { readonly riskAversion: number },
  own: Series,
  usual: Series,
): number {
  const [ours, theirs] = [own, usual]
    .map((returns) => returns.centred())
    .map((spread) => spread.minus(spread.squared(), settings.riskAversion / 2));
  return marginOf(plan, allowingForVolatility(settings), ours.minus(theirs));
}
