import { Matrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, lanes, mul, splat, sub, subProduct, total } from '../core/lanes';
import { mark, release } from '../core/memory';
import { addScaled, dot, fill, setScaled } from './vectors';

const MOST_SHIFTS = 60;
/** A sum of squares below this counts as 0, because its reciprocal could overflow. */
const NEGLIGIBLE = 1e-280;

/**
 * Every eigenvalue of the leading `size` x `size` block of a symmetric matrix, largest first, with the unit
 * eigenvectors in the rows of `vectors`. Householder reduction, then implicit QL shifts. Overwrites `matrix`.
 */
export function symmetricEigen(matrix: Matrix, size: i32, values: Vector, vectors: Matrix): void {
  const scratch = mark();
  const offDiagonal = newVector(size);
  tridiagonalise(matrix, size, values, offDiagonal, newVector(size));
  diagonalise(size, values, offDiagonal, vectors);
  reflectBack(matrix, size, size, vectors);
  release(scratch);
}

/**
 * Reduces a symmetric matrix to a tridiagonal one, whose `offDiagonal[k]` joins k and k + 1. From the last row up,
 * each row's head is reflected onto its last element, and is replaced by the normal v of that reflection, I - v v'.
 * Only the lower triangle and the 2 x 2 blocks on the diagonal are read. `image` is scratch.
 */
export function tridiagonalise(matrix: Matrix, size: i32, diagonal: Vector, offDiagonal: Vector, image: Vector): void {
  offDiagonal[size - 1] = 0;
  for (let length = size - 1; length > 0; length--) {
    const normal = matrix[length];
    const last = normal[length - 1];
    const others = dot(normal, normal, length - 1);
    diagonal[length] = normal[length];
    // With this zero and the one in `image`, an odd block can be taken two rows and two columns at a time.
    normal[length] = 0;
    if (others < NEGLIGIBLE) {
      offDiagonal[length - 1] = last;
      fill(normal, 0, length);
      continue;
    }
    const norm = copysign(Math.sqrt(others + last * last), last);
    offDiagonal[length - 1] = -norm;
    normal[length - 1] = last + norm;
    setScaled(normal, 1 / Math.sqrt(norm * (last + norm)), normal, length);

    // With w = A v - (v'A v / 2) v, the reflected matrix is A - v w' - w v'.
    multiplyTriangle(matrix, length, normal, image);
    addScaled(image, -0.5 * dot(image, normal, length), normal, length);
    image[length] = 0;
    subtractOuterProducts(matrix, length, normal, image);
  }
  diagonal[0] = matrix[0][0];
}

/** image = A v. Each element below the diagonal is read once, for its row and for its column. */
function multiplyTriangle(matrix: Matrix, size: i32, v: Vector, image: Vector): void {
  for (let i = 0; i < size; i += 2) {
    const upper = matrix[i];
    const lower = matrix[i + 1];
    const upperV = v.twice(i);
    const lowerV = v.twice(i + 1);
    let upperSum = mul(upper.pair(i), v.pair(i));
    let lowerSum = mul(lower.pair(i), v.pair(i));
    for (let j = 0; j < i; j += 2) {
      const a = upper.pair(j);
      const b = lower.pair(j);
      const columnV = v.pair(j);
      upperSum = addProduct(upperSum, a, columnV);
      lowerSum = addProduct(lowerSum, b, columnV);
      image.setPair(j, add(image.pair(j), addProduct(mul(a, upperV), b, lowerV)));
    }
    image.setPair(i, lanes(total(upperSum), total(lowerSum)));
  }
}

/** A -= v w' + w v'. */
function subtractOuterProducts(matrix: Matrix, size: i32, v: Vector, w: Vector): void {
  for (let i = 0; i < size; i += 2) {
    const upper = matrix[i];
    const lower = matrix[i + 1];
    const upperV = v.twice(i);
    const upperW = w.twice(i);
    const lowerV = v.twice(i + 1);
    const lowerW = w.twice(i + 1);
    for (let j = 0; j <= i; j += 2) {
      const columnV = v.pair(j);
      const columnW = w.pair(j);
      upper.setPair(j, sub(upper.pair(j), addProduct(mul(upperV, columnW), upperW, columnV)));
      lower.setPair(j, sub(lower.pair(j), addProduct(mul(lowerV, columnW), lowerW, columnV)));
    }
  }
}

/** Turns the first `count` rows of `vectors` from eigenvectors of the tridiagonal matrix into the original's. */
export function reflectBack(normals: Matrix, size: i32, count: i32, vectors: Matrix): void {
  for (let length = 2; length < size; length++) {
    const normal = normals[length];
    for (let k = 0; k < count; k += 2) reflect(normal, length, vectors[k], vectors[min(k + 1, count - 1)]);
  }
}

/** x -= (v'x) v for two vectors, which may be the same one. The element after v is 0. */
function reflect(normal: Vector, length: i32, upper: Vector, lower: Vector): void {
  let upperSum = splat(0);
  let lowerSum = splat(0);
  for (let j = 0; j < length; j += 2) {
    const v = normal.pair(j);
    upperSum = addProduct(upperSum, v, upper.pair(j));
    lowerSum = addProduct(lowerSum, v, lower.pair(j));
  }
  const upperShare = splat(total(upperSum));
  const lowerShare = splat(total(lowerSum));
  for (let j = 0; j < length; j += 2) {
    const v = normal.pair(j);
    const reflected = subProduct(lower.pair(j), lowerShare, v);
    upper.setPair(j, subProduct(upper.pair(j), upperShare, v));
    lower.setPair(j, reflected);
  }
}

/** Replaces the diagonal of a tridiagonal matrix by its eigenvalues, largest first, and gives their vectors. */
export function diagonalise(size: i32, diagonal: Vector, offDiagonal: Vector, vectors: Matrix): void {
  fill(vectors.values, 0, size * vectors.stride);
  for (let i = 0; i < size; i++) vectors[i][i] = 1;
  for (let i = 0; i < size; i++) isolate(i, size, diagonal, offDiagonal, vectors);
  sortDescending(size, diagonal, vectors);
}

/** Shifts and rotates until diagonal element `low` stands alone. */
function isolate(low: i32, size: i32, diagonal: Vector, offDiagonal: Vector, basis: Matrix): void {
  for (let shifts = 0; shifts < MOST_SHIFTS; shifts++) {
    let high = low;
    while (high < size - 1 && abs(offDiagonal[high]) > f64.EPSILON * (abs(diagonal[high]) + abs(diagonal[high + 1]))) {
      high++;
    }
    if (high === low) return;

    const gap = (diagonal[low + 1] - diagonal[low]) / (2 * offDiagonal[low]);
    let lead = diagonal[high] - diagonal[low] + offDiagonal[low] / (gap + copysign(Math.hypot(gap, 1), gap));
    let sine = 1.0;
    let cosine = 1.0;
    let moved = 0.0;
    let i = high - 1;
    for (; i >= low; i--) {
      const bulge = sine * offDiagonal[i];
      const kept = cosine * offDiagonal[i];
      const radius = Math.sqrt(bulge * bulge + lead * lead);
      offDiagonal[i + 1] = radius;
      if (radius === 0) break;
      sine = bulge / radius;
      cosine = lead / radius;
      const below = diagonal[i + 1] - moved;
      const turned = (diagonal[i] - below) * sine + 2 * cosine * kept;
      moved = sine * turned;
      diagonal[i + 1] = below + moved;
      lead = cosine * turned - kept;
      rotate(basis[i], basis[i + 1], cosine, sine, size);
    }
    diagonal[i + 1] -= moved;
    if (i < low) offDiagonal[low] = lead;
    offDiagonal[high] = 0;
  }
}

function rotate(upper: Vector, lower: Vector, cosine: f64, sine: f64, length: i32): void {
  for (let j = 0; j < length; j += 2) {
    const a = upper.pair(j);
    const b = lower.pair(j);
    upper.setPair(j, subProduct(mul(splat(cosine), a), splat(sine), b));
    lower.setPair(j, addProduct(mul(splat(sine), a), splat(cosine), b));
  }
}

function sortDescending(size: i32, values: Vector, vectors: Matrix): void {
  for (let i = 0; i < size; i++) {
    let largest = i;
    for (let j = i + 1; j < size; j++) if (values[j] > values[largest]) largest = j;
    if (largest === i) continue;
    const value = values[i];
    values[i] = values[largest];
    values[largest] = value;
    // A quarter turn swaps two rows, changing only a sign.
    rotate(vectors[i], vectors[largest], 0, 1, size);
  }
}
