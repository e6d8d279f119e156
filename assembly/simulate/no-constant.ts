import { Columns, newMatrix, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { LeastSquares } from '../linalg/least-squares';
import { copy, dot } from '../linalg/vectors';

/** The slopes of the last column on the others, with no constant, over rows `from` up to but not including `to`. */
export function fitWithoutConstant(from: i32, to: i32, columns: Columns, slopes: Vector): void {
  const scratch = mark();
  const count = columns.count;
  const products = newMatrix(count, count);
  for (let i = 0; i < count; i++) {
    for (let j = i; j < count; j++) products[i][j] = dot(columns[i].from(from), columns[j].from(from), to - from);
  }
  const solver = LeastSquares.of(count - 1);
  solver.solve(products);
  copy(slopes, solver.coefficients, count - 1);
  release(scratch);
}
