// Does a forecast get the direction right? Up means above a line: zero, or the latest value.

import { normalTail, studentTail, type TargetType, TYPE_RULES } from '../core/index.js';
import { exp, ln, offset, type Plan, Series, type Vector } from '../engine/index.js';
import type { TargetHistory } from '../forecast/outcomes.js';
import { type Paths, rowsOf } from './forecast-set.js';
import { freedomOf, standardError } from './long-run.js';

export interface DirectionScores {
  readonly hitRate: number;
  /** Pesaran and Timmermann (1992), with its one-sided p-value. */
  readonly pesaranTimmermann: number;
  readonly pesaranTimmermannP: number;
  /** Henriksson and Merton (1981): the hit rates in up and in down periods, added. 1 is no skill. */
  readonly henrikssonMerton: number;
  /** The exact hypergeometric probability of so many right calls of up; with overlap, Pesaran-Timmermann's. */
  readonly henrikssonMertonP: number;
}

const logFactorials = [0];

function logChoose(total: number, chosen: number): number {
  for (let n = logFactorials.length; n <= total; n++) logFactorials.push(logFactorials[n - 1] + ln(n));
  return logFactorials[total] - logFactorials[chosen] - logFactorials[total - chosen];
}

/** For the observed data, the line that this type of target is up or down from. */
export function planHitLine(plan: Plan, type: TargetType, history: TargetHistory, end: number): Vector {
  const { hits = Number.NaN } = TYPE_RULES[type];
  const line = plan.vector(new Float64Array(end).fill(hits === 'change' ? Number.NaN : hits));
  const { start } = history;
  if (hits === 'change')
    plan.step('setScaled', offset(line, start), 1, offset(history.noChange(), start), Math.max(0, end - start));
  return line;
}

/** How far above the line each value is, in the rows that have a line. */
function beyond(set: Paths, values: Vector): Series {
  const { plan, first, end, hitLine } = set;
  if (!hitLine) return rowsOf(set, values);
  const gaps = plan.vector(end - first);
  return new Series(
    plan,
    gaps,
    plan.kernels.gapsFromLine(end - first, offset(values, first), offset(hitLine, first), gaps),
  );
}

/** The tests are NaN when the forecast or the outcome never crosses the line. A forecast that stays on it calls nothing. */
export function directionScores(set: Paths, values: Vector): DirectionScores {
  const gaps = beyond(set, values);
  const isLineOff0 = set.hitLine && set.plan.read(set.hitLine, set.end - 1, set.end)[0] !== 0;
  const rows = isLineOff0 && gaps.furthest() === 0 ? 0 : gaps.length;
  const [actual, forecast] = [beyond(set, set.actual), gaps].map((series) => series.above0().part(0, rows));
  const [ups, calls, rightCalls] = [actual.sum(), forecast.sum(), actual.dot(forecast)];
  const rightDowns = rows - ups - calls + rightCalls;
  const hitRate = (rightCalls + rightDowns) / rows;
  const [up, called] = [ups / rows, calls / rows];
  const spread = up * (1 - up) * called * (1 - called);
  const expected = up * called + (1 - up) * (1 - called);
  const scores = { hitRate, henrikssonMerton: rightCalls / ups + rightDowns / (rows - ups) };
  if (set.settings.lags === undefined) {
    // Both tests are of the covariance of the two directions, whose periods here are not independent.
    const products = actual.scaled(1, -up).times(forecast.scaled(1, -called));
    const t = spread > 0 ? products.mean() / standardError(set.plan, set.settings, products) : Number.NaN;
    const p = Number.isFinite(t) ? studentTail(t, freedomOf(set.settings, rows)) : Number.NaN;
    return inOrder(scores, t, p, p);
  }
  // Their V(P) - V(P*) reduces to this product.
  const pesaranTimmermann =
    spread > 0 ? (hitRate - expected) / Math.sqrt((4 * spread * (rows - 1)) / rows ** 2) : Number.NaN;

  let tail = 0;
  for (let right = rightCalls; right <= Math.min(ups, calls); right++) {
    tail += exp(logChoose(ups, right) + logChoose(rows - ups, calls - right) - logChoose(rows, calls));
  }
  const exactP = spread > 0 ? Math.min(tail, 1) : Number.NaN;
  return inOrder(scores, pesaranTimmermann, normalTail(pesaranTimmermann), exactP);
}

const inOrder = (
  { hitRate, henrikssonMerton }: Pick<DirectionScores, 'hitRate' | 'henrikssonMerton'>,
  pesaranTimmermann: number,
  pesaranTimmermannP: number,
  henrikssonMertonP: number,
): DirectionScores => ({ hitRate, pesaranTimmermann, pesaranTimmermannP, henrikssonMerton, henrikssonMertonP });
