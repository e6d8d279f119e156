import { Matrix, Vector } from '../core/arrays';
import { mul, ratioOrZero, splat } from '../core/lanes';

/** 1 / the root of each of the first `size` columns' sums of squares, or 0 for a constant and for the padding. */
export function inverseSpreads(scatter: Matrix, size: i32, scales: Vector): void {
  for (let j = 0; j < size; j++) scales[j] = scatter[j][j];
  scales[size] = 0;
  for (let j = 0; j < size; j += 2) scales.setPair(j, ratioOrZero(splat(1), f64x2.sqrt(scales.pair(j))));
}

/** The cross-products of the columns once each is multiplied by its scale. */
export function scaleProducts(scatter: Matrix, scales: Vector, out: Matrix): void {
  const stride = out.stride;
  for (let i = 0; i < out.rows; i++) {
    const source = scatter[i];
    const target = out[i];
    const scale = scales.twice(i);
    for (let j = 0; j < stride; j += 2) target.setPair(j, mul(source.pair(j), mul(scale, scales.pair(j))));
  }
}

/** out = each element of `values` times its scale, over whole pairs. */
export function scaleEach(values: Vector, scales: Vector, size: i32, out: Vector): void {
  for (let j = 0; j < size; j += 2) out.setPair(j, mul(values.pair(j), scales.pair(j)));
}
