// From sums to statistics. Inputs hold `count` forecasts and then the benchmark. An undefined statistic is NaN.

import { Vector } from '../core/arrays';

function ratio(numerator: f64, denominator: f64): f64 {
  return denominator > 0 ? numerator / denominator : NaN;
}

/** The out-of-sample R squared of Campbell and Thompson (2008). */
export function rSquared(count: i32, errors: Vector, out: Vector): void {
  for (let j = 0; j < count; j++) out[j] = 1 - ratio(errors[j], errors[count]);
}

/** `scale` x each value less the benchmark's. */
export function gains(count: i32, values: Vector, scale: f64, out: Vector): void {
  for (let j = 0; j < count; j++) out[j] = scale * (values[j] - values[count]);
}

/** `scale` x a mean differential over the forecast's squared error: MSE-F and ENC-NEW. */
export function errorRatios(count: i32, means: Vector, errors: Vector, scale: f64, out: Vector): void {
  for (let j = 0; j < count; j++) out[j] = ratio(scale * means[j], errors[j]);
}

/** `scale` x each mean over its standard deviation. */
export function studentise(count: i32, means: Vector, variances: Vector, scale: f64, out: Vector): void {
  for (let j = 0; j < count; j++) out[j] = ratio(scale * means[j], Math.sqrt(variances[j]));
}

/** `out[0]` gets the greatest defined value of elements `from` up to but not including `to`, or 0 if none is. */
export function greatestOf(from: i32, to: i32, values: Vector, out: Vector): void {
  let greatest = -Infinity;
  for (let j = from; j < to; j++) if (values[j] > greatest) greatest = values[j];
  out[0] = greatest > -Infinity ? greatest : 0;
}

/** Flags each value that is at or above its observed one, 32 flags to an element of `out`. */
export function exceedances(count: i32, values: Vector, observed: Vector, out: Vector): void {
  for (let first = 0; first < count; first += 32) {
    const width = min(32, count - first);
    let flags: u32 = 0;
    for (let j = 0; j < width; j += 2)
      flags |= i64x2.bitmask(f64x2.ge(values.pair(first + j), observed.pair(first + j))) << j;
    out[first >> 5] = flags & (u32.MAX_VALUE >> (32 - width));
  }
}

/** Row t gets the R squared of rows t up to but not including `end`. */
export function trailingRSquared(
  first: i32,
  end: i32,
  y: Vector,
  benchmark: Vector,
  forecast: Vector,
  out: Vector,
): void {
  let errors = f64x2.splat(0);
  for (let t = end - 1; t >= first; t--) {
    const error = f64x2.sub(y.twice(t), forecast.beside(benchmark, t));
    errors = f64x2.add(errors, f64x2.mul(error, error));
    out[t] = 1 - ratio(f64x2.extract_lane(errors, 0), f64x2.extract_lane(errors, 1));
  }
}
