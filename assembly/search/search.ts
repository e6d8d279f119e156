import { newVector, Vector } from '../core/arrays';
import { take } from '../core/memory';
import { addScaled, copy, dot } from '../linalg/vectors';
import { Curvature } from './curvature';

/** What rounding can do to a log-likelihood, for each row. */
const NOISE = 1e-13;
/** Whitened parameters are of order 1, so a longer step would leave the hill that the search is on. */
const LONGEST_STEP = 0.5;
const MOST_STEPS = 1000;
const MOST_TRIALS = 30;

/**
 * A BFGS search for the greatest likelihood. It keeps its curvature, so it follows a moving window in a few steps.
 * A likelihood has its `rows`; `setStart(start, parameters)`, which returns about a parameter's variance;
 * `evaluate(parameters, gradient)`, which returns the value; and `leastGain`. The search ends when twice the gain that
 * seems left is below that, so the parameters are within about its root, in standard errors, of the peak.
 */
@unmanaged
export class Search<Likelihood> {
  parameters: Vector;
  value: f64;
  private likelihood: Likelihood;
  private size: i32;
  private curvature: Curvature;
  private gradient: Vector;
  private direction: Vector;
  private trial: Vector;
  private trialGradient: Vector;

  static of<Likelihood>(likelihood: Likelihood, size: i32): Search<Likelihood> {
    const search = changetype<Search<Likelihood>>(take(offsetof<Search<Likelihood>>()));
    search.likelihood = likelihood;
    search.size = size;
    search.curvature = Curvature.of(size);
    search.parameters = newVector(size);
    search.gradient = newVector(size);
    search.direction = newVector(size);
    search.trial = newVector(size);
    search.trialGradient = newVector(size);
    return search;
  }

  restart(start: i32): void {
    this.curvature.reset(this.likelihood.setStart(start, this.parameters));
  }

  climb(): void {
    const size = this.size;
    this.value = this.likelihood.evaluate(this.parameters, this.gradient);
    this.curvature.multiply(this.gradient, this.direction);
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const slope = dot(this.direction, this.gradient, size);
      if (!(slope > this.likelihood.leastGain && this.step(slope))) return;
    }
  }

  /** Moves along the direction until the weak Wolfe conditions hold. Returns whether it found a higher point. */
  private step(slope: f64): bool {
    const size = this.size;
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
        this.curvature.learn(length, this.direction, this.gradient, this.trialGradient);
        copy(this.parameters, this.trial, size);
        copy(this.gradient, this.trialGradient, size);
        this.value = value;
        return true;
      }
      length = tooLong < Infinity ? 0.7 * tooShort + 0.3 * tooLong : min(4 * length, longest);
    }
    return false;
  }
}
