// What the tests share: each compares some statistics of every stationary resample with the observed ones.

import type { Job, RangeRunner, Replicate } from '../../core/jobs.js';
import type { Vector } from '../../engine/handles.js';
import type { Plan } from '../../engine/plan.js';
import { replicating } from '../../engine/replicate.js';
import { newResampler } from '../blocks.js';
import { bootstrapP } from '../quantiles.js';

export interface ResamplingInput {
  /** Each model's losses, over the same periods. */
  readonly losses: readonly Float64Array[];
  readonly blockLength: number;
  readonly seed: number;
}

const FLAGS_A_NUMBER = 32;
/** The kernels write sums eight columns at a time. */
const SPARE_COLUMNS = 8;

/** A record holds a flag for each statistic: whether it reached the observed one. */
export const recordWidth = (statistics: number): number => Math.ceil(statistics / FLAGS_A_NUMBER);

/** Adds the step that resamples. Gives each column's mean over the resample, less its mean over the sample. */
export function planDeviations(plan: Plan, input: ResamplingInput, columns: readonly Vector[]): Vector {
  const { losses, blockLength } = input;
  const deviations = plan.vector(columns.length + SPARE_COLUMNS);
  const resampler = newResampler(plan, losses[0].length, columns, { scheme: 'stationary', blockLength });
  plan.step('resampleMeans', resampler, deviations);
  return deviations;
}

export function flagging(
  plan: Plan,
  job: Job<ResamplingInput>,
  statistics: Vector,
  observed: Float64Array,
): RangeRunner {
  const record = plan.vector(job.width);
  plan.step('exceedances', observed.length, statistics, plan.vector(observed), record);
  return replicating(plan, job.input.seed, record, job.width);
}

/** Runs a job, and gives the p-value of each flag of its records. */
export async function pValues(job: Job, replications: number, replicate: Replicate): Promise<number[]> {
  const records = await replicate(job, replications);
  const reached = new Int32Array(job.width * FLAGS_A_NUMBER);
  for (let at = 0; at < records.length; at++) {
    const [flags, first] = [records[at] | 0, (at % job.width) * FLAGS_A_NUMBER];
    for (let bit = 0; bit < FLAGS_A_NUMBER; bit++) reached[first + bit] += (flags >>> bit) & 1;
  }
  return Array.from(reached, (count) => bootstrapP(count, replications));
}

/** A stepwise test stops at its first acceptance, so no step's p-value is below an earlier one's. */
export function stepwise(ps: readonly number[]): number[] {
  let greatest = 0;
  return ps.map((p) => {
    greatest = Math.max(greatest, p);
    return greatest;
  });
}
