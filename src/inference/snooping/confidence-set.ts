// The model confidence set of Hansen, Lunde and Nason (2011).

import type { Job, RangeRunner, Replicate } from '../../core/jobs.js';
import { Plan, withPlan } from '../../engine/plan.js';
import { loadScaled } from '../blocks.js';
import { flagWidth } from '../flags.js';
import { flagging, pValues, type ResamplingInput, stepwise } from './resampling.js';

export const CONFIDENCE_SET = 'confidence-set';

export type McsStatistic = 'range' | 'max';

export interface ConfidenceSetInput extends ResamplingInput {
  readonly statistic: McsStatistic;
}

/** The kernel reads weights four at a time. */
const SPARE_WEIGHTS = 3;

function eliminate(plan: Plan, { losses, blockLength, statistic }: ConfidenceSetInput) {
  const count = losses.length;
  const columns = loadScaled(plan, losses);
  const [order, observed, weights] = [
    plan.integers(count),
    plan.vector(count),
    plan.matrix(count, count + SPARE_WEIGHTS),
  ];
  const byRange = statistic === 'range';
  plan.kernels.eliminateModels(losses[0].length, plan.columns(columns), blockLength, byRange, order, observed, weights);
  return {
    columns,
    weights,
    order: Array.from(plan.readIntegers(order, 0, count)),
    observed: plan.read(observed, 0, count - 1),
  };
}

export function openConfidenceSet(job: Job<ConfidenceSetInput>, plan = new Plan()): RangeRunner {
  const { columns, weights, order, observed } = eliminate(plan, job.input);
  const ordered = order.map((model) => columns[model]);
  const byRange = job.input.statistic === 'range';
  return flagging(plan, job, ordered, observed, (deviations, statistics) =>
    plan.kernels.eliminationStatistics(deviations, weights, byRange, statistics),
  );
}

/** Each model's p-value. Models with the same losses take part once, so they stay or leave together. */
export async function confidenceSet(
  input: ConfidenceSetInput,
  replications: number,
  replicate: Replicate,
): Promise<number[]> {
  const originals = input.losses.map((losses) =>
    input.losses.findIndex((other) => other === losses || other.every((loss, t) => loss === losses[t])),
  );
  const models = [...new Set(originals)];
  if (models.length === 1) return originals.map(() => 1);

  const distinct = { ...input, losses: models.map((model) => input.losses[model]) };
  const steps = models.length - 1;
  const job = { kind: CONFIDENCE_SET, input: distinct, width: flagWidth(steps) };
  const ps = [...stepwise(await pValues(job, replications, replicate)).slice(0, steps), 1];
  const order = withPlan((plan) => eliminate(plan, distinct)).order.map((index) => models[index]);
  return originals.map((model) => ps[order.indexOf(model)]);
}
