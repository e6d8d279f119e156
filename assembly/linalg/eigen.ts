import { Matrix, newVector, Vector } from '../core/arrays';
import { addProduct, mul, splat, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { addScaled, dot, fill, setScaled } from './vectors';

const MOST_SHIFTS = 60;

/**
 * Every eigenvalue of the leading `size` x `size` block of a symmetric matrix, largest first, with the unit
 * eigenvectors in the rows of `vectors`. Householder reduction, then implicit QL shifts. Overwrites `matrix`.
 */
export function symmetricEigen(matrix: Matrix, size: i32, values: Vector, vectors: Matrix): void {
  const scratch = mark();
  const offDiagonal = newVector(size);
  fill(vectors.values, 0, size * vectors.stride);
  for (let i = 0; i < size; i++) vectors[i][i] = 1;
  tridiagonalise(matrix, size, values, offDiagonal, vectors);
  for (let i = 0; i < size; i++) isolate(i, size, values, offDiagonal, vectors);
  sortDescending(size, values, vectors);
  release(scratch);
}

/** Reflects each row's tail onto its first element, and applies the same reflections to the rows of `basis`. */
function tridiagonalise(matrix: Matrix, size: i32, diagonal: Vector, offDiagonal: Vector, basis: Matrix): void {
  const image = newVector(size);
  for (let k = 0; k < size; k++) {
    const first = k + 1;
    const length = size - first;
    const normal = matrix[k].from(first);
    diagonal[k] = matrix[k][k];
    offDiagonal[k] = length > 0 ? normal[0] : 0;
    if (length < 2 || dot(normal.from(1), normal.from(1), length - 1) === 0) continue;

    offDiagonal[k] = -copysign(Math.sqrt(dot(normal, normal, length)), normal[0]);
    normal[0] -= offDiagonal[k];
    setScaled(normal, Math.sqrt(2 / dot(normal, normal, length)), normal, length);

    // With H = I - v v' and w = A v - (v'A v / 2) v, H A H = A - v w' - w v'.
    for (let i = 0; i < length; i++) image[i] = dot(matrix[first + i].from(first), normal, length);
    addScaled(image, -0.5 * dot(image, normal, length), normal, length);
    for (let i = 0; i < length; i++) {
      addScaled(matrix[first + i].from(first), -normal[i], image, length);
      addScaled(matrix[first + i].from(first), -image[i], normal, length);
    }

    fill(image, 0, size);
    for (let i = 0; i < length; i++) addScaled(image, normal[i], basis[first + i], size);
    for (let i = 0; i < length; i++) addScaled(basis[first + i], -normal[i], image, size);
  }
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
