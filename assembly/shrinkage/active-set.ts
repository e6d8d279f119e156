// The elastic net solved exactly, by the active-set method of Osborne, Presnell and Turlach (2000). Coordinate descent
// crawls when predictors are as alike as valuation ratios are.

import { Integers, Matrix, newIntegers, newMatrix, newVector, Vector } from '../core/arrays';
import { take } from '../core/memory';
import { DEPENDENCE_LIMIT } from '../linalg/least-squares';
import { addScaled, copy, dot, fill, setScaled } from '../linalg/vectors';

/** Stands for a pivot of zero, which lets a dependent regressor in for long enough to push another out. */
const LEAST_PIVOT = 1e-12;

/** Minimises b'Rb/2 - r'b + lasso |b|_1 + ridge b'b/2, each time starting from the solution before. */
@unmanaged
export class ActiveSet {
  slopes: Vector;
  private size: i32;
  /** R, with r as its last row. */
  private correlations: Matrix;
  private ridge: f64;
  /** The first `count` are the regressors in the model, with the signs of their slopes. */
  private members: Integers;
  private signs: Vector;
  private count: i32;
  /** A lower triangle W, of which `factored` rows are up to date. W'W is the inverse of the members' R + ridge I. */
  private root: Matrix;
  private factored: i32;
  private right: Vector;
  private solution: Vector;
  /** r - Rb: each regressor's covariance with the residuals. */
  private gradient: Vector;

  static of(correlations: Matrix): ActiveSet {
    const set = changetype<ActiveSet>(take(offsetof<ActiveSet>()));
    const size = correlations.rows - 1;
    set.size = size;
    set.correlations = correlations;
    set.members = newIntegers(size);
    set.root = newMatrix(size, size);
    set.slopes = newVector(size);
    set.signs = newVector(size);
    set.right = newVector(size);
    set.solution = newVector(size);
    set.gradient = newVector(size);
    return set;
  }

  clear(): void {
    this.count = this.factored = 0;
    this.ridge = 0;
    fill(this.slopes, 0, this.size);
  }

  solve(lasso: f64, ridge: f64): void {
    if (ridge !== this.ridge) this.factored = 0;
    this.ridge = ridge;
    // Every round lowers the objective, so no set of members recurs; the count is for ties within rounding.
    for (let round = 0; round < 100 * this.size; round++) {
      if (this.descend(lasso) && !this.admit(lasso)) return;
    }
  }

  /** The share of the target's variance left in the residuals. */
  unexplainedShare(): f64 {
    return 1 - dot(this.slopes, this.correlations[this.size], this.size) - dot(this.slopes, this.gradient, this.size);
  }

  /** The trace of the hat matrix (Zou, Hastie and Tibshirani 2007). */
  freedom(): f64 {
    let trace: f64 = 0;
    if (this.ridge > 0) for (let k = 0; k < this.count; k++) trace += dot(this.root[k], this.root[k], k + 1);
    return this.count - this.ridge * trace;
  }

  /** Moves toward the best slopes with the members' signs. If one reaches zero first it leaves, and this is false. */
  private descend(lasso: f64): bool {
    const members = this.members;
    const slopes = this.slopes;
    const solution = this.solution;
    for (; this.factored < this.count; this.factored++) this.factorRow(this.factored);
    for (let k = 0; k < this.count; k++)
      this.right[k] = this.correlations[this.size][members[k]] - lasso * this.signs[k];
    this.applyInverse(this.count);
    let share: f64 = 1;
    let leaver = -1;
    for (let k = 0; k < this.count; k++) {
      if (solution[k] * this.signs[k] >= 0) continue;
      const reach = slopes[members[k]] / (slopes[members[k]] - solution[k]);
      if (reach > share) continue;
      share = reach;
      leaver = k;
    }
    for (let k = 0; k < this.count; k++) slopes[members[k]] += share * (solution[k] - slopes[members[k]]);
    if (leaver < 0) return true;
    slopes[members[leaver]] = 0;
    this.count--;
    members[leaver] = members[this.count];
    this.signs[leaver] = this.signs[this.count];
    this.factored = leaver;
    return false;
  }

  /** Brings in the regressor whose gradient is furthest beyond the penalty, if any is. */
  private admit(lasso: f64): bool {
    const gradient = this.gradient;
    copy(gradient, this.correlations[this.size], this.size);
    for (let k = 0; k < this.count; k++) {
      addScaled(gradient, -this.slopes[this.members[k]], this.correlations[this.members[k]], this.size);
    }
    let steepest = lasso + DEPENDENCE_LIMIT;
    let entrant = -1;
    for (let j = 0; j < this.size; j++) {
      if (Math.abs(gradient[j]) <= steepest || this.slopes[j] !== 0) continue;
      steepest = Math.abs(gradient[j]);
      entrant = j;
    }
    if (entrant < 0 || this.count === this.size) return false;
    this.members[this.count] = entrant;
    this.signs[this.count++] = Math.sign(gradient[entrant]);
    return true;
  }

  /** Row k of W is member k less its projection on the earlier members, scaled to unit length. */
  private factorRow(k: i32): void {
    const own = this.correlations[this.members[k]];
    for (let i = 0; i < k; i++) this.right[i] = own[this.members[i]];
    const projected = this.applyInverse(k);
    const scale = 1 / Math.sqrt(max(1 + this.ridge - projected, LEAST_PIVOT));
    setScaled(this.root[k], -scale, this.solution, k);
    this.root[k][k] = scale;
  }

  /** solution = W'W right, over the first `count` members. Returns right' solution. */
  private applyInverse(count: i32): f64 {
    let squares: f64 = 0;
    fill(this.solution, 0, count);
    for (let k = 0; k < count; k++) {
      const coordinate = dot(this.root[k], this.right, k + 1);
      addScaled(this.solution, coordinate, this.root[k], k + 1);
      squares += coordinate * coordinate;
    }
    return squares;
  }
}
