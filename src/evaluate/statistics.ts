// The statistics that kernels compute, so that they can be bootstrapped. Greater is better for the forecast.

import type { Columns, Vector } from '../engine/handles.js';
import type { Plan } from '../engine/plan.js';
import type { Market } from './investor.js';
import type { ScoreSettings } from './settings.js';

/** Forecasts and the benchmark that they are up against. */
export interface Contest {
  readonly forecasts: readonly Vector[];
  readonly benchmark: Vector;
}

/** A contest over rows `first` up to but not including `end`. */
export interface AccuracyScoring extends Contest {
  readonly plan: Plan;
  readonly settings: Pick<ScoreSettings, 'horizon' | 'lags' | 'hln'>;
  readonly first: number;
  readonly end: number;
  readonly actual: Vector;
}

export interface Scoring extends AccuracyScoring {
  readonly settings: ScoreSettings;
  readonly periodsAYear: number;
  readonly market: Market;
  /** The forecasts that the investor acts on: the same ones, or those of the simple return when the target is a log. */
  readonly investing: Contest;
}

function withBenchmark(plan: Plan, { forecasts, benchmark }: Contest): Columns {
  return plan.columns([...forecasts, benchmark]);
}

/** Sums of squared errors: the forecasts', then the benchmark's. */
export function squaredErrors(scoring: AccuracyScoring): Vector {
  const { plan, first, end, actual, forecasts, benchmark } = scoring;
  return plan.once(['squaredErrors', first, end, actual, forecasts, benchmark], () => {
    const sums = plan.vector(forecasts.length + 1);
    plan.step('squaredErrors', first, end, actual, withBenchmark(plan, scoring), sums);
    return sums;
  });
}

/** The penalties of the `lossDifferentials` kernel. */
const PENALTY = { adjusted: 0, plain: 0.5, reversed: 1 } as const;

export function differentials(
  scoring: AccuracyScoring,
  kind: keyof typeof PENALTY,
): [means: Vector, variances: Vector] {
  const { plan, first, end, actual, forecasts, benchmark, settings } = scoring;
  return plan.once(['differentials', first, end, actual, forecasts, benchmark, kind], () => {
    const [means, variances] = plan.vectors(2, forecasts.length);
    const series = [actual, benchmark, plan.columns(forecasts)] as const;
    plan.step('lossDifferentials', first, end, ...series, PENALTY[kind], settings.lags, means, variances);
    return [means, variances];
  });
}

/** A mean differential over its standard error, with or without the Harvey, Leybourne and Newbold (1997) factor. */
export function studentised(scoring: AccuracyScoring, kind: keyof typeof PENALTY, isCorrected: boolean): Vector {
  const { plan, first, end, forecasts } = scoring;
  const { horizon } = scoring.settings;
  const rows = end - first;
  const scale = Math.sqrt(isCorrected ? rows + 1 - 2 * horizon + (horizon * (horizon - 1)) / rows : rows);
  const out = plan.vector(forecasts.length);
  plan.step('studentise', forecasts.length, ...differentials(scoring, kind), rows > horizon ? scale : Number.NaN, out);
  return out;
}

function errorRatio(scoring: AccuracyScoring, kind: keyof typeof PENALTY, factor: number): Vector {
  const { plan, first, end, forecasts } = scoring;
  const out = plan.vector(forecasts.length);
  const [means] = differentials(scoring, kind);
  plan.step('errorRatios', forecasts.length, means, squaredErrors(scoring), factor * (end - first) ** 2, out);
  return out;
}

/** Mean-variance utility a period: the forecasts', then the benchmark's. */
export function utilities({ plan, first, end, settings, market, investing }: Scoring): Vector {
  const { minShare, maxShare, riskAversion } = settings;
  const out = plan.vector(investing.forecasts.length + 1);
  const series = [market.excess, market.rate, withBenchmark(plan, investing), market.tolerance] as const;
  plan.step('utilities', first, end, ...series, minShare, maxShare, riskAversion, out);
  return out;
}

/** Each adds its steps to the plan and gives a vector with one element for each forecast. */
export const STATISTICS = {
  r2(scoring: AccuracyScoring): Vector {
    const out = scoring.plan.vector(scoring.forecasts.length);
    scoring.plan.step('rSquared', scoring.forecasts.length, squaredErrors(scoring), out);
    return out;
  },
  utilityGain(scoring: Scoring): Vector {
    const { plan, forecasts, periodsAYear, settings } = scoring;
    const out = plan.vector(forecasts.length);
    plan.step('gains', forecasts.length, utilities(scoring), periodsAYear / settings.horizon, out);
    return out;
  },
  clarkWest: (scoring: AccuracyScoring): Vector => studentised(scoring, 'adjusted', false),
  dieboldMariano: (scoring: AccuracyScoring): Vector => studentised(scoring, 'plain', scoring.settings.hln),
  /** McCracken (2007). */
  mseF: (scoring: AccuracyScoring): Vector => errorRatio(scoring, 'plain', 1),
  /** Clark and McCracken (2001). */
  encNew: (scoring: AccuracyScoring): Vector => errorRatio(scoring, 'adjusted', 0.5),
} as const;

export type Statistic = keyof typeof STATISTICS;
