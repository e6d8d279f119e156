import type { Job, RangeRunner } from '../core/jobs.js';
import { SNOOPING_JOBS } from '../inference/snooping/jobs.js';
import { SIMULATION_JOBS } from '../simulate/jobs.js';
import { DATA_MINING, openDataMining } from '../study/data-mining.js';
import { openWildSlopes, WILD_SLOPES } from '../study/in-sample/wild.js';

const OPENERS: Readonly<Record<string, (job: Job<never>) => RangeRunner>> = {
  [DATA_MINING]: openDataMining,
  [WILD_SLOPES]: openWildSlopes,
  ...SNOOPING_JOBS,
  ...SIMULATION_JOBS,
};

export const JOB_KINDS = Object.keys(OPENERS);

/** Builds a job's plan, once, in the thread that will run it. */
export function openJob(job: Job): RangeRunner {
  if (!Object.hasOwn(OPENERS, job.kind)) throw new Error(`there is no job of the kind "${job.kind}"`);
  return OPENERS[job.kind](job as Job<never>);
}
