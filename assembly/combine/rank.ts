import { Columns, Integers, Matrix, newIntegers, Vector } from '../core/arrays';
import { lefts } from '../core/lanes';
import { mark, release } from '../core/memory';

/** Columns ranked in one pass: four vectors of four lanes. */
const BLOCK = 16;

/** Lays series side by side, a row for each date. */
export function tabulate(first: i32, end: i32, series: Columns, table: Matrix): void {
  for (let t = first; t < end; t++) {
    const row = table[t];
    for (let j = 0; j < series.count; j += 2) row.setPair(j, series[j].beside(series.partner(j), t));
  }
}

/**
 * Row t of `orders` lists the columns from the least value in row t of `values` to the greatest; of two equal
 * values the earlier column comes first.
 *
 * A column's rank is the number of values below its own. Counting them has no branches to mispredict, and in single
 * precision takes four at a time. Rounding keeps the order of values unless it makes them equal; then the ranks add up
 * to too little, and that row is sorted exactly.
 */
export function rankRows(first: i32, end: i32, values: Matrix, orders: Integers): void {
  const scratch = mark();
  const count = values.columns;
  const keys = newIntegers(count + BLOCK);
  const ranks = newIntegers(count + BLOCK);
  for (let t = first; t < end; t++) {
    const row = values[t];
    const order = orders.from(t * count);
    for (let j = 0; j < count; j += 4) keys.setQuad(j, inline.always(singles(row, j)));
    for (let j = 0; j < count; j += BLOCK) countBelow(keys, count, j, ranks);
    let rankSum = 0;
    for (let j = 0; j < count; j++) {
      const rank = ranks[j];
      order[rank] = j;
      rankSum += rank;
    }
    if (2 * rankSum < count * (count - 1)) insertionSort(row, count, t > first ? order.from(-count) : null, order);
  }
  release(scratch);
}

function singles(row: Vector, j: i32): v128 {
  return lefts(f32x4.demote_f64x2_zero(row.pair(j)), f32x4.demote_f64x2_zero(row.pair(j + 2)));
}

/** A comparison that holds gives -1, so subtracting it counts. */
function countBelow(keys: Integers, count: i32, from: i32, ranks: Integers): void {
  const a = keys.quad(from);
  const b = keys.quad(from + 4);
  const c = keys.quad(from + 8);
  const d = keys.quad(from + 12);
  let belowA = i32x4.splat(0);
  let belowB = belowA;
  let belowC = belowA;
  let belowD = belowA;
  for (let j = 0; j < count; j++) {
    const key = keys.fourTimes(j);
    belowA = i32x4.sub(belowA, f32x4.lt(key, a));
    belowB = i32x4.sub(belowB, f32x4.lt(key, b));
    belowC = i32x4.sub(belowC, f32x4.lt(key, c));
    belowD = i32x4.sub(belowD, f32x4.lt(key, d));
  }
  ranks.setQuad(from, belowA);
  ranks.setQuad(from + 4, belowB);
  ranks.setQuad(from + 8, belowC);
  ranks.setQuad(from + 12, belowD);
}

/** Ranks change little from one row to the next, so it starts from the `previous` row's order, if there is one. */
function insertionSort(row: Vector, count: i32, previous: Integers | null, order: Integers): void {
  for (let rank = 0; rank < count; rank++) {
    const column = previous ? previous[rank] : rank;
    const value = row[column];
    let place = rank;
    for (; place > 0; place--) {
      const other = order[place - 1];
      if (row[other] < value || (row[other] === value && other < column)) break;
      order[place] = other;
    }
    order[place] = column;
  }
}

/** Gives the member of rank r the weight `byRank[r]`. */
export function rankAverage(
  first: i32,
  end: i32,
  members: Columns,
  orders: Integers,
  byRank: Vector,
  out: Vector,
): void {
  const count = members.count;
  for (let t = first; t < end; t++) {
    const order = orders.from(t * count);
    let sum = 0.0;
    for (let rank = 0; rank < count; rank++) sum += byRank[rank] * members[order[rank]][t];
    out[t] = sum;
  }
}

/** The weights that `rankAverage` gives each member. */
export function rankWeights(first: i32, end: i32, orders: Integers, byRank: Vector, weights: Matrix): void {
  const count = weights.columns;
  for (let t = first; t < end; t++) {
    for (let rank = 0; rank < count; rank++) weights[t][orders[t * count + rank]] = byRank[rank];
  }
}
