// The sums of every block of one length, from which a resample's sums cost its number of blocks, not of rows.

import { Integers, rawVector, Vector } from '../core/arrays';
import { add } from '../core/lanes';
import { mark, release } from '../core/memory';

/** The numbers in a row of a table. */
export const WIDTH = 14;

const ZEROS = changetype<Vector>(memory.data(8 * WIDTH, 16));

/** Turns row numbers into the places where those rows of a table start, which spares every pass a multiplication. */
export function rowsToElements(rows: Integers, count: i32, width: i32): void {
  for (let i = 0; i < count; i += 4) rows.setQuad(i, i32x4.mul(rows.quad(i), i32x4.splat(width)));
}

/** The sum of the `count` rows that start at the elements `picks` of `table`. Two rows fit in registers in two parts. */
export function sumRows(table: Vector, picks: Integers, count: i32, out: Vector): void {
  const end = picks.from(count & ~1);
  const odd = count & 1 ? table.from(end[0]) : ZEROS;
  let a = odd.pair(0);
  let b = odd.pair(2);
  let c = odd.pair(4);
  let d = odd.pair(6);
  for (let pick = picks; pick !== end; pick = pick.from(2)) {
    const row = table.from(pick[0]);
    const next = table.from(pick[1]);
    a = add(a, add(row.pair(0), next.pair(0)));
    b = add(b, add(row.pair(2), next.pair(2)));
    c = add(c, add(row.pair(4), next.pair(4)));
    d = add(d, add(row.pair(6), next.pair(6)));
  }
  out.setPair(0, a);
  out.setPair(2, b);
  out.setPair(4, c);
  out.setPair(6, d);

  let e = odd.pair(8);
  let f = odd.pair(10);
  let g = odd.pair(12);
  for (let pick = picks; pick !== end; pick = pick.from(2)) {
    const row = table.from(pick[0]);
    const next = table.from(pick[1]);
    e = add(e, add(row.pair(8), next.pair(8)));
    f = add(f, add(row.pair(10), next.pair(10)));
    g = add(g, add(row.pair(12), next.pair(12)));
  }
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
  const heads = rawVector(WIDTH);
  for (let cut = length; cut <= rows; cut += length) {
    for (let s = cut - 1, tail = ZEROS; s >= cut - length; s--) {
      const block = out.from(s * WIDTH);
      setSum(block, tail, terms.from(s * WIDTH));
      tail = block;
    }
    for (let last = cut, head = ZEROS; last < min(cut + length - 1, rows); last++, head = heads) {
      const block = out.from((last - length + 1) * WIDTH);
      setSum(heads, head, terms.from(last * WIDTH));
      setSum(block, block, heads);
    }
  }
  release(scratch);
}
