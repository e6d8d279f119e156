// Arithmetic for src/engine/series.ts. A vector that is returned is new, and on top of the stack.

import { rawVector, Vector } from '../core/arrays';
import { add, mul, splat, sub } from '../core/lanes';
import { demean } from '../linalg/vectors';

/** left - scale x right. */
export function seriesLess(length: i32, left: Vector, right: Vector, scale: f64): Vector {
  const out = rawVector(length);
  for (let t = 0; t < length; t += 2) out.setPair(t, sub(left.pair(t), mul(splat(scale), right.pair(t))));
  return out;
}

export function seriesProduct(length: i32, left: Vector, right: Vector): Vector {
  const out = rawVector(length);
  for (let t = 0; t < length; t += 2) out.setPair(t, mul(left.pair(t), right.pair(t)));
  return out;
}

export function seriesScaled(length: i32, values: Vector, scale: f64, shift: f64): Vector {
  const out = rawVector(length);
  for (let t = 0; t < length; t += 2) out.setPair(t, add(mul(splat(scale), values.pair(t)), splat(shift)));
  return out;
}

export function seriesCentred(length: i32, values: Vector): Vector {
  const out = rawVector(length);
  demean(out, values, length);
  return out;
}

/** 1 where a value is above 0, and 0 elsewhere. */
export function seriesAbove0(length: i32, values: Vector): Vector {
  const out = rawVector(length);
  for (let t = 0; t < length; t += 2) out.setPair(t, v128.and(splat(1), f64x2.gt(values.pair(t), splat(0))));
  return out;
}

/** Element t is the sum of the values before t, so there is one more. */
export function seriesTotals(length: i32, values: Vector): Vector {
  const out = rawVector(length + 1);
  out[0] = 0;
  for (let t = 0; t < length; t++) out[t + 1] = out[t] + values[t];
  return out;
}

/** The last of the values that are furthest from 0. */
export function seriesFurthest(length: i32, values: Vector): f64 {
  let far = values[0];
  for (let t = 1; t < length; t++) if (!(Math.abs(far) > Math.abs(values[t]))) far = values[t];
  return far;
}
