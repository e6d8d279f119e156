// Picking rows out of a comparison of many series or horizons.

import type { DistributionScore } from '../../compare/distributions/index.js';
import type { ComparisonResult } from '../../compare/run.js';
import { POOLED } from '../../compare/standing.js';
import type { Summary } from '../../compare/summary.js';
import { labelOf } from '../labels/index.js';
import { distinct, everyPath } from '../select.js';
import type { Result } from '../table.js';

/** Whether it has more than one series or horizon, or lacks a benchmark or outcomes, and so is told by its summary. */
export const isSummarised = (result: Result): boolean => result.kind === 'comparison' && result.summary?.length > 0;

export const seriesIn = ({ tasks }: ComparisonResult): string[] => distinct(tasks.map(({ target }) => target));

export const horizonsIn = ({ tasks }: ComparisonResult): number[] =>
  distinct(tasks.map(({ horizon }) => horizon)).sort((a, b) => a - b);

export const hasBenchmark = ({ study }: ComparisonResult): boolean => study.benchmark !== null;

/** Of these rows, those that cover every horizon. */
export function overall<Row extends { readonly horizon: number | null }>(rows: readonly Row[]): Row[] {
  const together = rows.filter(({ horizon }) => horizon === null);
  return together.length > 0 ? together : [...rows];
}

/** The summary of the whole of the longest period. */
export const wholeSummary = ({ summary }: ComparisonResult): Summary[] =>
  summary.filter(({ period, phase }) => period === summary[0].period && phase === 'all');

/** The scores of distributions over all the series. */
export function pooledDistributions(result: ComparisonResult): readonly DistributionScore[] {
  const { distributions = [] } = result;
  return distributions.length > 0 && seriesIn(result).length > 1
    ? distributions.filter(({ target }) => target === POOLED)
    : distributions;
}

/** How a sentence names a row's forecast. */
export const wordsFor = (result: ComparisonResult, { id }: { readonly id: string }): string =>
  id === 'benchmark' ? result.tasks[0].benchmark : labelOf(result, id);

/** One series at one horizon as a comparison of its own: by default, the first. */
export function taskIn(
  result: ComparisonResult,
  target = result.forecasts.target,
  horizon = result.forecasts.horizon,
): ComparisonResult {
  if (!isSummarised(result)) return result;
  const own = <Row extends { readonly target: string; readonly horizon: number }>(rows: readonly Row[]): Row[] =>
    rows.filter((row) => row.target === target && row.horizon === horizon);
  const [forecasts = { ...result.forecasts, target, series: [] }, ...otherForecasts] = own(everyPath(result));
  const [task = { ...result.tasks[0], target, horizon, label: target, type: 'level' as const }] = own(result.tasks);
  return {
    ...result,
    ...{
      tasks: [task],
      scores: own(result.scores),
      benchmarks: own(result.benchmarks),
      rivals: own(result.rivals),
      next: own(result.next),
    },
    ...{ forecasts, otherForecasts, summary: [], distributions: [], calibration: [], tests: null },
    ...(forecasts !== result.forecasts && { details: [], fluctuation: null }),
  };
}

/** A comparison of one series at one horizon, in parts whose forecasts have the same dates. */
export function byDates(result: ComparisonResult): ComparisonResult[] {
  if (everyPath(result).length === 1) return [result];
  return everyPath(result).map((forecasts, at) => ({
    ...result,
    ...{ forecasts, otherForecasts: [] },
    scores: result.scores.filter((score) => forecasts.series.some(({ id }) => id === score.id)),
    ...(at > 0 && { details: [], fluctuation: null }),
  }));
}
