// The experiments of Hillebrand, Lee and Medeiros (2012).

import { rawVector, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { demean, dot, setScaled } from '../linalg/vectors';

const INTERCEPT = 0.02;

function squaresAboutMean(values: Vector, count: i32): f64 {
  const scratch = mark();
  const centred = rawVector(count);
  demean(centred, values, count);
  release(scratch);
  return dot(centred, centred, count);
}

/**
 * Their (30) to (34). `x` comes in as the autoregression w and `y` as standard normals. The slope is `drift` standard
 * errors, those of the first `window` rows, over the root of the number of pairs.
 */
export function localToZeroSample(rows: i32, window: i32, drift: f64, noise: f64, x: Vector, y: Vector): void {
  for (let t = 0; t < rows; t++) x[t] = Math.exp(x[t]);
  setScaled(x, Math.sqrt((rows - 1) / squaresAboutMean(x, rows)), x, rows);
  const slope = (drift * noise) / Math.sqrt(squaresAboutMean(x, window) * (rows - 1));
  for (let t = 0; t < rows; t++) y[t] = INTERCEPT + slope * x[max(t - 1, 0)] + noise * y[t];
}

/** E max(z + Z, 0) = z Phi(z) + phi(z), with Phi from its series z + z^3/3 + z^5/15 + ..., whose terms share a sign. */
function smoothedPositivePart(z: f64): f64 {
  if (abs(z) > 9) return max(z, 0);
  let series = 0.0;
  for (let term = z, k = 3.0; series + term !== series; k += 2) {
    series += term;
    term *= (z * z) / k;
  }
  const density = Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  return z * (0.5 + density * series) + density;
}

/** The bias, variance and mean squared error of the limits (22), (23) and (24), over `count` standard normals. */
export function limitingErrors(count: i32, drift: f64, normals: Vector, out: Vector): void {
  const scratch = mark();
  const errors = rawVector(count);
  for (let estimator = 0; estimator < 3; estimator++) {
    for (let i = 0; i < count; i++) {
      const z = normals[i] + drift;
      errors[i] = (estimator === 0 ? z : estimator === 1 ? max(z, 0) : smoothedPositivePart(z)) - drift;
    }
    out[3 * estimator + 2] = dot(errors, errors, count) / count;
    out[3 * estimator] = demean(errors, errors, count);
    out[3 * estimator + 1] = dot(errors, errors, count) / (count - 1);
  }
  release(scratch);
}
