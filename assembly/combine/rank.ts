import { Integers, Matrix, Vector } from '../core/arrays';

/**
 * Row t of `orders` lists the columns from the least value in row t of `values` to the greatest; of two equal
 * values the earlier column comes first. Ranks change little from one row to the next, so each row is an insertion
 * sort of the order before it.
 */
export function rankRows(first: i32, end: i32, values: Matrix, orders: Integers): void {
  const count = values.columns;
  let previous = orders.from(first * count);
  for (let j = 0; j < count; j++) previous[j] = j;
  for (let t = first; t < end; t++) {
    const row = values[t];
    const order = orders.from(t * count);
    let greatest = -Infinity;
    for (let rank = 0; rank < count; rank++) {
      const column = previous[rank];
      const value = row[column];
      let place = rank;
      if (value > greatest) greatest = value;
      else {
        for (; place > 0; place--) {
          const other = order[place - 1];
          if (row[other] < value || (row[other] === value && other < column)) break;
          order[place] = other;
        }
      }
      order[place] = column;
    }
    previous = order;
  }
}

/** Gives the member of rank r the weight `byRank[r]`, for the first `used` ranks. */
export function rankAverage(
  first: i32,
  end: i32,
  table: Matrix,
  orders: Integers,
  byRank: Vector,
  used: i32,
  out: Vector,
): void {
  const count = table.columns;
  for (let t = first; t < end; t++) {
    const forecasts = table[t];
    const order = orders.from(t * count);
    let sum = 0.0;
    for (let rank = 0; rank < used; rank++) sum += byRank[rank] * forecasts[order[rank]];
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
