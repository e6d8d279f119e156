import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, div, lanes, leftOf, mul, rightOf, splat } from '../core/lanes';
import { mark, release, take } from '../core/memory';
import { subtractRows } from '../linalg/net';
import { sweep } from '../linalg/sweep';
import { addScaled, copy, fill, setScaled, sumOf } from '../linalg/vectors';
import { relativeDensities } from './densities';
import { TwoRegimes } from './two-regimes';

/**
 * Hamilton's (1989) filter for a regression whose coefficients and variance switch among regimes. The chain starts in
 * its stationary distribution. Data comes as a matrix with a series in each row: ones, the other regressors, then
 * each equation's target. A later equation has the earlier targets among its regressors, so their errors are independent.
 * The paths have a row for each regime, and each period of them is known only up to a factor.
 */
@unmanaged
export class Hamilton {
  regimes: i32;
  regressors: i32;
  equations: i32;
  /** A row for each equation of one regime after another, as in `variances` and `residuals`. */
  coefficients: Matrix;
  variances: Vector;
  /** Row i holds the chances of each regime after regime i. */
  transitions: Matrix;
  stationary: Vector;
  /** The inverse of I - P + 11', which maps a change in the transitions P to one in the stationary distribution. */
  fundamental: Matrix;
  /** Takes the place of the residuals and paths below, where it applies. */
  pair: TwoRegimes | null;
  residuals: Matrix;
  /** The chance of each regime given the periods before. */
  predicted: Matrix;
  /** The same, given this period too. */
  filtered: Matrix;
  /** The density of this period and all later ones, given the regime. */
  backward: Matrix;
  private densities: Matrix;
  private work: Vector;

  static of(regimes: i32, regressors: i32, equations: i32, mostRows: i32): Hamilton {
    const filter = changetype<Hamilton>(take(offsetof<Hamilton>()));
    filter.regimes = regimes;
    filter.regressors = regressors;
    filter.equations = equations;
    filter.coefficients = newMatrix(regimes * equations, regressors + equations - 1);
    filter.variances = newVector(regimes * equations);
    filter.transitions = newMatrix(regimes, regimes);
    filter.stationary = newVector(regimes);
    filter.fundamental = newMatrix(regimes, regimes);
    filter.pair = regimes === 2 && equations === 1 && regressors > 1 ? TwoRegimes.of(mostRows) : null;
    filter.residuals = newMatrix(regimes * equations, mostRows);
    filter.predicted = newMatrix(regimes, mostRows);
    filter.filtered = newMatrix(regimes, mostRows);
    filter.backward = newMatrix(regimes, mostRows);
    filter.densities = newMatrix(regimes, mostRows);
    filter.work = newVector(mostRows);
    return filter;
  }

  /** Makes the paths over the first `rows` periods, and returns their log-likelihood. */
  run(rows: i32, series: Matrix): f64 {
    this.findStationary();
    const pair = this.pair;
    if (pair) return pair.run(rows, series, this.coefficients, this.variances, this.transitions, this.stationary);
    for (let i = 0; i < this.residuals.rows; i++) {
      const regressors = this.regressors + (i % this.equations);
      // What is written past one row's end, the next row replaces.
      subtractRows(
        this.residuals[i],
        series[regressors],
        this.coefficients[i],
        series.values,
        series.stride,
        regressors,
        rows,
      );
    }
    return relativeDensities(rows, this.residuals, this.variances, this.work, this.densities) + this.recurse(rows);
  }

  /** The chance of each regime `steps` periods after period t, given the periods through t. */
  predict(t: i32, steps: i32, out: Vector): void {
    const regimes = this.regimes;
    const before = this.work;
    const pair = this.pair;
    if (pair) out.setPair(0, pair.filtered(t));
    else for (let j = 0; j < regimes; j++) out[j] = this.filtered[j][t];
    setScaled(out, 1 / sumOf(out, regimes), out, regimes);
    for (let step = 0; step < steps; step++) {
      copy(before, out, regimes);
      fill(out, 0, regimes);
      for (let i = 0; i < regimes; i++) addScaled(out, before[i], this.transitions[i], regimes);
    }
  }

  /** Every leading minor of I - P + 11' is positive, so inverting it needs no pivoting. */
  private findStationary(): void {
    const regimes = this.regimes;
    const inverse = this.fundamental;
    for (let i = 0; i < regimes; i++) {
      for (let j = 0; j < regimes; j++) inverse[i][j] = (i === j ? 2 : 1) - this.transitions[i][j];
    }
    for (let k = 0; k < regimes; k++) sweep(inverse, k);
    fill(this.stationary, 0, regimes);
    for (let i = 0; i < regimes; i++) addScaled(this.stationary, 1, inverse[i], regimes);
  }

  /**
   * The forward recursion runs in the left lane, and the backward one, which differs only by a transpose, in the
   * right. Each period is divided by the total of the one before, so no step waits for its own division.
   */
  private recurse(rows: i32): f64 {
    const scratch = mark();
    const regimes = this.regimes;
    const stride = this.densities.stride;
    const densities = this.densities.values;
    const predicted = this.predicted.values;
    const filtered = this.filtered.values;
    const backward = this.backward.values;
    const chances = newMatrix(regimes, 2 * regimes);
    let state = newVector(2 * regimes);
    let next = newVector(2 * regimes);
    for (let j = 0; j < regimes; j++) {
      // The stationary distribution and a vector of ones are what the two recursions leave unchanged.
      state.setPair(2 * j, lanes(this.stationary[j], 1));
      for (let i = 0; i < regimes; i++)
        chances[j].setPair(2 * i, lanes(this.transitions[i][j], this.transitions[j][i]));
    }

    let scale = splat(1);
    let product = 1.0;
    let logs = 0.0;
    for (let t = 0; t < rows; t++) {
      let sum = splat(0);
      let chance = chances.values;
      for (let j = 0, early = t, late = rows - 1 - t; j < 2 * regimes; j += 2, early += stride, late += stride) {
        let prior = addProduct(mul(state.pair(0), chance.pair(0)), state.pair(2), chance.pair(2));
        for (let i = 4; i < 2 * regimes; i += 2) prior = addProduct(prior, state.pair(i), chance.pair(i));
        const joint = mul(prior, mul(densities.from(early).beside(densities.from(late), 0), scale));
        next.setPair(j, joint);
        predicted[early] = leftOf(prior);
        filtered[early] = leftOf(joint);
        backward[late] = rightOf(joint);
        sum = add(sum, joint);
        chance = chance.from(2 * regimes);
      }
      const spent = state;
      state = next;
      next = spent;
      scale = div(splat(1), sum);
      product *= leftOf(sum);
      if (product > 1e-150) continue;
      logs += Math.log(product);
      product = 1;
    }
    release(scratch);
    return logs + Math.log(product);
  }
}

/**
 * The log-likelihood at given parameters. Row t of `probabilities` gets the filtered ones. No model calls it: it lets
 * the filter be checked against other programs apart from the search.
 */
export function hamiltonFilter(
  series: Matrix,
  coefficients: Matrix,
  variances: Vector,
  transitions: Matrix,
  probabilities: Matrix,
): f64 {
  const scratch = mark();
  const filter = Hamilton.of(coefficients.rows, coefficients.columns, 1, series.columns);
  filter.coefficients = coefficients;
  filter.variances = variances;
  filter.transitions = transitions;
  const likelihood = filter.run(series.columns, series);
  for (let t = 0; t < series.columns; t++) filter.predict(t, 0, probabilities[t]);
  release(scratch);
  return likelihood;
}
