import * as z from 'zod';

export const snoopingSettings = {
  level: z.number().gt(0).lt(1).default(0.1).describe('The level of StepM and the model confidence set'),
  blockLength: z
    .number()
    .min(1)
    .optional()
    .describe(
      'The mean block length of the reality check, SPA, StepM and the confidence set (default: Politis-White, at least the horizon)',
    ),
  mcsStatistic: z
    .enum(['range', 'max'])
    .default('range')
    .describe("The confidence set's statistic: each model against every other (range) or against their average (max)"),
};
