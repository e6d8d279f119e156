import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { take } from '../core/memory';
import { addScaled, copy, dot, fill, setScaled } from '../linalg/vectors';
import { SwitchingLikelihood } from './likelihood';
import { setStart } from './starts';

/** A search ends when twice the gain left is below this: parameters are then within 1e-5 standard errors. */
const LEAST_GAIN = 1e-10;
/** What rounding can do to a log-likelihood, for each row. */
const NOISE = 1e-13;
/** Whitened parameters are of order 1, so a longer step would leave the hill that the search is on. */
const LONGEST_STEP = 0.5;
const MOST_STEPS = 1000;
const MOST_TRIALS = 30;

/** A BFGS search for the greatest likelihood. It keeps its curvature, so it follows a moving window in a few steps. */
@unmanaged
export class Search {
  parameters: Vector;
  value: f64;
  private likelihood: SwitchingLikelihood;
  /** Estimates minus the inverse of the Hessian. */
  private inverse: Matrix;
  private gradient: Vector;
  private direction: Vector;
  private trial: Vector;
  private trialGradient: Vector;
  private product: Vector;

  static of(likelihood: SwitchingLikelihood): Search {
    const size = likelihood.size;
    const search = changetype<Search>(take(offsetof<Search>()));
    search.likelihood = likelihood;
    search.inverse = newMatrix(size, size);
    search.parameters = newVector(size);
    search.gradient = newVector(size);
    search.direction = newVector(size);
    search.trial = newVector(size);
    search.trialGradient = newVector(size);
    search.product = newVector(size);
    return search;
  }

  /** A whitened parameter's variance is about one over the rows in its regime. */
  restart(start: i32): void {
    const likelihood = this.likelihood;
    setStart(start, likelihood.filter.regimes, likelihood.series.rows - 1, this.parameters);
    fill(this.inverse.values, 0, likelihood.size * this.inverse.stride);
    for (let i = 0; i < likelihood.size; i++) this.inverse[i][i] = <f64>likelihood.filter.regimes / likelihood.rows;
  }

  climb(): void {
    const size = this.likelihood.size;
    this.value = this.likelihood.evaluate(this.parameters, this.gradient);
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      for (let i = 0; i < size; i++) this.direction[i] = dot(this.inverse[i], this.gradient, size);
      const slope = dot(this.direction, this.gradient, size);
      if (!(slope > LEAST_GAIN && this.step(slope))) return;
    }
  }

  /** Moves along the direction until the weak Wolfe conditions hold. Returns whether it found a higher point. */
  private step(slope: f64): bool {
    const size = this.likelihood.size;
    const longest = LONGEST_STEP / Math.sqrt(dot(this.direction, this.direction, size));
    let tooShort = 0.0;
    let tooLong = Infinity;
    let length = min(1.0, longest);
    for (let trials = 0; trials < MOST_TRIALS; trials++) {
      copy(this.trial, this.parameters, size);
      addScaled(this.trial, length, this.direction, size);
      const value = this.likelihood.evaluate(this.trial, this.trialGradient);
      if (!(value + NOISE * this.likelihood.rows >= this.value + 1e-4 * length * slope)) tooLong = length;
      else if (length < longest && dot(this.direction, this.trialGradient, size) > 0.9 * slope) tooShort = length;
      else {
        this.learnCurvature(length);
        copy(this.parameters, this.trial, size);
        copy(this.gradient, this.trialGradient, size);
        this.value = value;
        return true;
      }
      length = tooLong < Infinity ? 0.7 * tooShort + 0.3 * tooLong : min(4 * length, longest);
    }
    return false;
  }

  /** The BFGS update. It spends the direction and the old gradient. */
  private learnCurvature(length: f64): void {
    const size = this.likelihood.size;
    const moved = this.direction;
    const fall = this.gradient;
    const product = this.product;
    setScaled(moved, length, moved, size);
    addScaled(fall, -1, this.trialGradient, size);
    const curvature = dot(moved, fall, size);
    if (!(curvature > 0)) return;
    for (let i = 0; i < size; i++) product[i] = dot(this.inverse[i], fall, size);
    const stretch = 1 + dot(product, fall, size) / curvature;
    for (let i = 0; i < size; i++) {
      addScaled(this.inverse[i], (stretch * moved[i] - product[i]) / curvature, moved, size);
      addScaled(this.inverse[i], -moved[i] / curvature, product, size);
    }
  }
}
