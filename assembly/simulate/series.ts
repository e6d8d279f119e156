// The pieces that simulated samples are built from. Each draw comes from a stream of its own.

import { Columns, Vector } from '../core/arrays';
import { addProduct, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Purpose, Random } from '../core/random';

/** Turns standard normal shocks, in place, into a first-order autoregression that starts in its stationary distribution. */
export function autoregress(rows: i32, persistence: f64, deviation: f64, values: Vector): void {
  values[0] *= deviation / Math.sqrt(1 - persistence * persistence);
  for (let t = 1; t < rows; t++) values[t] = persistence * values[t - 1] + deviation * values[t];
}

/** `low` + `width` x a Beta(1, `shape`) variate. A shape of 1 makes it uniform. */
export function drawBeta(rows: i32, stream: i32, shape: f64, low: f64, width: f64, out: Vector): void {
  const scratch = mark();
  const random = Random.open(Purpose.Simulation, stream);
  for (let t = 0; t < rows; t++) out[t] = low + width * (1 - Math.pow(random.uniform(), 1 / shape));
  release(scratch);
}

/** A gamma variate with a whole `shape` is a sum of so many exponentials. */
export function drawGamma(rows: i32, stream: i32, shape: i32, out: Vector): void {
  const scratch = mark();
  const random = Random.open(Purpose.Simulation, stream);
  for (let t = 0; t < rows; t++) {
    let product = 1.0;
    for (let k = 0; k < shape; k++) product *= random.uniform();
    out[t] = -Math.log(product);
  }
  release(scratch);
}

/** `constant` plus each column times its weight. */
export function weightedSum(rows: i32, constant: f64, columns: Columns, weights: Vector, out: Vector): void {
  for (let t = 0; t < rows; t += 2) {
    let sum = splat(constant);
    for (let j = 0; j < columns.count; j++) sum = addProduct(sum, weights.twice(j), columns[j].pair(t));
    out.setPair(t, sum);
  }
}
