// Combinations that take two rows at a time, one in each lane.

import { Columns, Matrix, Vector } from '../core/arrays';
import { add, addProduct, div, splat } from '../core/lanes';
import { Schedule } from '../core/schedule';

/** Added to a loss before it is inverted, so that a loss of 0 takes all the weight and nothing overflows. */
export const LEAST_LOSS = 1e-200;

/** The mean of the listed series. One that is listed twice counts twice. */
export function average(first: i32, end: i32, members: Columns, out: Vector): void {
  const count = members.count;
  for (let t = first; t < end; t += 4) {
    let early = splat(0);
    let late = splat(0);
    for (let j = 0; j < count; j++) {
      const member = members[j].from(t);
      early = add(early, member.pair(0));
      late = add(late, member.pair(2));
    }
    out.setPair(t, div(early, splat(count)));
    out.setPair(t + 2, div(late, splat(count)));
  }
}

/**
 * Approximate Bayesian model averaging: weights proportional to exp(-criterion / 2), where the criterion is
 * ln(residual variance) plus a penalty. `priors` hold exp(-penalty / 2).
 */
export function criterionAverage(
  first: i32,
  end: i32,
  members: Columns,
  variances: Columns,
  priors: Columns,
  out: Vector,
  weights: Matrix | null,
): void {
  const count = members.count;
  for (let t = first; t < end; t += 2) {
    let weightSum = splat(0);
    let weighted = splat(0);
    for (let j = 0; j < count; j++) {
      const weight = div(priors[j].pair(t), f64x2.sqrt(add(variances[j].pair(t), splat(LEAST_LOSS))));
      weightSum = add(weightSum, weight);
      weighted = addProduct(weighted, weight, members[j].pair(t));
      if (weights) weights[t].setBeside(weights[t + 1], j, weight);
    }
    out.setPair(t, div(weighted, weightSum));
    if (!weights) continue;
    for (let j = 0; j < count; j++) {
      weights[t].setBeside(weights[t + 1], j, div(weights[t].beside(weights[t + 1], j), weightSum));
    }
  }
}

/** exp(-penalty / 2) for each forecast's window of n rows, where the penalty is k ln(n) / n (Schwarz) or 2 k / n. */
export function criterionPriors(
  schedule: Schedule,
  earliest: i32,
  parameters: f64,
  isSchwarz: bool,
  out: Vector,
): void {
  for (let t = schedule.first; t < schedule.end; t++) {
    const rows = <f64>(schedule.to(t) - schedule.from(t, earliest));
    out[t] = Math.exp((-0.5 * parameters * (isSchwarz ? Math.log(rows) : 2)) / rows);
  }
}
