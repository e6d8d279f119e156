// One replication of the experiments of Hillebrand, Lee and Medeiros (2012).

import type { Job, RangeRunner } from '../../core/jobs.js';
import { offset } from '../../engine/handles.js';
import { Plan } from '../../engine/plan.js';
import { replicating } from '../../engine/replicate.js';
import { STATISTICS } from '../../evaluate/statistics.js';
import { planEvaluations } from '../../study/plan.js';
import { drawing, stageOf, type Template } from './drawing.js';

export const LOCAL_TO_ZERO = 'local-to-zero';
export const BAGGING_LIMITS = 'bagging-limits';

export const WINDOW = 100;
export const ROWS = 2 * WINDOW + 1;
const SHOCK_DEVIATION = 0.2;

export interface LocalToZeroInput extends Template {
  readonly points: readonly { readonly sigma: number; readonly rho: number; readonly b: number }[];
}

/** A record holds, for each point and restriction, the R² of each model. */
export function openLocalToZero({ input, width }: Job<LocalToZeroInput>): RangeRunner {
  const plan = new Plan();
  const draw = drawing(plan, ROWS);
  const record = plan.vector(width);
  let at = 0;
  for (const { sigma, rho, b } of input.points) {
    const stage = stageOf(plan, input);
    plan.step(
      'localToZeroSample',
      ROWS,
      WINDOW,
      b,
      sigma,
      draw.autoregression(rho, SHOCK_DEVIATION, stage.x[0]),
      draw.normals(stage.y),
    );
    for (const { scoring, rows } of planEvaluations(stage, false)) {
      plan.step('setScaled', offset(record, at), 1, STATISTICS.r2(scoring), rows.length);
      at += rows.length;
    }
  }
  return replicating(plan, input.study.seed, record, width);
}

export interface BaggingLimitsInput {
  readonly seed: number;
  readonly drifts: readonly number[];
}

export const DRAWS_A_REPLICATION = 1000;

/** A record holds, for each drift and estimator, the bias, variance and mean squared error over a batch of draws. */
export function openBaggingLimits({ input: { seed, drifts }, width }: Job<BaggingLimitsInput>): RangeRunner {
  const plan = new Plan();
  const normals = drawing(plan, DRAWS_A_REPLICATION).normals();
  const record = plan.vector(width);
  for (const [index, drift] of drifts.entries()) {
    plan.step('limitingErrors', DRAWS_A_REPLICATION, drift, normals, offset(record, (index * width) / drifts.length));
  }
  return replicating(plan, seed, record, width);
}
