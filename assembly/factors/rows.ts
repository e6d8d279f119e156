import { Matrix, newMatrix, Vector } from '../core/arrays';
import { addProduct, splat } from '../core/lanes';

const BLOCK = 8;

/** A matrix of zeros whose rows have room for `combineRows` to write past `columns`. */
export function newWideMatrix(rows: i32, columns: i32): Matrix {
  return newMatrix(rows, (columns + BLOCK - 1) & ~(BLOCK - 1));
}

/**
 * out = base + the sum of `weights[i]` times row i, over `count` rows that lie `stride` apart from `first`.
 * It keeps a block of eight columns in registers, so it writes leftovers from `length` to the end of the last block.
 */
export function combineRows(
  base: Vector | null,
  weights: Vector,
  first: Vector,
  stride: i32,
  count: i32,
  length: i32,
  out: Vector,
): void {
  for (let j = 0; j < length; j += BLOCK) {
    let a = base ? base.pair(j) : splat(0);
    let b = base ? base.pair(j + 2) : splat(0);
    let c = base ? base.pair(j + 4) : splat(0);
    let d = base ? base.pair(j + 6) : splat(0);
    let row = first.from(j);
    for (let i = 0; i < count; i++) {
      const weight = weights.twice(i);
      a = addProduct(a, weight, row.pair(0));
      b = addProduct(b, weight, row.pair(2));
      c = addProduct(c, weight, row.pair(4));
      d = addProduct(d, weight, row.pair(6));
      row = row.from(stride);
    }
    const block = out.from(j);
    block.setPair(0, a);
    block.setPair(2, b);
    block.setPair(4, c);
    block.setPair(6, d);
  }
}

/** out = the first `count` rows of a matrix, weighted and summed. For a symmetric matrix that is its product with them. */
export function weighRows(weights: Vector, matrix: Matrix, count: i32, length: i32, out: Vector): void {
  combineRows(null, weights, matrix.values, matrix.stride, count, length, out);
}
