// Scores over rows `first` up to but not including `end`. Element j of an output belongs to forecast j.

import { Columns, Integers, Matrix, rawVector, Vector } from '../core/arrays';
import { add, lefts, mul, rights, splat, square, sub, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { demean } from '../linalg/vectors';
import { longRunVariance } from './long-run';

/** A differential that varies by less than this share of its mean is a constant. */
const ROUNDING = 1e-10;

/** Sums of squared errors. Two forecasts go through the loop together, to keep the adder busy. */
export function squaredErrors(first: i32, end: i32, y: Vector, forecasts: Columns, out: Vector): void {
  for (let j = 0; j < forecasts.count; j += 2) {
    const forecast = forecasts[j];
    const partner = forecasts.partner(j);
    let sum = splat(0);
    let partnerSum = splat(0);
    for (let t = first; t + 1 < end; t += 2) {
      const actual = y.pair(t);
      sum = add(sum, square(sub(actual, forecast.pair(t))));
      partnerSum = add(partnerSum, square(sub(actual, partner.pair(t))));
    }
    let both = add(lefts(sum, partnerSum), rights(sum, partnerSum));
    if ((end - first) & 1) both = add(both, square(sub(y.twice(end - 1), forecast.beside(partner, end - 1))));
    out.setPair(j, both);
  }
}

/**
 * The mean and long-run variance of d = 2 g (e - `penalty` g), where g is the forecast less the benchmark and e is
 * the benchmark's error. A penalty of 1/2 makes d the benchmark's squared error less the forecast's (Diebold and
 * Mariano 1995); 0 adds g squared to that (Clark and West 2007); 1 subtracts it. Without `y`, the series
 * are losses already, and d is the benchmark's less the forecast's.
 */
export function lossDifferentials(
  first: i32,
  end: i32,
  y: Vector | null,
  benchmark: Vector,
  forecasts: Columns,
  penalty: f64,
  lags: i32,
  cosines: Matrix | null,
  spacing: Integers | null,
  means: Vector,
  variances: Vector,
): void {
  const scratch = mark();
  const count = end - first;
  const differential = rawVector(count);
  for (let j = 0; j < forecasts.count; j++) {
    const forecast = forecasts[j];
    for (let t = first; t < end; t += 2) {
      const gap = sub(forecast.pair(t), benchmark.pair(t));
      const factor = y ? subProduct(sub(y.pair(t), benchmark.pair(t)), splat(penalty), gap) : splat(-0.5);
      differential.setPair(t - first, mul(mul(splat(2), gap), factor));
    }
    means[j] = demean(differential, differential, count);
    const variance = longRunVariance(differential, count, lags, cosines, spacing);
    variances[j] = variance > ROUNDING * ROUNDING * means[j] * means[j] ? variance : 0;
  }
  release(scratch);
}

/** A value within this share of the line is on it. */
const ON_THE_LINE = 1e-14;

/** How far above the line each value is, and 0 if only by rounding. Rows with no line are left out; it returns the rest's count. */
export function gapsFromLine(rows: i32, values: Vector, line: Vector, out: Vector): i32 {
  let count = 0;
  for (let t = 0; t < rows; t++) {
    const gap = values[t] - line[t];
    if (!isNaN(gap)) out[count++] = Math.abs(gap) <= ON_THE_LINE * Math.abs(line[t]) ? 0 : gap;
  }
  return count;
}
