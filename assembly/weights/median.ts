import { Integers, Vector } from '../core/arrays';

/**
 * The row, among the first `count` of `rows`, at whose value half of the absolute weight lies on each side.
 * Quickselect; it overwrites `rows`.
 */
export function weightedMedian(rows: Integers, count: i32, values: Vector, weights: Vector): i32 {
  let wanted = 0.0;
  for (let i = 0; i < count; i++) wanted += 0.5 * abs(weights[rows[i]]);
  while (true) {
    const pivotRow = rows[count >> 1];
    const pivot = values[pivotRow];
    let below = 0.0;
    let equal = 0.0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      below += select(abs(weights[row]), 0, values[row] < pivot);
      equal += select(abs(weights[row]), 0, values[row] === pivot);
    }
    const isBelow = below > wanted;
    if (!isBelow) wanted -= below + equal;
    if (!isBelow && wanted <= 0) return pivotRow;

    let left = 0;
    for (let i = 0; i < count; i++) {
      const row = rows[i];
      rows[left] = row;
      left += <i32>(isBelow ? values[row] < pivot : values[row] > pivot);
    }
    if (left === 0) return pivotRow;
    count = left;
  }
}
