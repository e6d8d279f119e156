import { Columns, Integers, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { MovingRegression } from '../linalg/moving-regression';
import { copy } from '../linalg/vectors';

/** Forecasts from the regression of the last column on a constant and all the others. */
export function multipleOls(schedule: Schedule, earliest: i32, columns: Columns, forecast: Vector): void {
  const scratch = mark();
  const regression = MovingRegression.of(schedule, earliest, columns);
  for (let t = schedule.first; t < schedule.end; t++) {
    if (regression.moveTo(t)) {
      regression.solveAll();
      copy(regression.slopes, regression.solver.coefficients, regression.size);
    }
    regression.record(t, forecast, null, null);
  }
  release(scratch);
}

/** Adds to `counts`, for each regressor, the number of forecasts in whose window it is usable. */
export function countUsable(schedule: Schedule, earliest: i32, columns: Columns, counts: Integers): void {
  const scratch = mark();
  const regression = MovingRegression.of(schedule, earliest, columns);
  for (let t = schedule.first; t < schedule.end; t++) {
    if (regression.moveTo(t)) regression.solveAll();
    for (let k = 0; k < regression.usableCount; k++) counts[regression.usable[k]] += 1;
  }
  release(scratch);
}
