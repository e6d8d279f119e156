// The sums of every block of one length, from which a resample's sums cost its number of blocks, not of rows.

import { Integers, Matrix, newMatrix, Vector } from '../core/arrays';
import { add, splat } from '../core/lanes';

/** Columns summed at a time: one cache line of each row, in four registers. */
export const STRIP = 8;

/** A matrix of zeros for `sumRows`. */
export function newTable(rows: i32, columns: i32): Matrix {
  return newMatrix(rows, (columns + STRIP - 1) & -STRIP);
}

/** The sum of the `count` rows of `table` that `picks` names. It leaves them multiplied by the stride. */
export function sumRows(table: Matrix, picks: Integers, count: i32, out: Vector): void {
  const stride = table.stride;
  for (let i = 0; i < count; i++) picks[i] *= stride;
  const pairsEnd = picks.from(count & ~1);
  for (let column = 0; column < stride; column += STRIP) {
    const strip = table.values.from(column);
    let a = splat(0);
    let b = splat(0);
    let c = splat(0);
    let d = splat(0);
    if (count & 1) {
      const row = strip.from(picks[count - 1]);
      a = row.pair(0);
      b = row.pair(2);
      c = row.pair(4);
      d = row.pair(6);
    }
    // Two rows a step, because each running sum must wait four cycles for its last addition.
    for (let pick = picks; pick !== pairsEnd; pick = pick.from(2)) {
      const row = strip.from(pick[0]);
      const next = strip.from(pick[1]);
      a = add(a, add(row.pair(0), next.pair(0)));
      b = add(b, add(row.pair(2), next.pair(2)));
      c = add(c, add(row.pair(4), next.pair(4)));
      d = add(d, add(row.pair(6), next.pair(6)));
    }
    out.setPair(column, a);
    out.setPair(column + 2, b);
    out.setPair(column + 4, c);
    out.setPair(column + 6, d);
  }
}

/**
 * Row `at` + s of `out` gets the sum of the `length` rows of `terms` from s, for every s that has them. The rows are
 * cut into segments of that length, and a block is the tail of one and the head of the next. Nothing is subtracted,
 * so an outlier leaves no trace in the blocks that lack it.
 */
export function slidingSums(terms: Matrix, rows: i32, length: i32, out: Matrix, at: i32): void {
  const stride = terms.stride;
  for (let column = 0; column < stride; column += 2) {
    const source = terms.values.from(column);
    const target = out[at].from(column);
    for (let cut = length; cut <= rows; cut += length) {
      let tail = splat(0);
      for (let s = cut - 1; s >= cut - length; s--) {
        tail = add(tail, source.pair(s * stride));
        target.setPair(s * stride, tail);
      }
      let head = splat(0);
      for (let last = cut; last < min(cut + length - 1, rows); last++) {
        const place = (last - length + 1) * stride;
        head = add(head, source.pair(last * stride));
        target.setPair(place, add(target.pair(place), head));
      }
    }
  }
}
