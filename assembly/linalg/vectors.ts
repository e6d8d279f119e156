// Operations on the first `length` elements of vectors. They touch nothing beyond them.

import { Matrix, Vector } from '../core/arrays';
import { add, addProduct, mul, splat, total } from '../core/lanes';

export function dot(a: Vector, b: Vector, length: i32): f64 {
  // Two sums, because an addition must wait four cycles for the one before it.
  let even = splat(0);
  let odd = splat(0);
  let i = 0;
  for (; i + 3 < length; i += 4) {
    even = addProduct(even, a.pair(i), b.pair(i));
    odd = addProduct(odd, a.pair(i + 2), b.pair(i + 2));
  }
  if (length & 2) even = addProduct(even, a.pair(i), b.pair(i));
  const sum = total(add(even, odd));
  return length & 1 ? sum + a[length - 1] * b[length - 1] : sum;
}

export function sumOf(values: Vector, length: i32): f64 {
  let sum = splat(0);
  for (let i = 0; i + 1 < length; i += 2) sum = add(sum, values.pair(i));
  return length & 1 ? total(sum) + values[length - 1] : total(sum);
}

/** target += factor x source. */
export function addScaled(target: Vector, factor: f64, source: Vector, length: i32): void {
  const factors = splat(factor);
  for (let i = 0; i + 1 < length; i += 2) target.setPair(i, addProduct(target.pair(i), factors, source.pair(i)));
  if (length & 1) target[length - 1] += factor * source[length - 1];
}

/** target = factor x source. They may be the same vector. */
export function setScaled(target: Vector, factor: f64, source: Vector, length: i32): void {
  const factors = splat(factor);
  for (let i = 0; i + 1 < length; i += 2) target.setPair(i, mul(factors, source.pair(i)));
  if (length & 1) target[length - 1] = factor * source[length - 1];
}

/** target = source + shift. They may be the same vector. */
export function setShifted(target: Vector, source: Vector, shift: f64, length: i32): void {
  const shifts = splat(shift);
  for (let i = 0; i + 1 < length; i += 2) target.setPair(i, add(source.pair(i), shifts));
  if (length & 1) target[length - 1] = source[length - 1] + shift;
}

/** target = source less its mean, which is returned. A constant gives exact zeros. They may be the same vector. */
export function demean(target: Vector, source: Vector, length: i32): f64 {
  const anchor = source[0];
  setShifted(target, source, -anchor, length);
  const offset = sumOf(target, length) / length;
  setShifted(target, target, -offset, length);
  return anchor + offset;
}

// A loop, because `memory.copy` and `memory.fill` leave WebAssembly and cost more than these short vectors do.
export function copy(target: Vector, source: Vector, length: i32): void {
  for (let i = 0; i + 1 < length; i += 2) target.setPair(i, source.pair(i));
  if (length & 1) target[length - 1] = source[length - 1];
}

export function fill(target: Vector, value: f64, length: i32): void {
  const values = splat(value);
  for (let i = 0; i + 1 < length; i += 2) target.setPair(i, values);
  if (length & 1) target[length - 1] = value;
}

/** Copies between matrices of one shape. */
export function copyMatrix(target: Matrix, source: Matrix): void {
  copy(target.values, source.values, source.rows * source.stride);
}
