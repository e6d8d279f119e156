// Ridge regression on more features than rows, as in Kelly, Malamud and Zhou (2024). With K the products of the n rows
// of features, the forecast is k'(K + n z I)^-1 y, so the system to solve has the size of the window.

import { Columns, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { dot } from '../linalg/vectors';
import { Features } from './features';
import { gramOf } from './gram';
import { fitNeighbours, precondition } from './neighbours';
import { Window, Windows } from './window';

/**
 * Windows are fitted together if they have so many rows, and twice as many features. With fewer, K is cheap; with more
 * rows, their factors take too much memory.
 */
const LEAST_ROWS = 96;
const MOST_ROWS = 720;
/** Neighbours' forecasts start within so many rows of each other. */
const SPAN = 16;
const LEAST_NEIGHBOURS = 6;
/**
 * K's eigenvalues add up to about n P, against a penalty of n z. If P / z is at most this, or K has a rank far below its
 * size, conjugate gradients end in a few dozen steps by themselves, and K need not be formed.
 */
const MOST_SPREAD = 30;
const ROWS_A_FEATURE = 8;

/** Forecasts of the last column from `Features` of the others. The schedule's terms, and any constant, are not penalised. */
export function dualRidgeForecasts(
  schedule: Schedule,
  earliest: i32,
  columns: Columns,
  waves: i32,
  bandwidth: f64,
  shrinkage: f64,
  hasConstant: bool,
  forecast: Vector,
): void {
  const scratch = mark();
  let mostRows = 0;
  for (let t = schedule.first; t < schedule.end; t++) mostRows = max(mostRows, t + 1 - schedule.from(t, earliest));
  const features = Features.of(columns, waves, bandwidth, mostRows < LEAST_ROWS ? mostRows : mostRows + SPAN);
  for (let t = schedule.first; t < schedule.end; ) {
    schedule.reach(t);
    const windowScratch = mark();
    const count = schedule.to(t) - schedule.from(t, earliest);
    const isEasy = <f64>features.count <= max<f64>(MOST_SPREAD * shrinkage, <f64>count / ROWS_A_FEATURE);
    const canFactor = count <= min(MOST_ROWS, features.count / 2);
    const isLong = count >= LEAST_ROWS && (isEasy || canFactor);
    const end = min(t + (isLong ? SPAN : 1), schedule.end);
    const windows = Windows.of(SPAN);
    for (; t < end; t = windows.last.until)
      windows.add(Window.of(schedule, t, earliest, columns[columns.count - 1], shrinkage, hasConstant));
    features.moveTo(windows[0].from, t);
    const factors =
      canFactor && windows.count >= LEAST_NEIGHBOURS && (!isEasy || repaysFactoring(count, features.count));
    if (factors) precondition(features, windows, hasConstant);
    if (factors || (isLong && isEasy)) fitNeighbours(features, windows, hasConstant);
    for (let i = 0; i < windows.count; i++) {
      if (!windows[i].isFitted) fitAlone(features, windows[i], hasConstant);
      windows[i].writeForecasts(forecast);
    }
    release(windowScratch);
  }
  release(scratch);
}

/** Whether a window's share of forming K, and its own factors, cost less than the six or so steps that they save. */
function repaysFactoring(rows: f64, features: f64): bool {
  return (rows * rows * features) / (2 * SPAN) + (rows * rows * rows) / 3 < 6 * 2 * rows * features;
}

function fitAlone(features: Features, window: Window, isCentred: bool): void {
  const scratch = mark();
  const length = window.until - window.from;
  const gram = gramOf(features, window.from, window.count, window.count, length, isCentred);
  const weights = window.solve(gram, 0);
  for (let s = 0; s < length; s++) window.fitted[s] = dot(gram[s], weights, window.count);
  release(scratch);
}
