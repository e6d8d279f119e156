// What a worker checks before it runs a job that came from elsewhere. The kernels check nothing.

import * as z from 'zod';
import { seedSetting } from '../settings.js';
import { tooFewPeriods } from './block-length.js';
import { CONFIDENCE_SET } from './confidence-set.js';
import type { ResamplingInput } from './resampling.js';
import { snoopingSettings } from './settings.js';
import { SUPERIORITY } from './superiority.js';

const series = z.instanceof(Float64Array).refine((losses) => losses.every(Number.isFinite), 'losses must be finite');

const shape = {
  losses: z.array(series).min(2),
  blockLength: snoopingSettings.blockLength.unwrap(),
  seed: seedSetting.unwrap(),
};

function checkLengths({ losses, blockLength }: ResamplingInput, context: z.RefinementCtx): void {
  const periods = losses[0]?.length ?? 0;
  const fault = losses.some(({ length }) => length !== periods)
    ? 'losses must be equally long'
    : tooFewPeriods(periods, blockLength);
  if (fault) context.addIssue({ code: 'custom', path: ['losses'], message: fault });
}

export const SNOOPING_JOB_SCHEMAS = {
  [SUPERIORITY]: z.strictObject(shape).superRefine(checkLengths),
  [CONFIDENCE_SET]: z
    .strictObject({ ...shape, statistic: snoopingSettings.mcsStatistic.unwrap() })
    .superRefine(checkLengths),
};
