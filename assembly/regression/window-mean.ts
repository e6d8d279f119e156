import { rawVector, Vector } from '../core/arrays';
import { add, greater, lanes, leftOf, mul, rightOf, splat } from '../core/lanes';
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
  } else if (schedule.slides(earliest)) slidingMean(schedule, y, mean, variance);
  else {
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

/**
 * The same for a window of one width that moves at every row, as an investor's does. The rows are cut into blocks of that
 * width, so a window is the tail of one and the head of the next. The lanes hold the sum and the sum of squares, measured
 * from the last row of the tail.
 */
function slidingMean(schedule: Schedule, y: Vector, mean: Vector, variance: Vector): void {
  const width = schedule.width;
  const share = splat(1 / <f64>width);
  const tails = rawVector(2 * width);
  for (let first = schedule.first; first < schedule.end; first += width) {
    const rows = y.from(schedule.to(first) - width);
    const anchor = rows[width - 1];
    let sums = splat(0);
    for (let s = width - 1; s >= 0; s--) {
      sums = add(sums, withSquare(rows[s] - anchor));
      tails.setPair(2 * s, sums);
    }
    sums = splat(0);
    for (let s = 0, count = min(width, schedule.end - first); s < count; s++) {
      const means = mul(add(sums, tails.pair(2 * s)), share);
      mean[first + s] = anchor + leftOf(means);
      variance[first + s] = leftOf(greater(splat(rightOf(means) - leftOf(means) * leftOf(means)), splat(0)));
      sums = add(sums, withSquare(rows[width + s] - anchor));
    }
  }
}

function withSquare(value: f64): v128 {
  return lanes(value, value * value);
}
