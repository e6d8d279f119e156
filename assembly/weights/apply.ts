import { Matrix, Vector } from '../core/arrays';
import { sub } from '../core/lanes';
import { Schedule } from '../core/schedule';
import { copy, dot } from '../linalg/vectors';
import { endOfEstimates } from './training';

export function forecastErrors(first: i32, end: i32, actual: Vector, forecast: Vector, out: Vector): void {
  for (let t = first; t < end; t += 2) out.setPair(t, sub(actual.pair(t), forecast.pair(t)));
}

/** Moves each estimate's weights the share `shrinkage` of the way to equal weights. */
export function shrinkWeights(schedule: Schedule, estimates: Matrix, shrinkage: f64, out: Matrix): void {
  const members = estimates.columns - 1;
  for (let t = schedule.first; t < endOfEstimates(schedule); t++) {
    for (let j = 0; j < members; j++) out[t][j] = (1 - shrinkage) * estimates[t][j] + shrinkage / members;
  }
}

/** Combines each row of `table` by its latest estimate, and copies as much of that as `weights` has columns for. */
export function applyEstimates(
  schedule: Schedule,
  table: Matrix,
  estimates: Matrix,
  out: Vector,
  weights: Matrix | null,
): void {
  const members = table.columns;
  for (let t = schedule.first; t < schedule.end; t++) {
    const estimate = estimates[min(t, schedule.lastMove)];
    out[t] = estimate[members] + dot(estimate, table[t], members);
    if (weights) copy(weights[t], estimate, weights.columns);
  }
}
