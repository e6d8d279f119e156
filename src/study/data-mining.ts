// The maximal-statistic bootstrap: the study's own plan, run on samples in which nothing is predictable.

import type { Job, RangeRunner } from '../core/jobs.js';
import { offset, type Vector } from '../engine/handles.js';
import { Plan } from '../engine/plan.js';
import { replicating } from '../engine/replicate.js';
import { NULL_PROCESSES } from '../inference/null-processes.js';
import { loadSample } from './buffers.js';
import { planEvaluations } from './plan.js';
import { planRecord, planSlots } from './record.js';
import { planRobustness } from './robustness.js';
import type { Sample } from './sample.js';
import type { Study } from './settings.js';

export interface DataMiningInput {
  /** With `bootstrap` at 0: how many replications there are is no part of what each one is. */
  readonly study: Study;
  readonly sample: Sample;
  /** Each slot's statistics on the data. An undefined one is the greatest number, which nothing reaches. */
  readonly observed: readonly Float64Array[];
}

export const DATA_MINING = 'data-mining';

/** The record ends with the best cell of the robustness map, if the study has one. */
export function dataMiningJob(
  study: Study,
  sample: Sample,
  observed: readonly Float64Array[],
  slotWidth: number,
): Job<DataMiningInput> {
  const reachable = observed.map((values) =>
    values.map((value) => (Number.isFinite(value) ? value : Number.MAX_VALUE)),
  );
  const input = { study: { ...study, bootstrap: 0 }, sample, observed: reachable };
  return { kind: DATA_MINING, input, width: slotWidth + Number(study.robustness !== undefined) };
}

/** Adds one replication's steps, and gives the record that they fill. */
export function planDataMining(
  plan: Plan,
  { input: { study, sample, observed }, width }: Job<DataMiningInput>,
): Vector {
  const stage = { plan, study, sample, buffers: loadSample(plan, sample), notes: [] };
  NULL_PROCESSES[study.nullProcess](plan, stage.buffers);
  const [slots, slotWidth] = planSlots(planEvaluations(stage, false), study);
  const record = plan.vector(width);
  planRecord(slots, observed, record);
  if (study.robustness !== undefined) {
    const { cells, count } = planRobustness(stage, study.robustness);
    plan.step('greatestOf', 0, count, cells, offset(record, slotWidth));
  }
  return record;
}

export function openDataMining(job: Job<DataMiningInput>): RangeRunner {
  const plan = new Plan();
  return replicating(plan, job.input.study.seed, planDataMining(plan, job), job.width);
}
