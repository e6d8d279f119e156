// The model confidence set of Hansen, Lunde and Nason (2011). Standard errors are exact, so the order in which models
// are eliminated is known before any resampling, and each resample can be judged by itself.

import { Columns, Integers, Matrix, newMatrix, Vector } from '../core/arrays';
import { greater, leftOf, mul, rightOf, splat, sub } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Contrasts } from './contrasts';

/**
 * Eliminates the worst model again and again: against any other survivor if `byRange`, else against their average.
 * `order` gets the models, first eliminated first, and `observed` each step's statistic. Row k of `weights` gets one
 * over the standard error of each survivor's gap at step k, by its place in `order`. The rest of it must be zeros, and
 * it needs three spare columns.
 */
export function eliminateModels(
  rows: i32,
  losses: Columns,
  blockLength: f64,
  byRange: bool,
  order: Integers,
  observed: Vector,
  weights: Matrix,
): void {
  const scratch = mark();
  const count = losses.count;
  const contrasts = Contrasts.of(rows, losses, blockLength);
  // A column for each model, and a row for each rival model or for each step's average.
  const table = newMatrix(count, count);
  for (let i = 0; i < count; i++) {
    order[i] = i;
    for (let j = 0; byRange && j < i; j++) {
      table[i][j] = contrasts.weight(i, j);
      table[j][i] = table[i][j];
    }
  }

  for (let step = 0; step < count - 1; step++) {
    if (!byRange) contrasts.setAverage(order.from(step), count - step);
    let worst = step;
    observed[step] = 0;
    for (let place = step; place < count; place++) {
      const model = order[place];
      let excess = 0.0;
      if (byRange) {
        for (let k = step; k < count; k++)
          excess = max(excess, contrasts.gap(model, order[k]) * table[model][order[k]]);
      } else {
        table[step][model] = contrasts.weight(model, contrasts.average);
        excess = contrasts.gap(model, contrasts.average) * table[step][model];
      }
      if (excess <= observed[step]) continue;
      observed[step] = excess;
      worst = place;
    }
    const eliminated = order[worst];
    order[worst] = order[step];
    order[step] = eliminated;
  }

  for (let step = 0; step < count - 1; step++) {
    const byModel = table[byRange ? order[step] : step];
    for (let place = step; place < count; place++) weights[step][place] = byModel[order[place]];
  }
  release(scratch);
}

/** Each step's statistic in one resample, from the `deviations` of its mean losses in the order of elimination. */
export function eliminationStatistics(deviations: Vector, weights: Matrix, byRange: bool, out: Vector): void {
  const count = weights.rows;
  // The range drops the sign of each gap, and the maximum keeps it.
  const droppedBits = splat(byRange ? -0.0 : 0.0);
  let sum = deviations[count - 1];
  let statistic = 0.0;
  for (let step = count - 2; step >= 0; step--) {
    sum += deviations[step];
    const centre = splat(byRange ? deviations[step] : sum / (count - step));
    const weight = weights[step];
    // A range covers the pairs of the steps after it, and those with the model that this step eliminates.
    let even = splat(byRange ? statistic : 0);
    let odd = even;
    let j = step & ~1;
    do {
      even = greater(even, v128.andnot(mul(sub(deviations.pair(j), centre), weight.pair(j)), droppedBits));
      odd = greater(odd, v128.andnot(mul(sub(deviations.pair(j + 2), centre), weight.pair(j + 2)), droppedBits));
      j += 4;
    } while (j < count);
    const both = greater(even, odd);
    statistic = leftOf(greater(both, splat(rightOf(both))));
    out[step] = statistic;
  }
}
