import { Integers, newIntegers, Vector } from './arrays';
import { take } from './memory';

/** The rows of a window that only moves forward, in the order of one column. Rows count from the window's first. */
@unmanaged
export class SortedRows {
  /** The column, from the window's first row. */
  values: Vector;
  /** From the least value to the greatest. Equal values are in the order of time. */
  rows: Integers;
  private column: Vector;
  private from: i32;
  private to: i32;

  static of(column: Vector, mostRows: i32): SortedRows {
    const sorted = changetype<SortedRows>(take(offsetof<SortedRows>()));
    sorted.rows = newIntegers(mostRows);
    sorted.column = column;
    sorted.from = sorted.to = 0;
    return sorted;
  }

  /** The value that has `rank` rows before it. */
  @inline
  value(rank: i32): f64 {
    return this.values[this.rows[rank]];
  }

  moveTo(from: i32, to: i32): void {
    const rows = this.rows;
    const values = this.column.from(from);
    let count = this.to - this.from;
    if (from !== this.from) {
      const before = count;
      count = 0;
      for (let i = 0, shift = from - this.from; i < before; i++) {
        const row = rows[i] - shift;
        rows[count] = row;
        count += <i32>(row >= 0);
      }
    }
    for (; count < to - from; count++) {
      let place = 0;
      for (let end = count; place < end; ) {
        const middle = (place + end) >> 1;
        if (values[rows[middle]] > values[count]) end = middle;
        else place = middle + 1;
      }
      memory.copy(changetype<usize>(rows.from(place + 1)), changetype<usize>(rows.from(place)), 4 * (count - place));
      rows[place] = count;
    }
    this.values = values;
    this.from = from;
    this.to = to;
  }
}

/** Whether a threshold may part two neighbouring values. Equal spreads of rates can differ by rounding alone. */
export function areApart(low: f64, high: f64): bool {
  return high - low > 1e-12 * Math.abs(high);
}
