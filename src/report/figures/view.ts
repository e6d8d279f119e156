// The part of a result that a set of figures shows.

import type { Restriction } from '../../models/settings.js';
import type { ForecastSeries, Forecasts, Score } from '../../study/result.js';
import { bestBy, type ScoredResult } from '../table.js';
import { type Timeline, timeline } from './time.js';

/** A row of the table. What is not given is the first: the first target, the longest period, the first restriction. */
export interface FigureOptions {
  readonly id?: string;
  readonly restriction?: Restriction;
  readonly target?: string;
  readonly period?: string;
}

export interface View {
  readonly result: ScoredResult;
  readonly forecasts: Forecasts;
  /** Of this target, period and restriction, in phase `all`. */
  readonly scores: readonly Score[];
  /** The chosen row, or else the one with the highest R². */
  readonly score: Score;
  readonly series: ForecastSeries;
  readonly isChosen: boolean;
  readonly time: Timeline;
  /** The rows of the period, from a list with one for each of `forecasts.dates`. */
  within<Value>(values: readonly Value[]): Value[];
}

export function allForecasts(result: ScoredResult): Forecasts[] {
  return [result.forecasts, ...((result.kind === 'study' && result.crossSection?.forecasts) || [])];
}

/** Undefined when the result has no such row. */
export function viewOf(result: ScoredResult, options: FigureOptions): View | undefined {
  const [first] = result.scores;
  const { id, target = first.target, period = first.period } = options;
  const inPeriod = result.scores.filter((one) => one.target === target && one.period === period && one.phase === 'all');
  const restriction = options.restriction ?? inPeriod.find((one) => id === undefined || one.id === id)?.restriction;
  const scores = inPeriod.filter((one) => one.restriction === restriction);
  const score = id === undefined ? bestBy(scores, ({ r2 }) => r2) : scores.find((one) => one.id === id);
  const forecasts = allForecasts(result).find((one) => one.target === target);
  const series = forecasts?.series.find((one) => one.id === score?.id && one.restriction === restriction);
  if (!score || !forecasts || !series) return undefined;
  const within = <Value>(values: readonly Value[]): Value[] => values.slice(-score.observations);
  const { dates, recession } = forecasts;
  const time = timeline(within(dates), result.data.frequency, recession && within(recession));
  return { result, forecasts, scores, score, series, isChosen: id !== undefined, time, within };
}
