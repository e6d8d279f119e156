// The fluctuation test of Giacomini and Rossi (2010): was either forecast the better one at any time?

import { range, studentTail, upperQuantile } from '../core/index.js';
import { exp, type Plan, power, type Series } from '../engine/index.js';
import { canTest, standardError } from './long-run.js';
import type { TestSettings } from './settings.js';

const WINDOW_SHARE = 0.3;

export const fluctuationWindow = (rows: number): number => Math.max(1, Math.round(WINDOW_SHARE * rows));

/** The gain in loss over each window, in standard errors, by the window's last row. */
export function fluctuationPath(plan: Plan, settings: TestSettings, gains: Series): Series {
  const window = fluctuationWindow(gains.length);
  // Cosines would take a spell of better forecasts for variance, and so never find one.
  const lags = Math.min(Math.max(settings.lags ?? 0, 2 * settings.horizon + 1), gains.length - 1);
  const error = canTest(settings, gains.length) ? standardError(plan, { ...settings, lags }, gains) : Number.NaN;
  const deviation = error * Math.sqrt(gains.length * window);
  const totals = gains.totals();
  return totals
    .part(window)
    .minus(totals)
    .scaled(deviation > 0 ? 1 / deviation : Number.NaN);
}

/** The path's variance is followed at about this many places. */
const PLACES = 32;

/**
 * Gives the chance that the path strays so far from 0: it starts there, or crosses at the rate of Slepian's process,
 * with Siegmund's (1985) allowance for whole periods. If the gains have one variance, this gives the paper's Table 1.
 * Where a window's are more varied than usual it crosses sooner, which that table leaves out.
 */
export function fluctuationTail(gains: Series): (distance: number) => number {
  const rows = gains.length;
  const [window, freedom] = [fluctuationWindow(rows), rows - 1];
  const before = gains.centred().squared().totals().read();
  const share = (from: number, to: number): number => (before[to] - before[from]) / before[rows];
  const spread = (start: number): number => Math.sqrt((share(start, start + window) * rows) / window);
  const starts = range(0, PLACES + 1).map((place) => Math.round(((rows - window) * place) / PLACES));
  const peak = (0.5 - studentTail(1e-5, freedom)) / 1e-5;
  return (distance) => {
    let crossings = 0;
    for (let place = 0; place < PLACES; place++) {
      const [from, to] = [starts[place], starts[place + 1]];
      const middle = (from + to) >> 1;
      const level = Math.max(1, distance / spread(middle));
      const renewed = (share(from, to) + share(from + window, to + window)) / share(middle, middle + window);
      const density = peak * power(1 + level ** 2 / freedom, -(freedom + 1) / 2);
      crossings += renewed * level * density * exp(-0.583 * Math.min(level, 3) * Math.sqrt(2 / window)) || 0;
    }
    return 1 - (1 - 2 * studentTail(distance / spread(0), freedom)) * exp(-crossings);
  };
}

export const fluctuationBound = (gains: Series): number => upperQuantile(fluctuationTail(gains), 0.05);
