import * as z from 'zod';
import { count } from '../../core/settings.js';

const probability = z.number().gt(0, 'expected a number between 0 and 1').lt(1, 'expected a number between 0 and 1');

export const linearSettings = {
  minSubset: count(0).default(0).describe('The fewest predictors in a subset, for best-subset, bma and mabic'),
  maxSubset: count(1)
    .optional()
    .describe('The most predictors in a subset, for best-subset, bma and mabic (default: all)'),
  selectionLevel: probability
    .default(0.1)
    .describe('The level of the F tests in forward, stepwise and backward selection'),
  priorInclusion: probability
    .default(0.5)
    .describe("Each predictor's prior probability of being in the model, for bma"),
};
