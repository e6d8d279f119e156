// Tests on plain arrays that are not of one forecast's errors.

import * as z from 'zod';
import { badInput, option } from '../core/diagnostics.js';
import {
  alignedNumbers,
  count,
  definedOrNull,
  type Numbers,
  type OrNull,
  orNull,
  parseSettings,
  range,
} from '../core/index.js';
import { withPlan, withSeries } from '../engine/index.js';
import { type MultiHorizonTest, multiHorizonTest } from '../evaluate/multi-horizon.js';
import { sharpeTest } from '../evaluate/portfolio-tests.js';
import { fitIvx } from '../inference/ivx.js';
import type { TestResult } from './forecast-tests.js';

export interface HorizonOption {
  /** The periods that each outcome covers (default 1). */
  readonly horizon?: number;
}

const horizonSetting = { horizon: count(1).default(1) };

function named(name: string, series: readonly Numbers[]): [string, Numbers][] {
  if (!Array.isArray(series) || series.length === 0)
    throw new TypeError(`${name} must be a list of one or more series`);
  return series.map((values, index) => [`${name}[${index}]`, values]);
}

export interface Ivx {
  /** The null is that every slope is 0. */
  readonly wald: number | null;
  readonly p: number | null;
  readonly slopes: readonly OrNull<Record<'estimate' | 'wald' | 'p', number>>[];
}

/**
 * The IVX test of Kostakis, Magdalinos and Stamatogiannis (2015), which holds its level for persistent predictors. Give
 * one-period returns, and the predictors as dated, at the end of the same periods: it lags them and sums the horizon.
 *
 * @example
 * const { wald, p, slopes } = ivx(returns, [dividendPrice, billRate], { horizon: 12 });
 */
export function ivx(returns: Numbers, predictors: readonly Numbers[], options: HorizonOption = {}): Ivx {
  const [y, ...x] = alignedNumbers([['returns', returns], ...named('predictors', predictors)]);
  const { horizon } = parseSettings(horizonSetting, options);
  const needed = 2 * horizon + x.length + 2;
  if (y.length < needed)
    throw badInput`IVX needs ${needed} periods, but has ${y.length}; give more, or shorten ${option('horizon')}`;
  const { slopes, ...joint } = fitIvx(y.subarray(1), x, horizon);
  return { ...orNull(joint), slopes: slopes.map(orNull) };
}

export interface MultiHorizonOptions {
  /** The horizon of each series (default 1, 2, 3 and so on). */
  readonly horizons?: readonly number[];
  /** Each horizon's weight in the average (default: equal). */
  readonly weights?: readonly number[];
}

const multiHorizonSettings = { horizons: z.array(count(1)).optional(), weights: z.array(z.number().min(0)).optional() };

/**
 * Quaedvlieg's (2021) tests that a forecast beats its benchmark on average over several horizons, and at every one.
 * `gains` holds, for each horizon, the benchmark's losses less the forecast's, by the date on which they were made.
 *
 * @example
 * const { averageP, uniformP } = multiHorizonSpa([oneMonth, oneYear], { horizons: [1, 12] });
 */
export function multiHorizonSpa(
  gains: readonly Numbers[],
  options: MultiHorizonOptions = {},
): OrNull<MultiHorizonTest> {
  const series = alignedNumbers(named('gains', gains));
  const { horizons = range(1, series.length + 1), weights = series.map(() => 1) } = parseSettings(
    multiHorizonSettings,
    options,
  );
  for (const [name, { length }] of Object.entries({ horizons, weights })) {
    if (length !== series.length)
      throw badInput`${option(name)} has ${length} values; give one for each of the ${series.length} series`;
  }
  return orNull(withPlan((plan) => multiHorizonTest(plan, series, horizons, weights)));
}

/**
 * Ledoit and Wolf's (2008) two-sided test that two series of excess returns have the same Sharpe ratio. A positive
 * statistic favours the first.
 */
export function sharpeDifference(returns: Numbers, benchmark: Numbers, options: HorizonOption = {}): TestResult {
  const both = alignedNumbers([
    ['returns', returns],
    ['benchmark', benchmark],
  ]);
  const settings = { ...parseSettings(horizonSetting, options), lags: undefined, hln: false };
  const [statistic, p] = withSeries(both, ([own, usual], plan) => sharpeTest(plan, settings, own, usual)).map(
    definedOrNull,
  );
  return { statistic, p };
}
