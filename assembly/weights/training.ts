// Estimators write a matrix of estimates. Its row t holds the members' weights for forecast t and then an intercept.
// They stop at the last forecast for which the window moves, so fixed weights are solved for once.

import { Columns, Integers, Matrix, newIntegers, newMatrix, Vector } from '../core/arrays';
import { take } from '../core/memory';
import { Schedule } from '../core/schedule';
import { Moments } from '../linalg/moments';
import { fill } from '../linalg/vectors';

export function endOfEstimates(schedule: Schedule): i32 {
  return min(schedule.end, schedule.lastMove + 1);
}

/** Running cross-products of the members that are kept at each forecast, and of any columns after the members. */
@unmanaged
export class Training {
  moments: Moments;
  /** Has a spare row and column when there is no column after the members, for the right side of normal equations. */
  products: Matrix;
  /** The column of the moments behind each row of `products`. */
  private sources: Integers;
  private members: i32;
  private kept: i32;
  private orders: Integers | null;

  /** `orders` are those of `rankRows`, of which the first `kept` are used; null keeps all. In scratch memory. */
  static of(columns: Columns, members: i32, orders: Integers | null, kept: i32): Training {
    const training = changetype<Training>(take(offsetof<Training>()));
    training.moments = Moments.of(columns);
    training.products = newMatrix(kept + 1, kept + 1);
    training.sources = newIntegers(kept + 1);
    training.members = members;
    training.kept = kept;
    training.orders = orders;
    for (let k = 0; k < kept; k++) training.sources[k] = k;
    training.sources[kept] = members;
    return training;
  }

  /** Moves to forecast t's window. The products are about the means if `isCentred`, and otherwise about 0. */
  moveTo(schedule: Schedule, earliest: i32, t: i32, isCentred: bool): void {
    const moments = this.moments;
    const sources = this.sources;
    const orders = this.orders;
    moments.moveTo(schedule.from(t, earliest), schedule.to(t));
    if (orders) for (let k = 0; k < this.kept; k++) sources[k] = orders[t * this.members + k];
    const size = this.kept + moments.columns.count - this.members;
    const count = isCentred ? 0.0 : <f64>moments.count;
    for (let i = 0; i < size; i++) {
      const scatter = moments.scatter[sources[i]];
      const sum = count * this.mean(i);
      for (let j = 0; j <= i; j++) {
        const product = scatter[sources[j]] + sum * this.mean(j);
        this.products[i][j] = product;
        this.products[j][i] = product;
      }
    }
  }

  @inline
  mean(row: i32): f64 {
    return this.moments.mean(this.sources[row]);
  }

  /** The mean of the kept columns' weighted sum. */
  weightedMean(weights: Vector): f64 {
    let sum = 0.0;
    for (let k = 0; k < this.kept; k++) sum += weights[k] * this.mean(k);
    return sum;
  }

  /** Gives the kept members these weights, and the others none. */
  write(weights: Vector, intercept: f64, estimate: Vector): void {
    fill(estimate, 0, this.members);
    for (let k = 0; k < this.kept; k++) estimate[this.sources[k]] = weights[k];
    estimate[this.members] = intercept;
  }
}
