import type { Frequency } from '../core/periods.js';

/** Rows that are scored apart, such as recessions. */
export interface Phase {
  readonly name: string;
  /** 1 for each row in the phase. */
  readonly rows: Float64Array;
}

/** The dates of a sample, and how they are divided for scoring. */
export interface Calendar {
  readonly frequency: Frequency;
  readonly dates: readonly string[];
  /** The first row of each evaluation period, earliest first. */
  readonly evaluationStarts: readonly number[];
  readonly phases: readonly Phase[];
}

/** A series that models forecast from. Rows before `start` hold 0. */
export interface SampleSeries {
  readonly values: Float64Array;
  readonly start: number;
}

/** Where a predictor's values are: among the sample's series, or in the returns of one of its targets. */
export type SamplePredictor = { readonly name: string } & ({ readonly series: number } | { readonly target: number });

export interface SampleTarget {
  readonly name: string;
  /** The one-period returns; then the simple ones, if those are logs. */
  readonly returns: readonly Float64Array[];
  readonly predictors: readonly SamplePredictor[];
}

/** The numbers that a study runs on: complete, trimmed, and plain enough to send to a worker. */
export interface Sample extends Calendar {
  readonly targets: readonly SampleTarget[];
  readonly series: readonly SampleSeries[];
  /** For each model that has an input of its own, its series for each of a target's `returns`. */
  readonly modelInputs: Readonly<Record<string, readonly number[]>>;
  readonly covariates: readonly Float64Array[];
  readonly riskFree: Float64Array;
}

/** `1947-01..2005-12`. */
export function periodLabel({ dates }: Pick<Calendar, 'dates'>, first: number, last = dates.length - 1): string {
  return `${dates[first]}..${dates[last]}`;
}
