import { Columns } from './arrays';
import { take } from './memory';

let isWatched = false;

/** Tells the host what share of its dates the running kernel has done. It may throw, to stop the run. */
declare function reached(share: f64): void;

export function setWatched(watched: bool): void {
  isWatched = watched;
}

/**
 * When forecasts are made, and from which rows. Forecast t is of the target that starts in row t. It may use the
 * targets of rows `from(t)` up to but not including `to(t)`: those complete by the end of row t - 1.
 * Predictors reach kernels already lagged, so row s of a predictor goes with row s of the target.
 */
@unmanaged
export class Schedule {
  first: i32;
  /** One past the last forecast. */
  end: i32;
  horizon: i32;
  /** The most rows a window holds. */
  width: i32;
  /** The last forecast for which the window moves. A fixed window stops at the first. */
  lastMove: i32;
  /** The window moves only for the first forecast and for those a multiple of `refitEvery` rows from `refitRow`. */
  refitEvery: i32;
  refitRow: i32;
  /** The benchmark's regressors, which every regression on this schedule has beside its constant. */
  terms: Columns;

  /** The forecast at whose origin the parameters that forecast t uses were estimated. */
  @inline
  lastRefit(t: i32): i32 {
    const latest = min(t, this.lastMove);
    const every = this.refitEvery;
    return every === 1 ? latest : max(this.first, latest - ((((latest - this.refitRow) % every) + every) % every));
  }

  /** Whether forecast t has a new window. If not, it holds the parameters of the forecast before it. */
  @inline
  refits(t: i32): bool {
    return this.lastRefit(t) === t;
  }

  @inline
  to(t: i32): i32 {
    return this.lastRefit(t) - this.horizon + 1;
  }

  /** Where `to` would be if every forecast refitted: the end of the rows for a filter that runs on between refits. */
  @inline
  filteredTo(t: i32): i32 {
    return min(t, this.lastMove) - this.horizon + 1;
  }

  /** The first forecast after t that has another window, or `end`. */
  nextRefit(t: i32): i32 {
    let next = t + 1;
    while (next < this.end && !this.refits(next)) next++;
    return next;
  }

  /** Whether each forecast's window is the one before with one more row. */
  @inline
  grows(earliest: i32): bool {
    return this.refitEvery === 1 && this.lastMove >= this.end && this.from(this.end - 1, earliest) === earliest;
  }

  /** Whether each forecast's window is the one before, a row later. */
  @inline
  slides(earliest: i32): bool {
    return this.refitEvery === 1 && this.lastMove >= this.end && this.to(this.first) - this.width >= earliest;
  }

  /** A kernel that can take seconds calls this as it comes to forecast t. */
  @inline
  reach(t: i32): void {
    if (isWatched) reached(<f64>(t - this.first) / (this.end - this.first));
  }

  /** `earliest` is the first row that the inputs have. */
  @inline
  from(t: i32, earliest: i32): i32 {
    return max(earliest, this.to(t) - this.width);
  }
}

export function newSchedule(
  first: i32,
  end: i32,
  horizon: i32,
  width: i32,
  lastMove: i32,
  refitEvery: i32,
  refitRow: i32,
  terms: Columns,
): Schedule {
  const schedule = changetype<Schedule>(take(offsetof<Schedule>()));
  schedule.first = first;
  schedule.end = end;
  schedule.horizon = horizon;
  schedule.width = width;
  schedule.lastMove = lastMove;
  schedule.refitEvery = refitEvery;
  schedule.refitRow = refitRow;
  schedule.terms = terms;
  return schedule;
}
