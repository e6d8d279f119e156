import { Columns, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { LeastSquares } from '../linalg/least-squares';
import { Moments } from '../linalg/moments';
import { copy, dot } from '../linalg/vectors';

/**
 * One regression of the last column on a constant and the others, over rows `from` up to but not including `to`.
 * Returns the sum of squared residuals. A dependent column gets a slope of 0.
 */
export function fitOnce(from: i32, to: i32, columns: Columns, slopes: Vector, residuals: Vector | null): f64 {
  const scratch = mark();
  const regressors = columns.count - 1;
  const moments = Moments.of(columns);
  const solver = LeastSquares.of(regressors);
  moments.moveTo(from, to);
  solver.solve(moments.scatter, moments.count - 1);
  copy(slopes, solver.coefficients, regressors);
  if (residuals) {
    for (let s = from; s < to; s++) {
      const deviations = moments.deviations(s);
      residuals[s] = deviations[regressors] - dot(slopes, deviations, regressors);
    }
  }
  release(scratch);
  return solver.residualSquares;
}

/** `out[0]` gets the sign of the slope of `y` on `x` over rows `from` up to but not including `to`. */
export function slopeSign(from: i32, to: i32, xThenY: Columns, out: Vector): void {
  fitOnce(from, to, xThenY, out, null);
  out[0] = out[0] < 0 ? -1 : 1;
}
