// Normal equations of one shape, solved eight at a time. A small system spends its time starting loops and waiting for
// pivots; side by side, eight share those costs. `LeastSquares` solves one, and drops the same columns.

import { Matrix, newMatrix, Vector } from '../core/arrays';
import { div, mul, splat, subProduct } from '../core/lanes';
import { take } from '../core/memory';
import { DEPENDENCE_LIMIT } from './least-squares';

export const BATCH = 8;

/** One number of each system. */
@unmanaged
class Cell {
  a: v128;
  b: v128;
  c: v128;
  d: v128;

  @inline
  after(cells: i32): Cell {
    return changetype<Cell>(changetype<usize>(this) + cells * offsetof<Cell>());
  }
}

/** out = (out - the sum of left x right over `length` cells) x scale. `left` advances `step` cells a term. */
function reduce(out: Cell, left: Cell, step: i32, right: Cell, length: i32, scale: Cell): void {
  let a = out.a;
  let b = out.b;
  let c = out.c;
  let d = out.d;
  for (const end = right.after(length); right !== end; right = right.after(1), left = left.after(step)) {
    a = subProduct(a, left.a, right.a);
    b = subProduct(b, left.b, right.b);
    c = subProduct(c, left.c, right.c);
    d = subProduct(d, left.d, right.d);
  }
  out.a = mul(a, scale.a);
  out.b = mul(b, scale.b);
  out.c = mul(c, scale.c);
  out.d = mul(d, scale.d);
}

@unmanaged
export class Batch {
  private size: i32;
  /** A square of cells, whose lower triangle becomes the Cholesky factor. Two more rows hold scales and ones. */
  private cells: Matrix;

  /** Room for systems of `size` regressors, in scratch memory. */
  static of(size: i32): Batch {
    const batch = changetype<Batch>(take(offsetof<Batch>()));
    batch.size = size;
    batch.cells = newMatrix(size + 3, (size + 2) * BATCH);
    for (let system = 0; system < BATCH; system++) batch.at(size + 2, 0)[system] = 1;
    return batch;
  }

  /** Takes the lower triangle of a matrix of cross-products, with the regressors first and the target last. */
  load(system: i32, products: Matrix): void {
    const rows = products.rows;
    const stride = products.stride;
    const width = this.cells.stride;
    let source = products.values;
    let target = this.cells.values.from(system);
    // Two rows and two columns a step. What spills over the diagonal or the last row is never read.
    for (let i = 0; i < rows; i += 2, source = source.from(2 * stride), target = target.from(2 * width)) {
      const end = source.from(i + 2);
      let from = source;
      let upper = target;
      do {
        const lower = upper.from(width);
        const below = from.from(stride);
        upper[0] = from[0];
        upper[BATCH] = from[1];
        lower[0] = below[0];
        lower[BATCH] = below[1];
        upper = upper.from(2 * BATCH);
        from = from.from(2);
      } while (from !== end);
    }
  }

  solve(): void {
    const size = this.size;
    const width = size + 2;
    const ones = this.cell(size + 2, 0);
    for (let k = 0; k <= size; k++) {
      const pivot = this.at(k, k);
      const scale = this.scales(k);
      const pivotRow = this.cell(k, 0);
      for (let s = 0; s < BATCH; s += 2) scale.setPair(s, pivot.pair(s));
      reduce(this.cell(k, k), pivotRow, 1, pivotRow, k, ones);
      if (k === size) break;
      for (let s = 0; s < BATCH; s += 2) {
        const isKept = f64x2.gt(pivot.pair(s), mul(splat(DEPENDENCE_LIMIT), scale.pair(s)));
        scale.setPair(s, v128.and(div(splat(1), f64x2.sqrt(pivot.pair(s))), isKept));
      }
      for (let i = k + 1, row = pivotRow; i <= size; i++) {
        row = row.after(width);
        const cell = row.after(k);
        inline.always(reduce(cell, row, 1, pivotRow, k, changetype<Cell>(scale)));
      }
    }
    for (let k = size - 1; k >= 0; k--) {
      const slope = this.cell(size, k);
      reduce(slope, this.cell(k + 1, k), width, slope.after(1), size - k - 1, this.cell(size + 1, k));
    }
  }

  // What `solve` found, with an element for each system.

  @inline
  slopes(regressor: i32): Vector {
    return this.at(this.size, regressor);
  }

  /** 0 marks a dropped regressor. */
  @inline
  scales(regressor: i32): Vector {
    return this.at(this.size + 1, regressor);
  }

  @inline
  get residualSquares(): Vector {
    return this.at(this.size, this.size);
  }

  @inline
  get totalSquares(): Vector {
    return this.scales(this.size);
  }

  @inline
  private at(i: i32, j: i32): Vector {
    return this.cells[i].from(j * BATCH);
  }

  @inline
  private cell(i: i32, j: i32): Cell {
    return changetype<Cell>(this.at(i, j));
  }
}
