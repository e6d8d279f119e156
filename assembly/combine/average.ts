// Combinations that take two rows at a time, one in each lane.

import { Columns, Matrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, div, greater, lefts, lesser, mul, rights, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { setScaled } from '../linalg/vectors';

/** No loss counts as less than this, so that a loss of 0 takes all the weight and nothing overflows. */
export const LEAST_LOSS = 1e-150;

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

/** The mean without the least and the greatest. A value is added only once two others have been set aside for those places. */
export function trimmedAverage(first: i32, end: i32, members: Columns, out: Vector): void {
  const count = members.count;
  for (let t = first; t < end; t += 2) {
    let least = lesser(members[0].pair(t), members[1].pair(t));
    let greatest = greater(members[1].pair(t), members[0].pair(t));
    let sum = splat(0);
    for (let j = 2; j < count; j++) {
      const value = members[j].pair(t);
      sum = add(sum, lesser(greater(value, least), greatest));
      least = lesser(least, value);
      greatest = greater(greatest, value);
    }
    out.setPair(t, div(sum, splat(count - 2)));
  }
}

/**
 * Weights proportional to each member's prior over its loss (Bates and Granger 1969; Stock and Watson 2004), or over the
 * loss's root. A root of the residual variance, with `criterionPriors`, makes them proportional to exp(-criterion / 2).
 * Null priors are all 1.
 */
export function inverseAverage(
  first: i32,
  end: i32,
  members: Columns,
  losses: Columns,
  takesRoots: bool,
  priors: Columns | null,
  out: Vector,
  weights: Matrix | null,
): void {
  const scratch = mark();
  const count = members.count;
  const sums = newVector(2 * end);
  for (let j = 0; j < count; j += 2) {
    const lossA = losses[j];
    const lossB = losses.partner(j);
    const forecastA = members[j];
    const forecastB = members.partner(j);
    const bCounts = splat(j + 1 < count ? 1 : 0);
    for (let t = first, row = sums.from(2 * first); t < end; t += 2, row = row.from(4)) {
      let a = greater(lossA.pair(t), splat(LEAST_LOSS));
      let b = greater(lossB.pair(t), splat(LEAST_LOSS));
      if (takesRoots) {
        a = f64x2.sqrt(a);
        b = f64x2.sqrt(b);
      }
      // The divider sets the pace, so two members share one division.
      const inverse = div(splat(1), mul(a, b));
      let weightA = mul(inverse, b);
      let weightB = mul(mul(inverse, a), bCounts);
      if (priors) {
        weightA = mul(weightA, priors[j].pair(t));
        weightB = mul(weightB, priors.partner(j).pair(t));
      }
      row.setPair(0, add(row.pair(0), add(weightA, weightB)));
      row.setPair(2, addProduct(addProduct(row.pair(2), weightA, forecastA.pair(t)), weightB, forecastB.pair(t)));
      if (!weights) continue;
      weights[t].setPair(j, lefts(weightA, weightB));
      weights[t + 1].setPair(j, rights(weightA, weightB));
    }
  }
  for (let t = first; t < end; t += 2) {
    out.setPair(t, div(sums.pair(2 * t + 2), sums.pair(2 * t)));
    for (let k = 0; weights && k < 2; k++) setScaled(weights[t + k], 1 / sums[2 * t + k], weights[t + k], count);
  }
  release(scratch);
}

/**
 * The mean of the `kept` members with the least losses, given the loss of the last of them as `threshold`. Of members
 * tied at the threshold the earlier ones are taken.
 */
export function bestAverage(
  first: i32,
  end: i32,
  members: Columns,
  losses: Columns,
  threshold: Vector,
  kept: i32,
  out: Vector,
): void {
  const count = members.count;
  const expected = i64x2.splat(-kept);
  for (let t = first; t < end; t += 4) {
    const earlyLimit = threshold.pair(t);
    const lateLimit = threshold.pair(t + 2);
    let early = splat(0);
    let late = splat(0);
    // A comparison that holds gives -1.
    let earlyCount = i64x2.splat(0);
    let lateCount = i64x2.splat(0);
    for (let j = 0; j < count; j++) {
      const loss = losses[j].from(t);
      const member = members[j].from(t);
      const isEarlyIn = f64x2.le(loss.pair(0), earlyLimit);
      const isLateIn = f64x2.le(loss.pair(2), lateLimit);
      early = add(early, v128.and(member.pair(0), isEarlyIn));
      late = add(late, v128.and(member.pair(2), isLateIn));
      earlyCount = i64x2.add(earlyCount, isEarlyIn);
      lateCount = i64x2.add(lateCount, isLateIn);
    }
    out.setPair(t, div(early, splat(kept)));
    out.setPair(t + 2, div(late, splat(kept)));
    if (!v128.any_true(v128.or(v128.xor(earlyCount, expected), v128.xor(lateCount, expected)))) continue;
    for (let row = t; row < min(t + 4, end); row++)
      out[row] = sumOfBest(row, members, losses, threshold[row], kept) / kept;
  }
}

/** It adds in the order that `bestAverage` does, so a tie in one row changes no bit of its neighbours. */
function sumOfBest(row: i32, members: Columns, losses: Columns, threshold: f64, kept: i32): f64 {
  let places = kept;
  for (let j = 0; j < members.count; j++) places -= <i32>(losses[j][row] < threshold);
  let sum = 0.0;
  for (let j = 0; j < members.count; j++) {
    const loss = losses[j][row];
    if (loss < threshold || (loss === threshold && places-- > 0)) sum += members[j][row];
  }
  return sum;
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
