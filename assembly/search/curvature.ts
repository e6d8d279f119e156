import { newVector, Vector } from '../core/arrays';
import { addProduct, splat, total } from '../core/lanes';
import { take } from '../core/memory';
import { addScaled, copy, dot, fill, setScaled } from '../linalg/vectors';

/**
 * BFGS's estimate of minus the inverse of the Hessian. With hundreds of parameters, reading it is what takes the time.
 * So only its lower triangle is kept, and an update is made during the next product: one pass for each step.
 */
@unmanaged
export class Curvature {
  private size: i32;
  /** Row i runs to the end of the pair that holds its diagonal. */
  private triangle: Vector;
  /** The update that is still to be made is `moved` times `change`, plus its transpose. */
  private moved: Vector;
  private change: Vector;
  private product: Vector;

  static of(size: i32): Curvature {
    const curvature = changetype<Curvature>(take(offsetof<Curvature>()));
    curvature.size = size;
    curvature.triangle = newVector((size * (size + 3)) / 2);
    curvature.moved = newVector(size);
    curvature.change = newVector(size);
    curvature.product = newVector(size);
    return curvature;
  }

  reset(variance: f64): void {
    fill(this.moved, 0, this.size);
    fill(this.change, 0, this.size);
    for (let i = 0, row = this.triangle; i < this.size; row = row.from((i++ | 1) + 1)) {
      fill(row, 0, (i | 1) + 1);
      row[i] = variance;
    }
  }

  /** The vector must be followed by a 0. */
  multiply(vector: Vector, out: Vector): void {
    const moved = this.moved;
    const change = this.change;
    for (let i = 0, row = this.triangle; i < this.size; row = row.from((i++ | 1) + 1)) {
      const ownMove = moved.twice(i);
      const ownChange = change.twice(i);
      const own = vector.twice(i);
      let sum = splat(0);
      for (let j = 0; ; j += 2) {
        const cells = addProduct(addProduct(row.pair(j), ownMove, change.pair(j)), ownChange, moved.pair(j));
        row.setPair(j, cells);
        sum = addProduct(sum, cells, vector.pair(j));
        if (j + 1 >= i) break;
        out.setPair(j, addProduct(out.pair(j), cells, own));
      }
      out[i] = total(sum);
    }
    fill(moved, 0, this.size);
    fill(change, 0, this.size);
  }

  /** Learns from a step of `length` times `direction`, the product with `before`. It becomes the product with `after`. */
  learn(length: f64, direction: Vector, before: Vector, after: Vector): void {
    const size = this.size;
    const product = this.product;
    const curvature = length * (dot(direction, before, size) - dot(direction, after, size));
    this.multiply(after, product);
    if (curvature > 0) {
      const moved = this.moved;
      const change = this.change;
      setScaled(moved, length, direction, size);
      // The product with the gradient's fall.
      addScaled(direction, -1, product, size);
      const stretch = 1 + (dot(direction, before, size) - dot(direction, after, size)) / curvature;
      setScaled(change, (0.5 * stretch) / curvature, moved, size);
      addScaled(change, -1 / curvature, direction, size);
      addScaled(product, dot(change, after, size), moved, size);
      addScaled(product, dot(moved, after, size), change, size);
    }
    copy(direction, product, size);
  }
}
