import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { addProduct, div, mul, splat } from '../core/lanes';
import { take } from '../core/memory';
import { copy, dot, setScaled } from '../linalg/vectors';
import { Hamilton } from './hamilton';
import { setStart } from './starts';

/** Without a floor the likelihood is unbounded: a regime could sit on one period with no variance. */
const LEAST_VARIANCE = 0.01;
const LEAST_TRANSITION = 1e-9;

/**
 * The log-likelihood of a switching regression on whitened data, as a function of free parameters. Each regime has,
 * for each equation from the last to the first, its coefficients and a root s with variance = floor + s^2. Then come roots
 * a with transitions in proportion to a^2. Squares, unlike logarithms, put a bound at a finite point, which a search can
 * reach and leave again.
 */
@unmanaged
export class SwitchingLikelihood {
  filter: Hamilton;
  series: Matrix;
  rows: i32;
  /** The number of parameters. */
  size: i32;
  private weighted: Vector;
  /**
   * A row for each equation of each regime. Weighted by the regime's smoothed chances, it has the sums of the residual
   * times each regressor, of its square, and of 1.
   */
  private sums: Matrix;
  /** The derivative by each regime's chance in the first period. */
  private byFirst: Vector;
  /** The derivative by each transition. Smoothing gives the part that acts between periods. */
  private byTransition: Matrix;

  static of(regimes: i32, equations: i32, series: Matrix): SwitchingLikelihood {
    const likelihood = changetype<SwitchingLikelihood>(take(offsetof<SwitchingLikelihood>()));
    likelihood.filter = Hamilton.of(regimes, series.rows - equations, equations, series.columns);
    likelihood.series = series;
    likelihood.size = regimes * (equations * series.rows - (equations * (equations - 1)) / 2 + regimes);
    likelihood.weighted = newVector(series.columns);
    likelihood.sums = newMatrix(regimes * equations, series.rows + 1);
    likelihood.byFirst = newVector(regimes);
    likelihood.byTransition = newMatrix(regimes, regimes);
    return likelihood;
  }

  get leastGain(): f64 {
    return 1e-10;
  }

  /** A whitened parameter's variance is about one over the rows in its regime. */
  setStart(start: i32, parameters: Vector): f64 {
    setStart(start, this.filter.regimes, this.filter.regressors, this.filter.equations, parameters);
    return <f64>this.filter.regimes / this.rows;
  }

  /** Gives the filter these parameters. */
  adopt(parameters: Vector): void {
    const filter = this.filter;
    const regimes = filter.regimes;
    for (let j = 0, own = parameters; j < regimes; j++) {
      for (let e = filter.equations - 1; e >= 0; e--) {
        const regressors = filter.regressors + e;
        copy(filter.coefficients[j * filter.equations + e], own, regressors);
        filter.variances[j * filter.equations + e] = LEAST_VARIANCE + own[regressors] * own[regressors];
        own = own.from(regressors + 1);
      }
      const roots = own;
      const share = (1 - regimes * LEAST_TRANSITION) / dot(roots, roots, regimes);
      own = own.from(regimes);
      for (let k = 0; k < regimes; k++) filter.transitions[j][k] = LEAST_TRANSITION + share * roots[k] * roots[k];
    }
  }

  /** Returns the value. The gradient is that of the complete data, expected under the smoothed probabilities. */
  evaluate(parameters: Vector, gradient: Vector): f64 {
    const filter = this.filter;
    const regimes = filter.regimes;
    this.adopt(parameters);
    let value = filter.run(this.rows, this.series);
    const pair = filter.pair;
    if (pair) pair.smooth(this.rows, this.series, filter.transitions, this.sums, this.byTransition, this.byFirst);
    else this.smooth();
    this.differentiateThroughStart();
    for (let j = 0, at = 0; j < regimes; j++, at += regimes) {
      for (let e = filter.equations - 1; e >= 0; e--) {
        this.differentiateRegression(j, e, parameters.from(at), gradient.from(at));
        at += filter.regressors + e + 1;
      }

      // The length of the roots changes nothing, so a penalty that is 0 at the optimum holds it to 1.
      const roots = parameters.from(at);
      const squares = dot(roots, roots, regimes);
      const stiffness = (0.5 * this.rows) / regimes;
      const average = dot(filter.transitions[j], this.byTransition[j], regimes);
      value -= stiffness * (squares - 1) * (squares - 1);
      for (let k = 0; k < regimes; k++) {
        const bySquare = (this.byTransition[j][k] - average) / squares - 2 * stiffness * (squares - 1);
        gradient[at + k] = 2 * roots[k] * bySquare;
      }
    }
    return value;
  }

  private smooth(): void {
    const filter = this.filter;
    this.normaliseBackward();
    for (let j = 0; j < filter.regimes; j++) {
      this.byFirst[j] = filter.backward[j][0];
      for (let i = 0; i < filter.regimes; i++)
        this.byTransition[i][j] = dot(filter.filtered[i], filter.backward[j].from(1), this.rows - 1);
      for (let e = 0; e < filter.equations; e++) this.sumResiduals(j, e);
    }
  }

  /** Scales the backward path so that its product with the predicted one is the smoothed probabilities. */
  private normaliseBackward(): void {
    const regimes = this.filter.regimes;
    const stride = this.filter.backward.stride;
    const predicted = this.filter.predicted.values;
    const backward = this.filter.backward.values;
    for (let t = 0, rows = this.rows; t < rows; t += 2) {
      let sum = splat(0);
      for (let at = t; at < regimes * stride; at += stride)
        sum = addProduct(sum, predicted.pair(at), backward.pair(at));
      const scale = div(splat(1), sum);
      for (let at = t; at < regimes * stride; at += stride) backward.setPair(at, mul(backward.pair(at), scale));
    }
  }

  private sumResiduals(regime: i32, equation: i32): void {
    const rows = this.rows;
    const regressors = this.filter.regressors + equation;
    const place = regime * this.filter.equations + equation;
    const predicted = this.filter.predicted[regime];
    const backward = this.filter.backward[regime];
    const residuals = this.filter.residuals[place];
    const weighted = this.weighted;
    const sums = this.sums[place];
    for (let t = 0; t < rows; t += 2)
      weighted.setPair(t, mul(mul(predicted.pair(t), backward.pair(t)), residuals.pair(t)));
    for (let k = 0; k < regressors; k++) sums[k] = dot(weighted, this.series[k], rows);
    sums[regressors] = dot(weighted, residuals, rows);
    sums[regressors + 1] = dot(predicted, backward, rows);
  }

  /** Each transition also acts on the first period, through the stationary distribution. */
  private differentiateThroughStart(): void {
    const filter = this.filter;
    const regimes = filter.regimes;
    for (let j = 0; j < regimes; j++) {
      let atStart = 0.0;
      for (let k = 0; k < regimes; k++) atStart += filter.fundamental[j][k] * this.byFirst[k];
      for (let i = 0; i < regimes; i++) this.byTransition[i][j] += filter.stationary[i] * atStart;
    }
  }

  /** The derivatives by the parameters of one equation in one regime. */
  private differentiateRegression(regime: i32, equation: i32, parameters: Vector, out: Vector): void {
    const regressors = this.filter.regressors + equation;
    const place = regime * this.filter.equations + equation;
    const sums = this.sums[place];
    const precision = 1 / this.filter.variances[place];
    setScaled(out, precision, sums, regressors);
    out[regressors] = parameters[regressors] * precision * (precision * sums[regressors] - sums[regressors + 1]);
  }
}
