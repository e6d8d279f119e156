// What `run` makes from models, `compare` reads from a file and `simulate` draws. Scores, tests and results see only this.

import type { TargetType } from '../core/index.js';
import { offset, type Plan, Series, type Vector, withPlan } from '../engine/index.js';
import type { Forecast } from '../models/model.js';
import type { Restriction } from '../models/settings.js';
import { meanChange } from './errors.js';
import type { Investor } from './investor.js';
import type { ScoreSettings, TestSettings } from './settings.js';

/** Forecasts of some outcomes, and their benchmark, over rows `first` up to but not including `end` of a plan's memory. */
export interface Paths {
  readonly plan: Plan;
  readonly settings: TestSettings;
  readonly first: number;
  readonly end: number;
  readonly actual: Vector;
  readonly benchmark: Vector;
  /** The single forecasts, then the combinations. */
  readonly forecasts: readonly Forecast[];
  /** A hit is on the same side of this as the outcome (default: of 0). It is NaN in a row that can have none. */
  readonly hitLine?: Vector;
  /** What MASE divides by (default: the mean absolute change of these outcomes). */
  readonly meanChange?: number;
}

/** Which task, period and restriction a set of forecasts, and each row of a result, is of. */
export interface SetKey {
  readonly target: string;
  readonly horizon: number;
  /** The evaluation period: `1947-01..2005-12`. */
  readonly period: string;
  readonly restriction: Restriction;
}

export interface ForecastSet extends Paths {
  readonly key: SetKey;
  readonly settings: ScoreSettings;
  readonly type: TargetType;
  /** Only a return's is reported. */
  readonly investor: Investor;
}

export type Family = 'members' | 'combinations';

export const familyOf = ({ model }: Forecast): Family => (model === undefined ? 'combinations' : 'members');

export const valuesOf = (forecasts: readonly Forecast[]): Vector[] => forecasts.map(({ values }) => values);

/** One of the set's series, over its rows, where it lies. */
export const rowsOf = ({ plan, first, end }: Paths, vector: Vector): Series =>
  new Series(plan, offset(vector, first), end - first);

/** Lends out the set with a plan of its own, and takes back the memory that its series then take. */
export const inScratch = <Set extends Paths, Result>(set: Set, use: (set: Set) => Result): Result =>
  set.plan.scratch((plan) => use({ ...set, plan }));

/** A copy of one of the set's series, over its rows. */
export const readRows = ({ plan, first, end }: Paths, vector: Vector): Float64Array => plan.read(vector, first, end);

/**
 * Lends out some of a set's rows, counted from its first, as a set of their own with a plan of its own. `pick` takes
 * the same rows from any other series.
 */
export function withRows<Result>(
  set: ForecastSet,
  rows: readonly number[],
  use: (part: ForecastSet, pick: (series: Series) => Series) => Result,
): Result {
  return set.plan.scratch((plan) => {
    if (rows.length === set.end - set.first) return use({ ...set, plan }, (series) => series);
    const places = plan.integers(rows);
    const pickFrom = ({ vector }: Series): Series => {
      const picked = plan.vector(rows.length);
      plan.kernels.gather(rows.length, 0, places, vector, picked);
      return new Series(plan, picked, rows.length);
    };
    const pick = (values: Vector): Vector => pickFrom(rowsOf(set, values)).vector;
    const { excess, rate, tolerance, signals } = set.investor;
    return use(
      {
        ...set,
        plan,
        first: 0,
        end: rows.length,
        meanChange: set.meanChange ?? meanChange(readRows(set, set.actual)),
        actual: pick(set.actual),
        benchmark: pick(set.benchmark),
        hitLine: set.hitLine && pick(set.hitLine),
        forecasts: set.forecasts.map((forecast) => ({ ...forecast, values: pick(forecast.values) })),
        investor: { excess: pick(excess), rate: pick(rate), tolerance: pick(tolerance), signals: signals.map(pick) },
      },
      pickFrom,
    );
  });
}

/** Lends out plain arrays as paths. */
export function withArrays<Result>(
  settings: TestSettings,
  series: readonly Float64Array[],
  use: (paths: Paths) => Result,
): Result {
  return withPlan((plan) => {
    const [actual, benchmark, ...rest] = series.map((values) => plan.vector(values));
    const forecasts = rest.map((values, index) => ({ id: String(index), values }));
    return use({ plan, settings, first: 0, end: series[0].length, actual, benchmark, forecasts });
  });
}

type TaskKey = Pick<SetKey, 'target' | 'horizon'>;

export const isSameTask = (left: TaskKey, right: TaskKey): boolean =>
  left.target === right.target && left.horizon === right.horizon;
