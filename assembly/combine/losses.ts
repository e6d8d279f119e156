// Past performance of the members. Matrices here have a row for each date and a column for each member.

import { Columns, Matrix, newVector, rawMatrix, Vector } from '../core/arrays';
import { add, addProduct, div, splat, square, sub, total } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { copy, fill, setScaled } from '../linalg/vectors';
import { LEAST_LOSS } from './average';

/** Lays the members side by side. With an odd count the padding column repeats the last. */
export function tabulate(first: i32, end: i32, members: Columns, table: Matrix): void {
  const stride = table.stride;
  for (let j = 0; j < members.count; j += 2) {
    const left = members[j];
    const right = members.partner(j);
    let cell = table[first].from(j);
    for (let t = first; t < end; t++) {
      cell.setPair(0, left.beside(right, t));
      cell = cell.from(stride);
    }
  }
}

/**
 * Row t gets each member's squared errors summed over forecast t's window, the latest with weight 1 and each earlier
 * one discounted once more. The window is split into a tail and a head as in `pairMoments`, so equal histories give
 * equal sums to the last bit. The padding column gets an infinite loss.
 */
export function windowLosses(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  table: Matrix,
  discount: f64,
  losses: Matrix,
): void {
  const scratch = mark();
  const stride = table.stride;
  const tails = rawMatrix(schedule.end, stride);
  const heads = newVector(stride);
  const end = schedule.end;
  const grows = schedule.grows(earliest);
  const discounts = splat(discount);
  let pivot = -1;
  let head = 0;
  let tailWeight = 1.0;
  for (let t = schedule.first; t < end; t++) {
    const from = schedule.from(t, earliest);
    const to = schedule.to(t);
    const row = losses[t];
    if (from > pivot) {
      pivot = to - 1;
      tailWeight = 1;
      fill(heads, 0, stride);
      tabulateTails(from, to, y, table, discount, tails);
      copy(row, tails[from], stride);
    } else if (head === to) {
      copy(row, losses[t - 1], stride);
    } else {
      const actual = y.twice(head);
      const forecasts = table[head];
      const tail = tails[from];
      // While the tail stays whole, the row before serves as the head.
      const earlier = grows ? losses[t - 1] : heads;
      const later = grows ? row : heads;
      tailWeight *= discount;
      for (let j = 0; j < stride; j += 2) {
        const sum = addProduct(square(sub(actual, forecasts.pair(j))), discounts, earlier.pair(j));
        later.setPair(j, sum);
        if (!grows) row.setPair(j, addProduct(sum, splat(tailWeight), tail.pair(j)));
      }
    }
    head = to;
    if (table.columns < stride) row[table.columns] = Infinity;
  }
  release(scratch);
}

function tabulateTails(from: i32, to: i32, y: Vector, table: Matrix, discount: f64, tails: Matrix): void {
  const stride = table.stride;
  let weight = 1.0;
  fill(tails[to], 0, stride);
  for (let s = to - 1; s >= from; s--) {
    const actual = y.twice(s);
    const forecasts = table[s];
    const later = tails[s + 1];
    const tail = tails[s];
    for (let j = 0; j < stride; j += 2) {
      tail.setPair(j, addProduct(later.pair(j), splat(weight), square(sub(actual, forecasts.pair(j)))));
    }
    weight *= discount;
  }
}

/** Weights inversely proportional to the losses (Bates and Granger 1969; Stock and Watson 2004). */
export function inverseLossAverage(
  first: i32,
  end: i32,
  table: Matrix,
  losses: Matrix,
  out: Vector,
  weights: Matrix | null,
): void {
  const stride = table.stride;
  for (let t = first; t < end; t++) {
    const forecasts = table[t];
    const loss = losses[t];
    let weightSum = splat(0);
    let weighted = splat(0);
    for (let j = 0; j < stride; j += 2) {
      const weight = div(splat(1), add(loss.pair(j), splat(LEAST_LOSS)));
      weightSum = add(weightSum, weight);
      weighted = addProduct(weighted, weight, forecasts.pair(j));
      if (weights) weights[t].setPair(j, weight);
    }
    out[t] = total(weighted) / total(weightSum);
    if (weights) setScaled(weights[t], 1 / total(weightSum), weights[t], stride);
  }
}
