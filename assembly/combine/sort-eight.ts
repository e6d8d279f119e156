import { Columns, newColumns, rawVector } from '../core/arrays';
import { greater, lesser } from '../core/lanes';
import { fill } from '../linalg/vectors';

/**
 * Sorts up to eight members within each row. The 19 comparisons fit in registers. The number in a name is the value's place, and
 * the letter is the layer of the network that put it there.
 */
export function sortEight(rows: i32, members: Columns, sorted: Columns): void {
  const padding = rawVector(rows);
  fill(padding, Infinity, rows + 1);
  const inputs = newColumns(8);
  const outputs = newColumns(8);
  for (let j = 0; j < 8; j++) {
    inputs[j] = j < members.count ? members[j] : padding;
    outputs[j] = j < members.count ? sorted[j] : padding;
  }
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
