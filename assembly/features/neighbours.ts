// Each window scales the features by its own deviations, so no two have the same K, and forming it costs n^2 P / 2.
// A step of conjugate gradients (Hestenes and Stiefel 1952) costs only 2 n P. Neighbouring windows step together, so that
// the features are read from memory once for all.

import { newMatrix, newVector, Vector } from '../core/arrays';
import { addScaled, copy, dot, setScaled } from '../linalg/vectors';
import { Features } from './features';
import { gramOf } from './gram';
import { multiplyByGrams, precisionsOf } from './products';
import { Window, Windows } from './window';

/** A search ends when the equations' squared misses have fallen to this share. */
const SOLVED = 1e-26;
/** After one step for so many rows, it would have been as quick to form K. */
const ROWS_A_STEP = 5;

/** Neighbours' K are close, so the first one's can stand in for each, and make its search short. */
export function precondition(features: Features, windows: Windows, isCentred: bool): void {
  const from = windows[0].from;
  const known = windows.last.from + windows.last.count - from;
  const gram = gramOf(features, from, windows[0].count, known, windows.last.until - from, isCentred);
  for (let i = 0; i < windows.count; i++) windows[i].solve(gram, windows[i].from - from);
}

/** A window whose search is slow, as when a feature's deviation has leapt, is left unfitted. */
export function fitNeighbours(features: Features, windows: Windows, isCentred: bool): void {
  const from = windows[0].from;
  const length = windows.last.until - from;
  const precisions = precisionsOf(features, windows);
  const misses = newMatrix(windows.count, length);
  const directions = newMatrix(windows.count + 1, length);
  const products = newMatrix(windows.count + 1, length + 3);
  const errors = newVector(windows.count);
  const work = newVector(length);
  for (let i = 0; i < windows.count; i++) {
    const window = windows[i];
    copy(misses[i], window.residuals, window.count);
    errors[i] = turn(window, misses[i], Infinity, directions[i].from(window.from - from), work);
  }
  for (let steps = windows[0].count / ROWS_A_STEP, unfitted = windows.count; steps > 0 && unfitted > 0; steps--) {
    multiplyByGrams(features, windows, isCentred, precisions, directions, products);
    for (let i = 0; i < windows.count; i++) {
      const window = windows[i];
      if (window.isFitted) continue;
      const direction = directions[i].from(window.from - from);
      advance(window, misses[i], errors[i], direction, products[i].from(window.from - from), work);
      errors[i] = turn(window, misses[i], errors[i], direction, work);
      window.isFitted =
        dot(misses[i], misses[i], window.count) <= SOLVED * dot(window.residuals, window.residuals, window.count);
      unfitted -= <i32>window.isFitted;
    }
  }
}

/** Goes along `direction` to the least error. `product` is K times it. */
function advance(window: Window, miss: Vector, error: f64, direction: Vector, product: Vector, change: Vector): void {
  const count = window.count;
  copy(change, product, count);
  window.projection.removeFrom(change, count);
  addScaled(change, window.penalty, direction, count);
  const step = error === 0 ? 0 : error / dot(direction, change, count);
  addScaled(window.fitted, step, product, window.until - window.from);
  addScaled(miss, -step, change, count);
}

/** Makes `direction` the next one, and returns the squared error. */
function turn(window: Window, miss: Vector, lastError: f64, direction: Vector, guess: Vector): f64 {
  const count = window.count;
  window.projection.removeFrom(miss, count);
  const solver = window.solver;
  if (solver) solver.solveFor(miss, guess);
  else copy(guess, miss, count);
  window.projection.removeFrom(guess, count);
  const error = dot(miss, guess, count);
  setScaled(direction, error / lastError, direction, count);
  addScaled(direction, 1, guess, count);
  return error;
}
