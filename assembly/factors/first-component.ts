import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, mul, splat, sub, total } from '../core/lanes';
import { take } from '../core/memory';
import { addScaled, copy, copyMatrix, dot, setScaled } from '../linalg/vectors';
import { Components } from './components';
import { weighRows } from './rows';

/** The angle to the true eigenvector that may be left. */
const MOST_ANGLE = 1e-12;
/** Beyond these a fresh extraction is quicker: the drift as a share of the gap, and the second eigenvalue over the first. */
const MOST_DRIFT = 0.3;
const MOST_RATIO = 0.92;

/**
 * Follows the first principal component from origin to origin, by Chebyshev iteration from the last one's vector.
 *
 * By Weyl's inequality no eigenvalue but the first can exceed a ceiling: the second eigenvalue at the last full
 * extraction, plus the distance that the matrix has drifted since. A vector whose variance is above the ceiling
 * therefore leads to the first eigenvector, in a number of steps known beforehand. Any other is extracted afresh.
 */
@unmanaged
export class FirstComponent {
  private components: Components;
  /** The matrix at the last full extraction. */
  private anchor: Matrix;
  private previous: Vector;
  private current: Vector;
  private image: Vector;

  /** Keeps the first vector of `components`, which has room for two, up to date. In scratch memory. */
  static of(components: Components): FirstComponent {
    const size = components.vectors.columns;
    const first = changetype<FirstComponent>(take(offsetof<FirstComponent>()));
    first.components = components;
    first.anchor = newMatrix(size, size);
    first.previous = newVector(size);
    first.current = newVector(size);
    first.image = newVector(size);
    components.count = 0;
    return first;
  }

  /** May overwrite `products`. */
  follow(products: Matrix): void {
    if (this.components.count === 2 && this.refine(products)) return;
    copyMatrix(this.anchor, products);
    this.components.extract(products, 2);
  }

  private refine(products: Matrix): bool {
    const size = products.rows;
    const vector = this.components.vectors[0];
    const image = this.image;
    weighRows(vector, products, size, size, image);
    const variance = dot(vector, image, size);
    const second = this.components.values[1];
    const drift = distance(products, this.anchor);
    const ceiling = second + drift;
    if (drift >= MOST_DRIFT * (variance - second) || ceiling >= MOST_RATIO * variance) return false;

    // The residual over the gap bounds the sine of the angle (Davis and Kahan 1970); here twice that bounds its tangent.
    addScaled(image, -variance, vector, size);
    const angle = (2 * Math.sqrt(dot(image, image, size))) / (variance - ceiling);

    // Polynomials in B = 2 A / ceiling - I stay within 1 on the other eigenvalues, and pass `growth` on the first.
    const stretch = (2 * variance) / ceiling - 1;
    let previous = this.previous;
    let current = this.current;
    copy(previous, vector, size);
    setScaled(current, stretch, vector, size);
    addScaled(current, 2 / ceiling, image, size);
    const scale = splat(4 / ceiling);
    for (let growth = stretch, earlier = 1.0; growth * MOST_ANGLE < angle; ) {
      weighRows(current, products, size, size, image);
      const next = previous;
      for (let j = 0; j < size; j += 2) {
        const now = current.pair(j);
        next.setPair(j, sub(mul(scale, image.pair(j)), add(add(now, now), previous.pair(j))));
      }
      previous = current;
      current = next;
      const grown = 2 * stretch * growth - earlier;
      earlier = growth;
      growth = grown;
    }
    setScaled(vector, 1 / Math.sqrt(dot(current, current, size)), current, size);
    return true;
  }
}

/** The Frobenius norm of the difference between matrices of one shape. */
function distance(a: Matrix, b: Matrix): f64 {
  let sum = splat(0);
  for (let i = 0; i < a.rows; i++) {
    const left = a[i];
    const right = b[i];
    let rowSum = splat(0);
    for (let j = 0; j < a.stride; j += 2) {
      const difference = sub(left.pair(j), right.pair(j));
      rowSum = addProduct(rowSum, difference, difference);
    }
    sum = add(sum, rowSum);
  }
  return Math.sqrt(total(sum));
}
