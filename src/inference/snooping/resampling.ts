// What the tests share: each compares some statistics of every stationary resample with the observed ones.

import type { Job, RangeRunner, Replicate } from '../../core/jobs.js';
import type { Vector } from '../../engine/handles.js';
import type { Plan } from '../../engine/plan.js';
import { resamplingMeans } from '../blocks.js';
import { countFlags } from '../flags.js';
import { bootstrapP } from '../quantiles.js';

export interface ResamplingInput {
  /** Each model's losses, over the same periods. */
  readonly losses: readonly Float64Array[];
  readonly blockLength: number;
  readonly seed: number;
}

/** `measure` makes a resample's statistics from the deviations of the means of `columns`. */
export function flagging(
  plan: Plan,
  { input: { losses, blockLength, seed }, width }: Job<ResamplingInput>,
  columns: readonly Vector[],
  observed: ArrayLike<number>,
  measure: (deviations: Vector, statistics: Vector) => void,
): RangeRunner {
  const [statistics, bars] = [plan.vector(observed.length), plan.vector(observed)];
  const blocking = { scheme: 'stationary', blockLength, seed } as const;
  return resamplingMeans(plan, losses[0].length, columns, blocking, width, (deviations, record) => {
    measure(deviations, statistics);
    plan.kernels.exceedances(observed.length, statistics, bars, record);
  });
}

/** Runs a job, and gives the p-value of each flag of its records. */
export async function pValues(job: Job, replications: number, replicate: Replicate): Promise<number[]> {
  const records = await replicate(job, replications);
  return Array.from(countFlags(records, job.width), (count) => bootstrapP(count, replications));
}

/** A stepwise test stops at its first acceptance, so no step's p-value is below an earlier one's. */
export function stepwise(ps: readonly number[]): number[] {
  let greatest = 0;
  return ps.map((p) => {
    greatest = Math.max(greatest, p);
    return greatest;
  });
}
