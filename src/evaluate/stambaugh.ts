// When a persistent predictor's shocks go with the outcome's, a slope's t statistic is off centre (Stambaugh 1999).

import type { Series } from '../engine/index.js';

/** A t statistic this far off centre is on its way to rejecting half as often again as its level. */
const MOST_SHIFT = 0.3;

/** `known[t]` was known before the first shock in `errors[t]`, at any horizon. */
export function hasStambaughBias(known: Series, errors: Series): boolean {
  const rows = known.length;
  const [before, after] = [known.part(0, rows - 1).centred(), known.part(1).centred()];
  const persistence = Math.max(0, Math.min(1 - 1 / rows, before.dot(after) / before.dot()));
  const news = after.minus(before, persistence);
  // The fall in an error is its first shock, less one that is as large and comes later.
  const falls = errors.part(0, rows - 1).minus(errors.part(1));
  const correlation = news.dot(falls) / Math.sqrt((news.dot() * falls.dot()) / 2);
  const shift = (Math.abs(correlation) * (1 + 3 * persistence)) / Math.sqrt(rows * (1 - persistence ** 2));
  return shift > MOST_SHIFT;
}
