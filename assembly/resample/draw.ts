import { Integers, Vector } from '../core/arrays';
import { addProduct, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Purpose, Random } from '../core/random';

/** `count` rows drawn with replacement from `from` up to but not including `to`. */
export function drawRows(count: i32, from: i32, to: i32, draws: Integers): void {
  const scratch = mark();
  const random = Random.open(Purpose.NullSample);
  for (let i = 0; i < count; i++) draws[i] = from + random.below(to - from);
  release(scratch);
}

/** Row t gets the row of `source` that draw `skipped` + t names. */
export function gather(rows: i32, skipped: i32, draws: Integers, source: Vector, out: Vector): void {
  for (let t = 0; t < rows; t++) out[t] = source[draws[skipped + t]];
}

/** Standard normals from stream `index` of `purpose`. */
export function drawNormals(count: i32, purpose: Purpose, index: i32, out: Vector): void {
  const scratch = mark();
  const random = Random.open(purpose, index);
  for (let i = 0; i < count; i += 2) out.setPair(i, random.normals());
  release(scratch);
}

/** The wild bootstrap: `mean` plus each row's own residual times its multiplier. */
export function wildSample(rows: i32, mean: f64, residuals: Vector, multipliers: Vector, out: Vector): void {
  for (let t = 0; t < rows; t += 2) out.setPair(t, addProduct(splat(mean), residuals.pair(t), multipliers.pair(t)));
}

/** A first-order autoregression from its own value in row `start`, driven by its residuals times the multipliers. */
export function wildAutoregression(
  start: i32,
  rows: i32,
  mean: f64,
  persistence: f64,
  residuals: Vector,
  multipliers: Vector,
  x: Vector,
): void {
  let deviation = x[start] - mean;
  for (let t = start + 1; t < rows; t++) {
    deviation = persistence * deviation + residuals[t] * multipliers[t];
    x[t] = mean + deviation;
  }
}
