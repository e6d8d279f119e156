import { rawVector, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { MEAN, newPairMoments, pairMoments, VARIANCE } from './pair-moments';

// The places in a row of `growingMoments`. A change is measured from the window's first value.
export const CHANGE = 0;
export const MEAN_CHANGE = 1;
export const SHARE = 2;
export const MEAN_Y = 3;
export const VARIANCE_Y = 4;
export const PLACES = 5;

/** A table in scratch memory whose row s describes `y` over rows `earliest` to s. `SHARE` is one over their number. */
export function growingMoments(earliest: i32, stop: i32, y: Vector): Vector {
  const table = rawVector(PLACES * stop);
  const anchor = y[earliest];
  let sum = 0.0;
  let squares = 0.0;
  for (let s = earliest, rows = 1.0; s < stop; s++, rows++) {
    const change = y[s] - anchor;
    const share = 1 / rows;
    sum += change;
    squares += change * change;
    const meanChange = sum * share;
    const row = table.from(PLACES * s);
    row[CHANGE] = change;
    row[MEAN_CHANGE] = meanChange;
    row[SHARE] = share;
    row[MEAN_Y] = anchor + meanChange;
    row[VARIANCE_Y] = squares * share - meanChange * meanChange;
  }
  return table;
}

/** The mean and variance (divisor n) of `y` over every forecast's window. The mean is the historical average. */
export function windowMean(schedule: Schedule, earliest: i32, y: Vector, mean: Vector, variance: Vector): void {
  const scratch = mark();
  const end = schedule.end;
  const horizon = schedule.horizon;
  if (schedule.grows(earliest)) {
    const table = growingMoments(earliest, end - horizon, y);
    for (let t = schedule.first; t < end; t++) {
      const row = table.from(PLACES * (t - horizon));
      mean[t] = row[MEAN_Y];
      variance[t] = row[VARIANCE_Y];
    }
  } else {
    const moments = newPairMoments(schedule);
    pairMoments(schedule, earliest, y, y, y, moments);
    for (let t = schedule.first; t < end; t++) {
      const row = moments[t];
      mean[t] = row[MEAN];
      variance[t] = row[VARIANCE];
    }
  }
  release(scratch);
}
