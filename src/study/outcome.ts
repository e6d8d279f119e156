// What a plan has computed, copied out of its memory.

import type { Vector } from '../engine/handles.js';
import { squaredErrorGains } from '../evaluate/accuracy.js';
import { followForecast, type MarketPath, type Strategy } from '../evaluate/economic.js';
import { type Evaluation, familyOf } from './plan.js';
import type { Detail, Forecasts, NextForecast } from './result.js';
import type { Calendar } from './sample.js';

/** An evaluation's series over its scored rows. */
export interface Outcome {
  readonly evaluation: Evaluation;
  readonly actual: Float64Array;
  readonly benchmark: Float64Array;
  readonly forecasts: readonly Float64Array[];
  readonly market: MarketPath;
  readonly benchmarkStrategy: Strategy;
  readonly strategies: readonly Strategy[];
}

export function readOutcome(
  evaluation: Evaluation,
  first = evaluation.scoring.first,
  end = evaluation.scoring.end,
): Outcome {
  const { plan, settings, actual, benchmark, forecasts, market, investing } = evaluation.scoring;
  const read = (vector: Vector): Float64Array => plan.read(vector, first, end);
  const path = { excess: read(market.excess), rate: read(market.rate), tolerance: read(market.tolerance) };
  const follow = (vector: Vector): Strategy => followForecast(read(vector), path, settings);
  return {
    evaluation,
    actual: read(actual),
    benchmark: read(benchmark),
    forecasts: forecasts.map(read),
    market: path,
    benchmarkStrategy: follow(investing.benchmark),
    strategies: investing.forecasts.map(follow),
  };
}

/** JSON does not keep the sign of a zero, so a result does not either. */
function listed(values: Float64Array): number[] {
  const list = new Array<number>(values.length);
  for (let index = 0; index < list.length; index++) list[index] = values[index] + 0;
  return list;
}

/** `outcomes` are of one target and period, one for each restriction. */
export function forecastPaths(calendar: Calendar, outcomes: readonly Outcome[]): Forecasts {
  const [{ evaluation, actual, benchmark, market, benchmarkStrategy }] = outcomes;
  const { first, end } = evaluation.scoring;
  const recession = calendar.phases.find((phase) => phase.name === 'recession');
  return {
    target: evaluation.target,
    dates: calendar.dates.slice(first, end),
    actual: listed(actual),
    benchmark: listed(benchmark),
    benchmarkEquityShare: listed(benchmarkStrategy.shares),
    excessReturn: listed(market.excess),
    riskFree: listed(market.rate),
    recession: recession ? listed(recession.rows.subarray(first, end)) : null,
    series: outcomes.flatMap((outcome) =>
      outcome.evaluation.rows.map(({ id }, row) => ({
        id,
        family: familyOf(outcome.evaluation, row),
        restriction: outcome.evaluation.restriction,
        values: listed(outcome.forecasts[row]),
        squaredErrorGain: listed(squaredErrorGains(actual, benchmark, outcome.forecasts[row])),
        equityShare: listed(outcome.strategies[row].shares),
      })),
    ),
  };
}

/** `evaluations` are of one target and period. A model's details are the same under every restriction and are given once. */
export function readDetails(evaluations: readonly Evaluation[]): Detail[] {
  const seen = new Set<string>();
  return evaluations.flatMap(({ rows, restriction, scoring: { plan, first, end } }) =>
    rows.flatMap(({ id, details = [] }) =>
      details.flatMap(({ kind, labels, values }) => {
        if (seen.has(`${id} ${values}`)) return [];
        seen.add(`${id} ${values}`);
        return [{ id, restriction, kind, labels, values: plan.readColumns(values, first, end).map(listed) }];
      }),
    ),
  );
}

/** The forecasts of `row`, whose outcome is not known yet. `evaluations` are of one target and period. */
export function readNext(evaluations: readonly Evaluation[], row: number, date: string): NextForecast[] {
  return evaluations.flatMap((evaluation, index) => {
    const { target, restriction } = evaluation;
    const { benchmark, benchmarkStrategy, forecasts, strategies } = readOutcome(evaluation, row, row + 1);
    const entry = (id: string, [forecast]: Float64Array, { shares: [share] }: Strategy): NextForecast => ({
      target,
      id,
      restriction,
      date,
      forecast: forecast + 0,
      equityShare: share + 0,
    });
    const rows = evaluation.rows.map(({ id }, position) => entry(id, forecasts[position], strategies[position]));
    return index === 0 ? [...rows, { ...entry('benchmark', benchmark, benchmarkStrategy), restriction: 'none' }] : rows;
  });
}
