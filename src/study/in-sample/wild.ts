import type { Job, RangeRunner } from '../../core/jobs.js';
import { offset } from '../../engine/handles.js';
import { Plan } from '../../engine/plan.js';
import { replicating } from '../../engine/replicate.js';
import { wildRecursive } from '../../inference/null-processes.js';
import { loadSample } from '../buffers.js';
import type { Sample } from '../sample.js';
import type { Study } from '../settings.js';
import { planFit, type Regression } from './regressions.js';

export interface WildSlopesInput {
  readonly study: Study;
  readonly sample: Sample;
  readonly regressions: readonly Regression[];
}

export const WILD_SLOPES = 'wild-slopes';

/** A record holds the t statistic of every slope of every regression. */
export function wildSlopesJob(study: Study, sample: Sample, regressions: readonly Regression[]): Job<WildSlopesInput> {
  const width = regressions.reduce((sum, { predictors }) => sum + predictors.length, 0);
  return { kind: WILD_SLOPES, input: { study: { ...study, bootstrap: 0, wildDraws: 0 }, sample, regressions }, width };
}

export function openWildSlopes({ input: { study, sample, regressions }, width }: Job<WildSlopesInput>): RangeRunner {
  const plan = new Plan();
  const stage = { plan, study, sample, buffers: loadSample(plan, sample), notes: [] };
  wildRecursive(plan, stage.buffers);
  const record = plan.vector(width);
  let at = 0;
  for (const regression of regressions) {
    planFit(stage, regression, offset(record, at), false);
    at += regression.predictors.length;
  }
  return replicating(plan, study.seed, record, width);
}
