import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { mark, release, take } from '../core/memory';
import { Schedule } from '../core/schedule';
import { LeastSquares } from '../linalg/least-squares';
import { Projection } from '../linalg/projection';
import { copy } from '../linalg/vectors';

/**
 * One fit of ridge in the dual. Its weights solve (M K M + penalty I) weights = residuals, where K holds the products of
 * the rows of features and M takes out the projection's regressors. Its vectors start at the window's first row.
 */
@unmanaged
export class Window {
  from: i32;
  count: i32;
  /** It makes the forecasts from `first` up to `until`. */
  first: i32;
  until: i32;
  penalty: f64;
  projection: Projection;
  residuals: Vector;
  /** Null until `solve`. */
  solver: LeastSquares | null;
  /** K times the weights, for the window's rows and those that are forecast. */
  fitted: Vector;
  /** Whether `fitted` is final. */
  isFitted: bool;
  private y: Vector;

  static of(schedule: Schedule, t: i32, earliest: i32, target: Vector, shrinkage: f64, hasConstant: bool): Window {
    const window = changetype<Window>(take(offsetof<Window>()));
    const from = schedule.from(t, earliest);
    window.from = from;
    window.count = schedule.to(t) - from;
    window.first = t;
    window.until = schedule.nextRefit(t);
    window.penalty = window.count * shrinkage;
    window.isFitted = false;
    window.y = target.from(from);
    window.residuals = newVector(window.until - from);
    window.fitted = newVector(window.until - from);
    window.solver = null;
    window.projection = Projection.of(schedule.terms, window.until - from, hasConstant);
    window.projection.moveTo(from, from + window.count, window.until);
    window.projection.errors(window.y, window.residuals);
    return window;
  }

  /** Gives the weights, and leaves `solver` on the stack. K starts at row and column `offset` of `gram`. */
  solve(gram: Matrix, offset: i32): Vector {
    const count = this.count;
    const solver = LeastSquares.of(count);
    const scratch = mark();
    const half = newMatrix(count, count);
    const system = newMatrix(count + 1, count + 1);
    for (let i = 0; i < count; i++) {
      copy(half[i], gram[offset + i].from(offset), count);
      this.projection.removeFrom(half[i], count);
    }
    for (let i = 0; i < count; i++) {
      const row = system[i];
      for (let j = 0; j < count; j++) row[j] = half[j][i];
      this.projection.removeFrom(row, count);
      row[i] += this.penalty;
      row[count] = this.residuals[i];
    }
    solver.solve(system);
    release(scratch);
    this.solver = solver;
    return solver.coefficients;
  }

  /** The terms are fitted to what the features leave. */
  writeForecasts(forecast: Vector): void {
    const scratch = mark();
    const from = this.from;
    const left = newVector(this.count);
    const errors = newVector(this.until - from);
    for (let s = 0; s < this.count; s++) left[s] = this.y[s] - this.fitted[s];
    this.projection.errors(left, errors);
    for (let t = this.first; t < this.until; t++) forecast[t] = this.fitted[t - from] - errors[t - from];
    release(scratch);
  }
}

@unmanaged
export class Windows {
  count: i32;

  static of(room: i32): Windows {
    const windows = changetype<Windows>(take(4 * (room + 1)));
    windows.count = 0;
    return windows;
  }

  @inline
  @operator('[]')
  get(index: i32): Window {
    return load<Window>(changetype<usize>(this) + ((<usize>index) << 2), 4);
  }

  add(window: Window): void {
    store<Window>(changetype<usize>(this) + ((<usize>this.count) << 2), window, 4);
    this.count++;
  }

  get last(): Window {
    return this[this.count - 1];
  }
}
