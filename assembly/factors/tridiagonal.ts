import { Matrix, newMatrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, div, lanes, mul, splat, square, sub, subProduct } from '../core/lanes';
import { take } from '../core/memory';
import { dot, fill, setScaled } from '../linalg/vectors';

const MOST_PASSES = 60;

// The rest are shares of the trace.
/** Added to every pivot, so that none is exactly 0. */
const PIVOT_NUDGE = 1e-30;
/** Convergence is cubic, so a step this small leaves an error below rounding. */
const LAST_STEP = 1e-8;
const MOST_RESIDUAL = 2e-14;
/** Eigenvalues closer than this could be given vectors that are not orthogonal. */
const LEAST_GAP = 1e-6;

// What a pass keeps for each shift x, in lane pairs. With q the current pivot of T - x and p its determinant so far:
const INVERSE_PIVOT = 0;
/** q' / q and q'' / q. */
const SLOPE = 2;
const CURVATURE = 4;
/** p' / p, which is the sum of 1 / (x - eigenvalue), and the sum of the squares of those terms. */
const POLES = 6;
const SQUARED_POLES = 8;
/** The number of positive pivots, which is the number of eigenvalues above x (Sturm). */
const ABOVE = 10;
const STATE = 12;

/** A positive semidefinite tridiagonal matrix T, and a quick way to its few largest eigenvalues and their vectors. */
@unmanaged
export class Tridiagonal {
  size: i32;
  diagonal: Vector;
  offDiagonal: Vector;
  private states: Matrix;
  private lows: Vector;
  private highs: Vector;
  private downward: Vector;
  private upward: Vector;

  /** In scratch memory, with room for `most` eigenvalues. */
  static of(size: i32, most: i32): Tridiagonal {
    const matrix = changetype<Tridiagonal>(take(offsetof<Tridiagonal>()));
    matrix.size = size;
    matrix.diagonal = newVector(size);
    // The element before the first is 0, like the last, so that recurrences need no first step of their own.
    matrix.offDiagonal = newVector(size + 1).from(1);
    matrix.states = newMatrix((most + 1) >> 1, STATE);
    matrix.lows = newVector(most);
    matrix.highs = newVector(most);
    matrix.downward = newVector(size);
    matrix.upward = newVector(size);
    return matrix;
  }

  /** Refines guesses at the `count` largest eigenvalues and gives their vectors. Returns false if it cannot vouch for them. */
  findLargest(count: i32, trace: f64, values: Vector, vectors: Matrix): bool {
    fill(this.lows, 0, count);
    fill(this.highs, 2 * trace, count);
    let unsettled = count;
    for (let pass = 0; pass < MOST_PASSES && unsettled > 0; pass++) {
      this.evaluate(count, values, PIVOT_NUDGE * trace);
      unsettled = 0;
      for (let rank = 0; rank < count; rank++) if (!this.improve(rank, values, LAST_STEP * trace)) unsettled++;
    }
    if (unsettled > 0) return false;
    for (let rank = 0; rank < count; rank++) {
      if (rank > 0 && values[rank - 1] - values[rank] < LEAST_GAP * trace) return false;
      const residual = this.findVector(values[rank], PIVOT_NUDGE * trace, vectors[rank]);
      if (!(residual <= MOST_RESIDUAL * trace)) return false;
    }
    return true;
  }

  /** Factorises T - x for all the shifts together, so that their divisions overlap. */
  private evaluate(count: i32, shifts: Vector, nudge: f64): void {
    const states = this.states;
    const one = splat(1);
    fill(states.values, 0, states.rows * STATE);
    for (let i = 0; i < this.size; i++) {
      const diagonal = this.diagonal.twice(i);
      const coupling = square(this.offDiagonal.twice(i - 1));
      let state = states.values;
      for (let k = 0; k < count; k += 2) {
        const carried = mul(coupling, state.pair(INVERSE_PIVOT));
        const pivot = add(sub(sub(diagonal, shifts.pair(k)), carried), splat(nudge));
        const inverse = div(one, pivot);
        const before = state.pair(SLOPE);
        const slope = mul(sub(mul(carried, before), one), inverse);
        const curvature = mul(mul(carried, subProduct(state.pair(CURVATURE), add(before, before), before)), inverse);
        state.setPair(INVERSE_PIVOT, inverse);
        state.setPair(SLOPE, slope);
        state.setPair(CURVATURE, curvature);
        state.setPair(POLES, add(state.pair(POLES), slope));
        state.setPair(SQUARED_POLES, addProduct(sub(state.pair(SQUARED_POLES), curvature), slope, slope));
        state.setPair(ABOVE, add(state.pair(ABOVE), v128.and(one, f64x2.gt(pivot, splat(0)))));
        state = state.from(STATE);
      }
    }
  }

  /**
   * One step toward the eigenvalue that has `rank` others above it (Li and Zeng 1994). Laguerre's step never passes
   * the next eigenvalue in its direction, so it is taken only when the count shows that this is the one wanted;
   * otherwise the bracket is halved. Returns whether the value has settled.
   */
  private improve(rank: i32, values: Vector, lastStep: f64): bool {
    const state = this.states[rank >> 1].from(rank & 1);
    const value = values[rank];
    const above = <i32>state[ABOVE];
    const direction = above > rank ? 1.0 : -1.0;
    if (above > rank) this.lows[rank] = value;
    else this.highs[rank] = value;

    const size = <f64>this.size;
    const poles = state[POLES];
    const spread = Math.sqrt(max((size - 1) * (size * state[SQUARED_POLES] - poles * poles), 0));
    const next = value + size / (direction * spread - poles);
    const isSound = (above === rank || above === rank + 1) && next >= this.lows[rank] && next <= this.highs[rank];
    values[rank] = isSound ? next : 0.5 * (this.lows[rank] + this.highs[rank]);
    // Steps are also small just beside a neighbouring eigenvalue, but then the nearest pole lies behind.
    return isSound && abs(next - value) <= lastStep && direction * poles < 0;
  }

  /**
   * The unit vector of an eigenvalue, from factorisations that run down (left lane) and up (right lane) and meet where
   * the vector is largest (Parlett and Dhillon 1997). Returns the length of (T - value) times the vector.
   */
  private findVector(value: f64, nudge: f64, vector: Vector): f64 {
    const size = this.size;
    const diagonal = this.diagonal;
    const offDiagonal = this.offDiagonal;
    const downward = this.downward;
    const upward = this.upward;
    let carried = splat(0);
    for (let down = 0, up = size - 1; down < size; down++, up--) {
      const pivots = add(sub(sub(lanes(diagonal[down], diagonal[up]), splat(value)), carried), splat(nudge));
      const couplings = lanes(offDiagonal[down], offDiagonal[up - 1]);
      const ratios = div(couplings, pivots);
      downward.setBeside(upward.from(up - down), down, ratios);
      carried = mul(couplings, ratios);
    }

    let twist = 0;
    let least = Infinity;
    for (let i = 0; i < size; i++) {
      const fromAbove = i > 0 ? offDiagonal[i - 1] * downward[i - 1] : 0;
      const pivot = abs(diagonal[i] - value - fromAbove - offDiagonal[i] * upward[i + 1]);
      if (pivot < least) {
        least = pivot;
        twist = i;
      }
    }
    vector[twist] = 1;
    for (let i = twist - 1, element = 1.0; i >= 0; i--) vector[i] = element *= -downward[i];
    for (let i = twist + 1, element = 1.0; i < size; i++) vector[i] = element *= -upward[i];
    const scale = 1 / Math.sqrt(dot(vector, vector, size));
    setScaled(vector, scale, vector, size);
    return least * scale;
  }
}
