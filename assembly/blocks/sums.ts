// The sums of every block of one length, from which a resample's sums cost its number of blocks, not of rows.

import { Integers, newVector, rawVector, Vector } from '../core/arrays';
import { add, splat } from '../core/lanes';
import { mark, release } from '../core/memory';

/** A row of a table: as many numbers as can be summed in registers. */
export const WIDTH = 14;

/** Turns row numbers into the places where those rows of a table start, which spares every pass a multiplication. */
export function rowsToElements(rows: Integers, count: i32, width: i32): void {
  for (let i = 0; i < count; i += 4) rows.setQuad(i, i32x4.mul(rows.quad(i), i32x4.splat(width)));
}

/** The sum of the `count` rows, at least one, that start at the elements `picks` of `table`. */
export function sumRows(table: Vector, picks: Integers, count: i32, out: Vector): void {
  const end = picks.from(count);
  let pick = picks;
  let a = splat(0);
  let b = splat(0);
  let c = splat(0);
  let d = splat(0);
  let e = splat(0);
  let f = splat(0);
  let g = splat(0);
  do {
    const row = table.from(pick[0]);
    a = add(a, row.pair(0));
    b = add(b, row.pair(2));
    c = add(c, row.pair(4));
    d = add(d, row.pair(6));
    e = add(e, row.pair(8));
    f = add(f, row.pair(10));
    g = add(g, row.pair(12));
    pick = pick.from(1);
  } while (pick !== end);
  out.setPair(0, a);
  out.setPair(2, b);
  out.setPair(4, c);
  out.setPair(6, d);
  out.setPair(8, e);
  out.setPair(10, f);
  out.setPair(12, g);
}

function setSum(out: Vector, a: Vector, b: Vector): void {
  out.setPair(0, add(a.pair(0), b.pair(0)));
  out.setPair(2, add(a.pair(2), b.pair(2)));
  out.setPair(4, add(a.pair(4), b.pair(4)));
  out.setPair(6, add(a.pair(6), b.pair(6)));
  out.setPair(8, add(a.pair(8), b.pair(8)));
  out.setPair(10, add(a.pair(10), b.pair(10)));
  out.setPair(12, add(a.pair(12), b.pair(12)));
}

/**
 * Row s of `out` gets the sum of the `length` rows of `terms` from s, for every s that has them. The rows are cut into
 * segments of that length, and a block is the tail of one and the head of the next. Nothing is subtracted, so an
 * outlier leaves no trace in the blocks that lack it.
 */
export function slidingSums(terms: Vector, rows: i32, length: i32, out: Vector): void {
  const scratch = mark();
  const zeros = newVector(WIDTH);
  const heads = rawVector(WIDTH);
  for (let cut = length; cut <= rows; cut += length) {
    for (let s = cut - 1, tail = zeros; s >= cut - length; s--) {
      const block = out.from(s * WIDTH);
      setSum(block, tail, terms.from(s * WIDTH));
      tail = block;
    }
    for (let last = cut, head = zeros; last < min(cut + length - 1, rows); last++, head = heads) {
      const block = out.from((last - length + 1) * WIDTH);
      setSum(heads, head, terms.from(last * WIDTH));
      setSum(block, block, heads);
    }
  }
  release(scratch);
}
