// A forecast that differs from the benchmark only by rounding is the benchmark, and rounding is no evidence.

import type { Vector } from '../engine/index.js';
import { type ForecastSet, type Paths, rowsOf } from './forecast-set.js';

/** Rounding is this share of the numbers themselves, or this share of the benchmark's errors. */
const [OF_VALUES, OF_ERRORS] = [1e-14, 1e-9];

/** The set with the benchmark in place of each forecast that ties with it, and the outcomes in place of a perfect one. */
export function settleTies<Set extends Paths>(set: Set): Set {
  const squaresBetween = (left: Vector, right: Vector): number =>
    set.plan.scratch(() => rowsOf(set, left).minus(rowsOf(set, right)).dot());
  const errors = squaresBetween(set.benchmark, set.actual);
  const rounding = Math.max(OF_VALUES ** 2 * rowsOf(set, set.benchmark).dot(), OF_ERRORS ** 2 * errors);
  const isTie = (left: Vector, right: Vector): boolean =>
    Number.isFinite(rounding) && squaresBetween(left, right) <= rounding;
  const benchmark = isTie(set.benchmark, set.actual) ? set.actual : set.benchmark;
  const forecasts = set.forecasts.map((forecast) => {
    if (isTie(forecast.values, set.benchmark)) return { ...forecast, values: benchmark };
    return isTie(forecast.values, set.actual) ? { ...forecast, values: set.actual } : forecast;
  });
  return { ...set, benchmark, forecasts };
}

/** Which of a set's forecasts tie with its benchmark. */
export function findTies(set: Paths): boolean[] {
  const { forecasts, benchmark } = settleTies(set);
  return forecasts.map(({ values }) => values === benchmark);
}

/** The same for the investor's signals, which under a log premium are forecasts of their own. */
export function settleSignals(set: ForecastSet): ForecastSet {
  const { excess, signals } = set.investor;
  const benchmark = signals[signals.length - 1];
  const ties = findTies({
    ...set,
    actual: excess,
    benchmark,
    forecasts: signals.map((values) => ({ id: '', values })),
  });
  return {
    ...set,
    investor: { ...set.investor, signals: signals.map((signal, index) => (ties[index] ? benchmark : signal)) },
  };
}
