import * as z from 'zod';

export const snoopingSettings = {
  level: z.number().gt(0).lt(1).default(0.1).describe('The level of StepM and the model confidence set'),
};
