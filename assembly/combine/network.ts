// Batcher's odd-even merge sort, within each row of some columns. Storing is what takes the time, so eight
// columns at a time stay in registers wherever they can. The number in a name is the value's place, and the letter is
// the layer of the network that put it there.

import { Columns, Vector } from '../core/arrays';
import { greater, lesser } from '../core/lanes';

/** The columns that `sortRows` needs for so many members. Those after the members' own hold infinity. */
export function paddedCount(count: i32): i32 {
  return count <= 8 ? 8 : 2 << (31 - clz(count - 1));
}

export function sortRows(rows: i32, count: i32, members: Columns, sorted: Columns): void {
  for (let from = 0; from < count; from += 8) sortEight(rows, tail(members, from), tail(sorted, from));
  for (let size = 16; size < 2 * count; size *= 2) {
    for (let from = 0; from + size / 2 < count; from += size)
      merge(rows, tail(sorted, from), size, min(size, count - from));
  }
}

/** The columns from the given one on, with no count. */
function tail(columns: Columns, from: i32): Columns {
  return changetype<Columns>(changetype<usize>(columns) + 4 * from);
}

/** Merges the sorted halves of `size` columns, of which the first `count` are members. */
function merge(rows: i32, columns: Columns, size: i32, count: i32): void {
  for (let from = 0; from < min(size / 8, count - size / 2); from++) mergeFours(rows, tail(columns, from), size / 8);
  for (let gap = size / 16; gap > 0; gap >>= 1) {
    for (let low = gap; low + gap < count; low++) {
      if (low & gap) exchange(rows, columns[low], columns[low + gap]);
    }
  }
}

/** Stores to one cache line follow each other, because the processor then makes two a cycle. */
function exchange(rows: i32, low: Vector, high: Vector): void {
  for (const end = low.from((rows + 7) & ~7); low !== end; low = low.from(8), high = high.from(8)) {
    const a0 = low.pair(0);
    const b0 = high.pair(0);
    const a1 = low.pair(2);
    const b1 = high.pair(2);
    const a2 = low.pair(4);
    const b2 = high.pair(4);
    const a3 = low.pair(6);
    const b3 = high.pair(6);
    low.setPair(0, lesser(a0, b0));
    low.setPair(2, lesser(a1, b1));
    low.setPair(4, lesser(a2, b2));
    low.setPair(6, lesser(a3, b3));
    high.setPair(0, greater(b0, a0));
    high.setPair(2, greater(b1, a1));
    high.setPair(4, greater(b2, a2));
    high.setPair(6, greater(b3, a3));
  }
}

/** Merges two sorted fours among the columns that are `gap` apart. */
function mergeFours(rows: i32, columns: Columns, gap: i32): void {
  const column0 = columns[0];
  const column1 = columns[gap];
  const column2 = columns[2 * gap];
  const column3 = columns[3 * gap];
  const column4 = columns[4 * gap];
  const column5 = columns[5 * gap];
  const column6 = columns[6 * gap];
  const column7 = columns[7 * gap];
  for (let t = 0; t < rows; t += 2) {
    const a0 = column0.pair(t);
    const a4 = column4.pair(t);
    const b0 = lesser(a0, a4);
    const b4 = greater(a4, a0);
    const a1 = column1.pair(t);
    const a5 = column5.pair(t);
    const b1 = lesser(a1, a5);
    const b5 = greater(a5, a1);
    const a2 = column2.pair(t);
    const a6 = column6.pair(t);
    const b2 = lesser(a2, a6);
    const b6 = greater(a6, a2);
    const a3 = column3.pair(t);
    const a7 = column7.pair(t);
    const b3 = lesser(a3, a7);
    const b7 = greater(a7, a3);
    const c2 = lesser(b2, b4);
    const c4 = greater(b4, b2);
    const c3 = lesser(b3, b5);
    const c5 = greater(b5, b3);
    column0.setPair(t, b0);
    column1.setPair(t, lesser(b1, c2));
    column2.setPair(t, greater(c2, b1));
    column3.setPair(t, lesser(c3, c4));
    column4.setPair(t, greater(c4, c3));
    column5.setPair(t, lesser(c5, b6));
    column6.setPair(t, greater(b6, c5));
    column7.setPair(t, b7);
  }
}

function sortEight(rows: i32, inputs: Columns, outputs: Columns): void {
  for (let t = 0; t < rows; t += 2) {
    const a0 = inputs[0].pair(t);
    const a1 = inputs[1].pair(t);
    const a2 = inputs[2].pair(t);
    const a3 = inputs[3].pair(t);
    const a4 = inputs[4].pair(t);
    const a5 = inputs[5].pair(t);
    const a6 = inputs[6].pair(t);
    const a7 = inputs[7].pair(t);
    const b0 = lesser(a0, a2);
    const b2 = greater(a2, a0);
    const b1 = lesser(a1, a3);
    const b3 = greater(a3, a1);
    const b4 = lesser(a4, a6);
    const b6 = greater(a6, a4);
    const b5 = lesser(a5, a7);
    const b7 = greater(a7, a5);
    const c0 = lesser(b0, b4);
    const c4 = greater(b4, b0);
    const c1 = lesser(b1, b5);
    const c5 = greater(b5, b1);
    const c2 = lesser(b2, b6);
    const c6 = greater(b6, b2);
    const c3 = lesser(b3, b7);
    const c7 = greater(b7, b3);
    const d0 = lesser(c0, c1);
    const d1 = greater(c1, c0);
    const d2 = lesser(c2, c3);
    const d3 = greater(c3, c2);
    const d4 = lesser(c4, c5);
    const d5 = greater(c5, c4);
    const d6 = lesser(c6, c7);
    const d7 = greater(c7, c6);
    const e2 = lesser(d2, d4);
    const e4 = greater(d4, d2);
    const e3 = lesser(d3, d5);
    const e5 = greater(d5, d3);
    const f1 = lesser(d1, e4);
    const f4 = greater(e4, d1);
    const f3 = lesser(e3, d6);
    const f6 = greater(d6, e3);
    const g1 = lesser(f1, e2);
    const g2 = greater(e2, f1);
    const g3 = lesser(f3, f4);
    const g4 = greater(f4, f3);
    const g5 = lesser(e5, f6);
    const g6 = greater(f6, e5);
    outputs[0].setPair(t, d0);
    outputs[1].setPair(t, g1);
    outputs[2].setPair(t, g2);
    outputs[3].setPair(t, g3);
    outputs[4].setPair(t, g4);
    outputs[5].setPair(t, g5);
    outputs[6].setPair(t, g6);
    outputs[7].setPair(t, d7);
  }
}
