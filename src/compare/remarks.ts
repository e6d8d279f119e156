// What a reader must know of a comparison as a whole, once it is scored.

import { type Diagnostic, note, option, warning } from '../core/diagnostics.js';
import { listNames, sumOf } from '../core/index.js';
import type { Score } from '../evaluate/scores.js';
import { leastVarianceRows } from './estimates.js';
import { added } from './pool.js';
import type { ResolvedComparison } from './resolve.js';
import type { PooledSums } from './summary.js';

/** A series with this share of the pooled loss decides the pooled scores by itself. */
const DOMINANT_SHARE = 0.75;

export function dominanceWarnings({ lined }: ResolvedComparison, sums: readonly PooledSums[]): Diagnostic[] {
  const own = sums.filter(({ id }) => id === sums[0].id).map(({ bySeries }) => bySeries.avoidable);
  const losses = added(own);
  const share = losses.reduce((most, loss) => Math.max(most, loss)) / sumOf(losses);
  if (lined.series.length < 2 || !(share > DOMINANT_SHARE)) return [];
  const name = lined.series[losses.findIndex((loss) => loss / sumOf(losses) === share)];
  return [
    warning(
      'dominant-series',
    )`${name} has ${Math.floor(100 * share)}% of the pooled loss, so the pooled scores and tests are mostly its own; read the relative RMSE, the ranks and each series`,
  ];
}

export function remarks(
  { comparison, tasks, lined }: ResolvedComparison,
  scores: readonly Score[],
  ids: readonly string[],
): Diagnostic[] {
  const [task] = tasks;
  const invests = leastVarianceRows(comparison) + task.steps - 1;
  const scored = new Set(scores.map(({ id }) => id));
  const unscored = ids.filter((id) => !scored.has(id));
  return [
    task.type === 'return' &&
      scores[0].utility !== null &&
      task.history.first + invests > task.start &&
      note(
        'investor-waits',
      )`The investor needs past outcomes for a variance, so holds the minimum equity share in the first ${invests} rows.`,
    unscored.length > 0 && note('never-scored')`No row could be scored for ${listNames(unscored)}.`,
    task.steps > task.horizon &&
      note(
        'delay',
      )`Each forecast is taken to know the outcomes up to ${task.steps - task.horizon} period${task.steps - task.horizon > 1 ? 's' : ''} before that in which it was made${lined.release ? ', as they first came out' : ''}; ${option('delay')} changes that.`,
  ].filter((one) => one !== false);
}
