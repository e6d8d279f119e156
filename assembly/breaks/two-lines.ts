// With no terms, a threshold regression is two separate lines. One lane fits the lowest rows and the other the highest,
// each growing a row at a time, so one pass gives both sides of every split and nothing is subtracted from a total.

import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, div, leftOf, mul, rightOf, splat, sub, subProduct, total } from '../core/lanes';
import { take } from '../core/memory';
import { areApart, SortedRows } from '../core/sorted-rows';

// A row of `fits` has a pair of each: for so many of the lowest rows, and of the highest.
const MEAN_X = 0;
const MEAN_Y = 2;
const SLOPE = 4;
const SCATTER = 6;

/** Where x hardly varies on a side, or the lines leave hardly anything, rounding could choose the split. */
const DOUBTFUL = 1e-6;

@unmanaged
export class TwoLines {
  threshold: f64;
  /** The lines at or below the threshold, and above it. */
  meanX: v128;
  meanY: v128;
  slope: v128;
  private fits: Matrix;
  /** Element n is 1 / n. */
  private shares: Vector;
  /** Element n is what each side explains when the lower has n rows. */
  private lower: Vector;
  private upper: Vector;

  static of(mostRows: i32): TwoLines {
    const lines = changetype<TwoLines>(take(offsetof<TwoLines>()));
    lines.fits = newMatrix(mostRows + 1, SCATTER + 2);
    lines.shares = newVector(mostRows + 1);
    lines.lower = newVector(mostRows + 1);
    lines.upper = newVector(mostRows + 1);
    for (let n = 1; n <= mostRows; n++) lines.shares[n] = 1 / <f64>n;
    return lines;
  }

  /** Fits the window's `count` rows, with at least `least` on each side. It declines a window that is in doubt. */
  fit(y: Vector, x: Vector, sorted: SortedRows, count: i32, least: i32): bool {
    const most = count - least;
    if (most < least) return false;
    const squares = this.fitSides(y, x, sorted, count, most);
    const bound = splat(DOUBTFUL * total(this.fits[most].pair(SCATTER)));
    if (!i64x2.all_true(f64x2.gt(this.fits[least].pair(SCATTER), bound))) return false;

    const lower = this.lower;
    const upper = this.upper;
    let best = 0;
    let greatest = 0.0;
    for (let pair = least; pair <= most; pair += 2) {
      if (!v128.any_true(f64x2.gt(add(lower.pair(pair), upper.pair(pair)), splat(greatest)))) continue;
      for (let n = pair; n <= min(pair + 1, most); n++) {
        if (!(lower[n] + upper[n] > greatest && areApart(sorted.value(n - 1), sorted.value(n)))) continue;
        best = n;
        greatest = lower[n] + upper[n];
      }
    }
    if (best === 0 || !(squares - greatest > DOUBTFUL * squares)) return false;

    const below = this.fits[best];
    const above = this.fits[count - best].from(1);
    this.threshold = 0.5 * (sorted.value(best - 1) + sorted.value(best));
    this.meanX = add(below.beside(above, MEAN_X), endsOf(x, sorted, count));
    this.meanY = add(below.beside(above, MEAN_Y), y.twice(0));
    this.slope = below.beside(above, SLOPE);
    return true;
  }

  /** Gives the line of the side that `variable` is on, in the lanes: its value at x, and its slope. */
  at(x: f64, variable: f64): v128 {
    const values = addProduct(this.meanY, this.slope, sub(splat(x), this.meanX));
    return variable <= this.threshold
      ? f64x2(leftOf(values), leftOf(this.slope))
      : f64x2(rightOf(values), rightOf(this.slope));
  }

  /** Values are measured from one of their own, so a level costs no digits. Returns the sum of squares of y. */
  private fitSides(y: Vector, x: Vector, sorted: SortedRows, count: i32, most: i32): f64 {
    const rows = sorted.rows;
    const shares = this.shares;
    const lower = this.lower;
    const upper = this.upper;
    const anchorX = endsOf(x, sorted, count);
    const anchorY = y.twice(0);
    let sumX = splat(0);
    let sumY = sumX;
    let sumXX = sumX;
    let sumXY = sumX;
    for (let n = 1, fit = this.fits[1]; n <= most; n++, fit = fit.from(SCATTER + 2)) {
      const low = rows[n - 1];
      const high = rows[count - n];
      const xs = sub(x.from(low).beside(x.from(high), 0), anchorX);
      const ys = sub(y.from(low).beside(y.from(high), 0), anchorY);
      sumX = add(sumX, xs);
      sumY = add(sumY, ys);
      sumXX = addProduct(sumXX, xs, xs);
      sumXY = addProduct(sumXY, xs, ys);
      const meanX = mul(sumX, shares.twice(n));
      const meanY = mul(sumY, shares.twice(n));
      const scatter = subProduct(sumXX, meanX, sumX);
      const product = subProduct(sumXY, meanX, sumY);
      const slope = div(product, scatter);
      lower.from(n).setBeside(upper.from(count - n), 0, addProduct(mul(meanY, sumY), slope, product));
      fit.setPair(MEAN_X, meanX);
      fit.setPair(MEAN_Y, meanY);
      fit.setPair(SLOPE, slope);
      fit.setPair(SCATTER, scatter);
    }
    let squares = splat(0);
    for (let s = count & 1; s < count; s += 2)
      squares = addProduct(squares, sub(y.pair(s), anchorY), sub(y.pair(s), anchorY));
    return total(squares);
  }
}

/** The values in the lowest row and in the highest. */
function endsOf(x: Vector, sorted: SortedRows, count: i32): v128 {
  return x.from(sorted.rows[0]).beside(x.from(sorted.rows[count - 1]), 0);
}
