// Arithmetic on whole columns. A result is NaN wherever an input is, or where it would not be finite.

import { sumOf, varianceOf } from '../core/index.js';
import { ln } from '../engine/index.js';

const finite = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);

// These are loops because a typed array's own `map` is several times as slow.

export function mapSeries(values: Float64Array, rule: (value: number) => number): Float64Array {
  const out = new Float64Array(values.length);
  for (let row = 0; row < out.length; row++) out[row] = finite(rule(values[row]));
  return out;
}

export function zipSeries(left: Float64Array, right: Float64Array, rule: (a: number, b: number) => number) {
  const out = new Float64Array(left.length).fill(Number.NaN);
  for (let row = 0; row < out.length; row++) {
    if (isPresent(left[row] + right[row])) out[row] = finite(rule(left[row], right[row]));
  }
  return out;
}

export function lag(values: Float64Array, periods = 1): Float64Array {
  const out = new Float64Array(values.length).fill(Number.NaN);
  if (periods < out.length) out.set(values.subarray(0, out.length - periods), periods);
  return out;
}

export const log = (values: Float64Array): Float64Array => mapSeries(values, ln);

export const spread = (left: Float64Array, right: Float64Array): Float64Array =>
  zipSeries(left, right, (a, b) => a - b);

export const ratio = (left: Float64Array, right: Float64Array): Float64Array => zipSeries(left, right, (a, b) => a / b);

export const difference = (values: Float64Array, periods = 1): Float64Array => spread(values, lag(values, periods));

export const growth = (values: Float64Array, periods = 1): Float64Array =>
  zipSeries(values, lag(values, periods), (now, before) => now / before - 1);

export const logGrowth = (values: Float64Array, periods = 1): Float64Array => difference(log(values), periods);

/** Each window is worked out afresh, so that a gap or a huge value affects only the windows that hold it. */
function moving(values: Float64Array, periods: number, rule: (window: Float64Array) => number): Float64Array {
  return values.map((_, row) =>
    row + 1 < periods ? Number.NaN : finite(rule(values.subarray(row + 1 - periods, row + 1))),
  );
}

export const movingSum = (values: Float64Array, periods: number): Float64Array => moving(values, periods, sumOf);

export const movingAverage = (values: Float64Array, periods: number): Float64Array =>
  movingSum(values, periods).map((sum) => sum / periods);

export const movingStandardDeviation = (values: Float64Array, periods: number): Float64Array =>
  moving(values, periods, (window) => Math.sqrt(varianceOf(window)));

/** A line passes through any two values, so their residuals say nothing. */
const SHORTEST_TREND = 3;

/** Each value less the least-squares line through it and the values before it. Gaps are passed over. */
export function detrend(values: Float64Array): Float64Array {
  let [count, meanRow, meanValue, rowSquares, products] = [0, 0, 0, 0, 0];
  return values.map((value, row) => {
    if (!isPresent(value)) return value;
    const step = row - meanRow;
    count++;
    meanRow += step / count;
    meanValue += (value - meanValue) / count;
    rowSquares += step * (row - meanRow);
    products += step * (value - meanValue);
    return count < SHORTEST_TREND ? Number.NaN : finite(value - meanValue - (products / rowSquares) * (row - meanRow));
  });
}

export const isPresent = (value: number): boolean => !Number.isNaN(value);

/** The values that are not missing. A typed array's own `filter` is much slower. */
export function present(values: Float64Array): Float64Array {
  const known = new Float64Array(values.length);
  let count = 0;
  for (let row = 0; row < values.length; row++) if (isPresent(values[row])) known[count++] = values[row];
  return known.subarray(0, count);
}

/** The first and last rows with a value, or -1 for both. */
export const span = (values: Float64Array): [first: number, last: number] => [
  values.findIndex(isPresent),
  values.findLastIndex(isPresent),
];

export function mean(values: Float64Array): number {
  const known = present(values);
  return known.reduce((sum, value) => sum + value, 0) / known.length;
}

const SAMPLED_SIZES = 4096;

/** The median absolute value; for a long column, that of evenly spaced rows. */
export function medianSize(values: Float64Array): number {
  const known = present(values);
  const stride = Math.ceil(known.length / SAMPLED_SIZES) || 1;
  const sizes = new Float64Array(Math.ceil(known.length / stride));
  for (let index = 0; index < sizes.length; index++) sizes[index] = Math.abs(known[index * stride]);
  sizes.sort();
  return sizes[sizes.length >> 1] ?? Number.NaN;
}

const SHORTEST_PADDING = 12;

/** The length of a long run of zeros at the start of a column that goes on to other values; otherwise 0. */
export function leadingZeros(values: Float64Array): number {
  const zeros = values.findIndex((value) => value !== 0);
  return zeros >= SHORTEST_PADDING ? zeros : 0;
}

const SHORTEST_JUDGED = 12;

/** Whether a column moves as returns do: both signs, and little memory from one row to the next. */
export function movesLikeReturns(values: Float64Array): boolean {
  const known = present(values);
  if (known.length < SHORTEST_JUDGED || known.every((value) => value >= 0) || known.every((value) => value <= 0)) {
    return false;
  }
  const centre = mean(known);
  let memory = 0;
  let variation = 0;
  known.forEach((value, row) => {
    variation += (value - centre) ** 2;
    if (row > 0) memory += (value - centre) * (known[row - 1] - centre);
  });
  return memory < 0.4 * variation;
}
