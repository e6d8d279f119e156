import { Matrix, newMatrix, newVector, rawMatrix, Vector } from '../core/arrays';
import { mark, release, take } from '../core/memory';
import { diagonalise, reflectBack, tridiagonalise } from '../linalg/eigen';
import { DEPENDENCE_LIMIT } from '../linalg/least-squares';
import { copy, setScaled } from '../linalg/vectors';
import { Tridiagonal } from './tridiagonal';

/**
 * The leading principal components of a matrix of cross-products that changes a little from one origin to the next.
 * The search for each eigenvalue starts from the last origin's. That decides how long it takes, never what it finds.
 */
@unmanaged
export class Components {
  /** How many were found: those asked for, less any that have no variance. */
  count: i32;
  values: Vector;
  /** One in each row. */
  vectors: Matrix;
  private trace: f64;
  /** The number of columns that are not constant. */
  private varying: i32;
  private reduced: Tridiagonal;
  private image: Vector;

  /** Room for `most` components of `size` columns, in scratch memory. */
  static of(size: i32, most: i32): Components {
    const components = changetype<Components>(take(offsetof<Components>()));
    components.values = newVector(most);
    components.vectors = newMatrix(most, size);
    components.reduced = Tridiagonal.of(size, most);
    components.image = newVector(size);
    components.trace = 1;
    for (let k = 0; k < most; k++) components.values[k] = 1 / <f64>(k + 2);
    return components;
  }

  /** Overwrites `products`, of which it reads what `tridiagonalise` does. */
  extract(products: Matrix, wanted: i32): void {
    const reduced = this.reduced;
    const size = reduced.size;
    let trace = 0.0;
    this.varying = 0;
    for (let j = 0; j < size; j++) {
      trace += products[j][j];
      if (products[j][j] > 0) this.varying++;
    }
    this.count = trace > 0 ? min(wanted, this.varying) : 0;
    if (this.count === 0) return;

    setScaled(this.values, trace / this.trace, this.values, this.vectors.rows);
    this.trace = trace;
    tridiagonalise(products, size, reduced.diagonal, reduced.offDiagonal, this.image);
    if (!reduced.findLargest(this.count, trace, this.values, this.vectors)) this.findAll();
    while (this.values[this.count - 1] <= DEPENDENCE_LIMIT * trace) this.count--;
    reflectBack(products, size, this.count, this.vectors);
  }

  /**
   * The number of components, from 1 to `count`, that minimises ICp3 (Bai and Ng 2002): ln(variance left) + k ln(m) / m,
   * with m the lesser of the rows and the columns. As many components as columns leave nothing, so are no candidate.
   */
  countByIcp3(rows: i32): i32 {
    const shorter = <f64>min(rows, this.varying);
    const growth = Math.exp(Math.log(shorter) / shorter);
    let best = min(this.count, 1);
    let least = Infinity;
    let left = this.trace;
    let penalty = 1.0;
    for (let k = 1; k <= min(this.count, this.varying - 1); k++) {
      left -= this.values[k - 1];
      penalty *= growth;
      if (left * penalty >= least) continue;
      least = left * penalty;
      best = k;
    }
    return best;
  }

  /** The slower way, which keeps the vectors of equal eigenvalues orthogonal. */
  private findAll(): void {
    const scratch = mark();
    const reduced = this.reduced;
    const all = rawMatrix(reduced.size, reduced.size);
    diagonalise(reduced.size, reduced.diagonal, reduced.offDiagonal, all);
    copy(this.values, reduced.diagonal, this.count);
    copy(this.vectors.values, all.values, this.count * all.stride);
    release(scratch);
  }
}
