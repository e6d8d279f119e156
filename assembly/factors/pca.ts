import { Columns, Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { symmetricEigen } from '../linalg/eigen';
import { Moments } from '../linalg/moments';
import { inverseSpreads, scaleEach, scaleProducts } from '../linalg/standardise';
import { dot, fill, setScaled } from '../linalg/vectors';

/**
 * Principal components of columns that are centred and, if `isScaled`, z-scored. `variances` gets every eigenvalue
 * (divisor n - 1), the rows of `loadings` the vectors, and `scores` the first few components' values in each row.
 */
export function principalComponents(
  rows: i32,
  columns: Columns,
  isScaled: bool,
  means: Vector,
  deviations: Vector,
  variances: Vector,
  loadings: Matrix,
  scores: Columns,
): void {
  const scratch = mark();
  const size = columns.count;
  const moments = Moments.of(columns);
  const scales = newVector(size);
  const products = newMatrix(size, size);
  moments.moveTo(0, rows);
  for (let j = 0; j < size; j++) {
    means[j] = moments.mean(j);
    deviations[j] = Math.sqrt(moments.scatter[j][j] / (rows - 1));
  }
  if (isScaled) inverseSpreads(moments.scatter, size, scales);
  else fill(scales, 1 / Math.sqrt(rows - 1), size);
  scaleProducts(moments.scatter, scales, products);
  symmetricEigen(products, size, variances, loadings);
  for (let k = 0; k < scores.count; k++) orient(loadings[k], size);

  setScaled(scales, Math.sqrt(rows - 1), scales, size);
  for (let s = 0; s < rows; s++) {
    const row = moments.deviations(s);
    scaleEach(row, scales, size, row);
    for (let k = 0; k < scores.count; k++) scores[k][s] = dot(loadings[k], row, size);
  }
  release(scratch);
}

/** Gives a vector the sign that makes its largest element positive. */
function orient(vector: Vector, size: i32): void {
  let largest = 0.0;
  for (let j = 0; j < size; j++) if (abs(vector[j]) > abs(largest)) largest = vector[j];
  setScaled(vector, copysign(1, largest), vector, size);
}
