import { Columns, Integers, Matrix, newMatrix, rawVector, Vector } from '../core/arrays';
import { add, addProduct, mul, splat, sub, subProduct, total } from '../core/lanes';
import { take } from '../core/memory';
import { addScaled, demean, dot, fill } from '../linalg/vectors';

/** Losses that differ by less than this share of their size differ by rounding. */
const ROUNDING = 1e-12;

/**
 * Differences between mean losses, and their exact standard errors under the stationary bootstrap (Politis and Romano
 * 1994, lemma 1). For a centred series x of n rows, with q = 1 - 1 / block length and rows counted round a circle,
 *
 *     n^2 variance = sum over t of x[t] w[t],   w[t] = x[t] + 2 sum over 0 < i < n of (1 - i / n) q^i x[t - i].
 *
 * w is linear in x, so it is found once for each series and serves every difference.
 */
@unmanaged
export class Contrasts {
  /** The index of one more series, which `setAverage` makes. */
  average: i32;
  private means: Vector;
  private sizes: Vector;
  private centred: Matrix;
  private smoothed: Matrix;

  static of(rows: i32, losses: Columns, blockLength: f64): Contrasts {
    const count = losses.count;
    const contrasts = changetype<Contrasts>(take(offsetof<Contrasts>()));
    contrasts.average = count;
    contrasts.means = rawVector(count + 1);
    contrasts.sizes = rawVector(count + 1);
    contrasts.centred = newMatrix(count + 1, rows);
    contrasts.smoothed = newMatrix(count + 1, rows);
    for (let j = 0; j < count; j++) {
      contrasts.means[j] = demean(contrasts.centred[j], losses[j], rows);
      contrasts.sizes[j] = Math.sqrt(dot(losses[j], losses[j], rows) / rows);
    }
    for (let j = 0; j < count; j += 2) contrasts.smooth(j, min(j + 1, count - 1), 1 - 1 / blockLength);
    return contrasts;
  }

  /** Makes the series `average` the average of those listed. */
  setAverage(members: Integers, count: i32): void {
    const average = this.average;
    const rows = this.centred.columns;
    const share = 1 / <f64>count;
    fill(this.centred[average], 0, rows);
    fill(this.smoothed[average], 0, rows);
    this.means[average] = this.sizes[average] = 0;
    for (let k = 0; k < count; k++) {
      const j = members[k];
      addScaled(this.centred[average], share, this.centred[j], rows);
      addScaled(this.smoothed[average], share, this.smoothed[j], rows);
      this.means[average] += share * this.means[j];
      this.sizes[average] += share * this.sizes[j];
    }
  }

  gap(i: i32, j: i32): f64 {
    return this.means[i] - this.means[j];
  }

  /** One over the gap's standard error. It is 0 for equal series, and finite for those a constant apart. */
  weight(i: i32, j: i32): f64 {
    const x = this.centred[i];
    const otherX = this.centred[j];
    const w = this.smoothed[i];
    const otherW = this.smoothed[j];
    const rows = this.centred.columns;
    let sum = splat(0);
    for (let t = 0; t < rows; t += 2) {
      sum = addProduct(sum, sub(x.pair(t), otherX.pair(t)), sub(w.pair(t), otherW.pair(t)));
    }
    const error = Math.sqrt(max(total(sum), 0)) / rows;
    const noise = ROUNDING * max(this.sizes[i], this.sizes[j]);
    return max(error, Math.abs(this.gap(i, j))) > noise ? 1 / max(error, noise) : 0;
  }

  /** Finds w for two series in one pass, by carrying the sums of q^i x[t - i] with and without the taper. */
  private smooth(left: i32, right: i32, q: f64): void {
    const x = this.centred[left];
    const otherX = this.centred[right];
    const rows = this.centred.columns;
    const step = 1 / <f64>rows;
    let geometric = splat(0);
    let tapered = splat(0);
    // Powers this small add nothing, and would go on to be slow subnormal numbers.
    for (let i = 1, power = q; i <= rows && power > 1e-30; i++, power *= q) {
      const term = mul(splat(power), x.beside(otherX, rows - i));
      geometric = add(geometric, term);
      tapered = addProduct(tapered, splat(1 - i * step), term);
    }
    // The row that joins the geometric sum also leaves it, from a full circle back.
    const joining = splat(1 - Math.pow(q, rows));
    for (let t = 0; t < rows; t++) {
      const value = x.beside(otherX, t);
      this.smoothed[left].setBeside(this.smoothed[right], t, addProduct(value, splat(2), tapered));
      geometric = mul(splat(q), addProduct(geometric, joining, value));
      tapered = subProduct(mul(splat(q), add(tapered, value)), splat(step), geometric);
    }
  }
}
