import { Columns, Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, div, mul, splat, square, total } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { symmetricEigen } from '../linalg/eigen';
import { DEPENDENCE_LIMIT } from '../linalg/least-squares';
import { MovingRegression } from '../linalg/moving-regression';
import { addScaled, dot } from '../linalg/vectors';
import { GRID_STEP, Standardised } from './standardised';

const GREATEST_PENALTY = 1e3;
const PENALTIES = 61;

/** Ridge forecasts. A `penalty` of 0 asks for the best of a grid, in each window. */
export function ridgeForecasts(
  schedule: Schedule,
  earliest: i32,
  columns: Columns,
  penalty: f64,
  forecast: Vector,
  penalties: Matrix | null,
): void {
  const scratch = mark();
  const regression = MovingRegression.of(schedule, earliest, columns);
  const window = Standardised.of(regression);
  for (let t = schedule.first; t < schedule.end; t++) {
    if (regression.moveTo(t)) {
      window.refresh();
      fitRidge(window, regression.size, penalty > 0 ? penalty : GREATEST_PENALTY, penalty > 0 ? 1 : PENALTIES);
      window.finish();
    }
    regression.record(t, forecast, null, null);
    if (penalties) penalties[t][0] = window.penalty;
  }
  release(scratch);
}

/** Along the principal components the regressors are orthogonal, so a penalty costs one division for each. */
function fitRidge(window: Standardised, size: i32, greatest: f64, count: i32): void {
  const scratch = mark();
  const variances = newVector(size);
  const components = newMatrix(size, size);
  const withTarget = newVector(size);
  symmetricEigen(window.correlations, size, variances, components);
  for (let k = 0; k < size; k++) {
    if (variances[k] > DEPENDENCE_LIMIT) withTarget[k] = dot(components[k], window.correlations[size], size);
    else variances[k] = 0;
  }
  for (let step = 0, penalty = greatest; step < count; step++, penalty *= GRID_STEP) {
    let explained = splat(0);
    let freedom = splat(0);
    for (let k = 0; k < size; k += 2) {
      const inverse = div(splat(1), add(variances.pair(k), splat(penalty)));
      const slope = mul(withTarget.pair(k), inverse);
      explained = addProduct(explained, square(slope), add(variances.pair(k), splat(2 * penalty)));
      freedom = addProduct(freedom, variances.pair(k), inverse);
    }
    window.offer(penalty, 1 - total(explained), total(freedom));
  }
  for (let k = 0; k < size; k++)
    addScaled(window.slopes, withTarget[k] / (variances[k] + window.penalty), components[k], size);
  release(scratch);
}
