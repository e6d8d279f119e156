// Results are plain JSON. They hold fractions, never percent, and an undefined value is null, with its reason in `notes`.

import type { DetailKind } from '../core/details.js';
import type { Source } from '../core/panel.js';
import type { Frequency } from '../core/periods.js';
import type { AccuracyScores, ErrorScores } from '../evaluate/accuracy.js';
import type { PortfolioScores } from '../evaluate/economic.js';
import type { Statistic } from '../evaluate/statistics.js';
import type { Histogram } from '../inference/quantiles.js';
import type { SnoopingTests } from '../inference/snooping/index.js';
import type { Restriction } from '../models/settings.js';
import type { InSample } from './in-sample/result.js';
import type { Study } from './settings.js';

export type OrNull<Scores> = { readonly [Name in keyof Scores]: number | null };

export type FamilyName = 'members' | 'combinations';

/** Which rows a score is over. */
export interface Scope {
  readonly target: string;
  /** The evaluation period: `1947-01..2005-12`. */
  readonly period: string;
  /** `all`, `expansion`, `recession`, or a sub-period such as `1970-01..1991-12`. */
  readonly phase: string;
  readonly observations: number;
}

/** A year's gains over investing by the benchmark. */
export interface Gains {
  readonly utilityGain: number;
  readonly netUtilityGain: number;
  readonly powerUtilityGain: number;
}

export interface Score extends Scope, OrNull<AccuracyScores & Gains & PortfolioScores> {
  readonly id: string;
  readonly family: FamilyName;
  readonly restriction: Restriction;
  /** With a bootstrap, in phase `all`: how often the best of its family did as well by chance. */
  readonly dataMiningP?: Readonly<Partial<Record<Statistic, number | null>>>;
  /** With a bootstrap, in phase `all`: how often this same forecast did as well by chance. */
  readonly bootstrapP?: Readonly<Partial<Record<Statistic, number | null>>>;
}

export interface BenchmarkScore extends Scope, OrNull<ErrorScores & PortfolioScores> {}

export interface ForecastSeries {
  readonly id: string;
  readonly family: FamilyName;
  readonly restriction: Restriction;
  readonly values: readonly number[];
  /** The benchmark's squared errors less this forecast's, added up to each date. */
  readonly squaredErrorGain: readonly number[];
  readonly equityShare: readonly number[];
}

/** One target over the longest evaluation period. A date is the first period that its forecast covers. */
export interface Forecasts {
  readonly target: string;
  readonly dates: readonly string[];
  readonly actual: readonly number[];
  readonly benchmark: readonly number[];
  readonly benchmarkEquityShare: readonly number[];
  /** A portfolio earns `riskFree` + its equity share x `excessReturn`. */
  readonly excessReturn: readonly number[];
  readonly riskFree: readonly number[];
  /** 1 in recessions, if they are known. */
  readonly recession: readonly number[] | null;
  readonly series: readonly ForecastSeries[];
}

/** The forecast for the period after the last row. The benchmark's id is `benchmark`. */
export interface NextForecast {
  readonly target: string;
  readonly id: string;
  readonly restriction: Restriction;
  readonly date: string;
  readonly forecast: number;
  readonly equityShare: number;
}

/** What a method did at each of `forecasts.dates`: one list of values for each label. */
export interface Detail {
  readonly id: string;
  readonly restriction: Restriction;
  readonly kind: DetailKind;
  readonly labels: readonly string[];
  readonly values: readonly (readonly number[])[];
}

/** The best statistic within a family of forecasts. */
export interface Maximum {
  readonly target: string;
  readonly period: string;
  readonly restriction: Restriction;
  readonly family: FamilyName;
  /** With `byModel`, the model that the family is of. */
  readonly model?: string;
  readonly statistic: Statistic;
}

export interface CriticalValue extends Maximum {
  readonly level: number;
  readonly value: number;
}

export interface MaximumDistribution extends Maximum {
  /** The forecast that did best on the data, its statistic and its data-mining p-value. */
  readonly id: string | null;
  readonly observed: number | null;
  readonly p: number | null;
  readonly histogram: Histogram;
}

export interface Bootstrap {
  readonly nullProcess: Study['nullProcess'];
  readonly replications: number;
  readonly seed: number;
  readonly criticalValues: readonly CriticalValue[];
  readonly maxima: readonly MaximumDistribution[];
}

/** How a forecast did across the targets, over the longest evaluation period. */
export interface TargetSummary {
  readonly id: string;
  readonly restriction: Restriction;
  readonly targets: number;
  readonly meanR2: number | null;
  readonly medianR2: number | null;
  /** The targets with a positive R², and with a Clark-West p-value of 5% or less. */
  readonly positive: number;
  readonly significant: number;
  readonly meanUtilityGain: number | null;
}

/** Equal holdings of the targets with the highest forecasts. Returns are a year's, in excess of bills, after costs. */
export interface Rotation {
  /** A forecast, `benchmark`, or `equal-weight` for holding every target. */
  readonly id: string;
  readonly restriction: Restriction;
  readonly meanReturn: number;
  readonly sharpe: number | null;
  /** The mean return less that of holding every target. */
  readonly gain: number;
  readonly turnover: number;
  /** For each of `forecasts.dates`. */
  readonly returns: readonly number[];
}

export interface CrossSection {
  /** The targets after the first. */
  readonly forecasts: readonly Forecasts[];
  readonly summary: readonly TargetSummary[];
  readonly hold: number;
  readonly rotation: readonly Rotation[];
}

/** One forecast's R² for every start of the evaluation period and every estimation window. */
export interface RobustnessMap {
  readonly target: string;
  readonly id: string;
  readonly restriction: Restriction;
  readonly starts: readonly string[];
  readonly windows: readonly string[];
  /** A list for each window, with a value for each start; null where the window is not yet full. */
  readonly r2: readonly (readonly (number | null)[])[];
  readonly positiveShare: number;
  /** `p` is from the bootstrap of the best cell, so it allows for the search. */
  readonly best: { readonly start: string; readonly window: string; readonly r2: number; readonly p: number | null };
}

export interface DataSummary {
  readonly sources: readonly Source[];
  readonly recipes: readonly string[];
  readonly frequency: Frequency;
  readonly first: string;
  readonly last: string;
  readonly rows: number;
}

/** What `run` and `compare` both give. */
export interface Scored {
  readonly formatVersion: number;
  readonly version: string;
  readonly data: DataSummary;
  readonly notes: readonly string[];
  readonly scores: readonly Score[];
  readonly benchmarks: readonly BenchmarkScore[];
  /** Of the first target, as are `details` and `tests`. */
  readonly forecasts: Forecasts;
  readonly details: readonly Detail[];
  readonly next: readonly NextForecast[];
  readonly tests: SnoopingTests | null;
}

/** Settings as a result holds them: every one is there, and one that is not set is null. */
export type Recorded<Settings> = {
  readonly [Key in keyof Settings]-?: undefined extends Settings[Key]
    ? Exclude<Settings[Key], undefined> | null
    : Settings[Key];
};

export interface StudyResult extends Scored {
  readonly kind: 'study';
  readonly study: Recorded<Study>;
  readonly bootstrap: Bootstrap | null;
  readonly inSample: InSample | null;
  readonly crossSection: CrossSection | null;
  readonly robustness: RobustnessMap | null;
}
