import { Matrix } from '../core/arrays';
import { addScaled, setScaled } from './vectors';

/**
 * One step of Gauss-Jordan elimination in place, on pivot k of a square matrix (Goodnight 1979). Sweeping every pivot
 * inverts the matrix, and sweeping one again undoes it.
 */
export function sweep(matrix: Matrix, k: i32): void {
  const stride = matrix.stride;
  const pivotRow = matrix[k];
  const inverse = 1 / pivotRow[k];
  pivotRow[k] = 1;
  setScaled(pivotRow, inverse, pivotRow, stride);
  for (let i = 0; i < matrix.rows; i++) {
    if (i === k) continue;
    const row = matrix[i];
    const multiple = row[k];
    addScaled(row, -multiple, pivotRow, stride);
    row[k] = -multiple * inverse;
  }
}
