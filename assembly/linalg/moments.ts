import { Columns, Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { addProduct, greater, mul, splat, sub } from '../core/lanes';
import { take } from '../core/memory';
import { fill } from './vectors';

/** A sum of squares that falls below this share of its peak has lost too many digits to subtraction. */
const CANCELLATION_LIMIT = 1e-3;
/** Rounding builds up as rows leave, so the moments are rebuilt each time the window has turned over this often. */
const MOST_TURNOVERS = 8;

/**
 * Means and centred cross-products of some columns over a moving window of rows, by Welford's updates.
 * Values are measured from a row of the window, so a large level costs no digits and a constant has a scatter of
 * exactly 0. When an outlier leaves the window the moments are rebuilt, so they always equal a fresh computation.
 */
@unmanaged
export class Moments {
  columns: Columns;
  from: i32;
  to: i32;
  /** The sum over the window of (a - mean a)(b - mean b), for every two columns; symmetric. */
  scatter: Matrix;
  private anchor: Vector;
  /** The means, less the anchor. */
  private offset: Vector;
  private deviation: Vector;
  private peak: Vector;
  private removed: i32;

  /** Moments of an empty window, in scratch memory. */
  static of(columns: Columns): Moments {
    const moments = changetype<Moments>(take(offsetof<Moments>()));
    moments.columns = columns;
    moments.from = moments.to = moments.removed = 0;
    moments.scatter = newMatrix(columns.count, columns.count);
    moments.anchor = newVector(columns.count);
    moments.offset = newVector(columns.count);
    moments.deviation = newVector(columns.count);
    moments.peak = newVector(columns.count);
    return moments;
  }

  @inline
  get count(): i32 {
    return this.to - this.from;
  }

  @inline
  mean(column: i32): f64 {
    return this.anchor[column] + this.offset[column];
  }

  /** Every column's value in `row` less its mean. The next move or call overwrites the vector. */
  deviations(row: i32): Vector {
    const columns = this.columns;
    const deviation = this.deviation;
    for (let j = 0; j < columns.count; j += 2) {
      const anchored = sub(columns[j].beside(columns.partner(j), row), this.anchor.pair(j));
      deviation.setPair(j, sub(anchored, this.offset.pair(j)));
    }
    deviation[columns.count] = 0;
    return deviation;
  }

  /** Makes the window rows `from` up to but not including `to`. Returns whether it changed. */
  moveTo(from: i32, to: i32): bool {
    if (from === this.from && to === this.to) return false;
    const slides = this.count > 0 && from >= this.from && from < this.to && to >= this.to;
    if (!slides) this.restart(from);
    this.extendTo(to);
    if (from > this.from && !this.shrinkTo(from)) {
      this.restart(from);
      this.extendTo(to);
    }
    return true;
  }

  private restart(from: i32): void {
    const size = this.columns.count;
    this.from = this.to = from;
    this.removed = 0;
    for (let j = 0; j < size; j++) this.anchor[j] = this.columns[j][from];
    fill(this.offset, 0, size);
    fill(this.peak, 0, size);
    fill(this.scatter.values, 0, size * this.scatter.stride);
  }

  private extendTo(to: i32): void {
    for (; this.to < to; this.to++) this.update(this.to, 1);
  }

  /** Returns whether the moments can still be trusted. */
  private shrinkTo(from: i32): bool {
    const size = this.columns.count;
    const peak = this.peak;
    for (let j = 0; j < size; j++) this.deviation[j] = this.scatter[j][j];
    for (let j = 0; j < size; j += 2) peak.setPair(j, greater(peak.pair(j), this.deviation.pair(j)));
    this.removed += from - this.from;
    for (; this.from < from; this.from++) this.update(this.from, -1);
    for (let j = 0; j < size; j++) if (this.scatter[j][j] < CANCELLATION_LIMIT * peak[j]) return false;
    return this.removed < MOST_TURNOVERS * this.count;
  }

  /** Adds a row (direction 1) or takes it out (-1). */
  private update(row: i32, direction: f64): void {
    const deviation = this.deviations(row);
    const scatter = this.scatter;
    const stride = scatter.stride;
    const step = direction / (this.count + direction);
    const offset = this.offset;
    // Scaling both factors by the root of the weight keeps the matrix symmetric to the last bit.
    const root = splat(Math.sqrt(Math.abs(step) * this.count));
    for (let j = 0; j < stride; j += 2) {
      offset.setPair(j, addProduct(offset.pair(j), splat(step), deviation.pair(j)));
      deviation.setPair(j, mul(root, deviation.pair(j)));
    }
    for (let i = 0; i < scatter.rows; i++) {
      const products = scatter[i];
      const factor = splat(direction * deviation[i]);
      for (let j = 0; j < stride; j += 2) products.setPair(j, addProduct(products.pair(j), factor, deviation.pair(j)));
    }
  }
}
