// A study and its sample as a worker receives them. Every length and index that a kernel will trust is checked here.

import * as z from 'zod';
import { type Frequency, PERIODS_A_YEAR } from '../../core/periods.js';
import { count } from '../../core/settings.js';
import { firstWindowRows, type Window, windowWidth } from '../../core/timing.js';
import type { Template } from '../../simulate/plans/drawing.js';
import type { Sample } from '../../study/sample.js';
import { type Study, studySettings } from '../../study/settings.js';

export const numbers = z.instanceof(Float64Array);
export const index = count(0);
const names = z.array(z.string());
const window = z.union([
  z.enum(['recursive', 'fixed']),
  z.string().regex(/^rolling:[1-9]\d{0,8}$/) as z.ZodType<Window>,
]);

const study: z.ZodType<Study> = z.strictObject({
  ...studySettings,
  target: names.min(1),
  predictors: names,
  covariates: names,
  riskFree: z.string(),
  recession: z.string(),
  from: z.string(),
  to: z.string(),
  evaluateFrom: names,
  holdout: count(0),
  window,
  weights: window,
  additive: z.boolean(),
  combine: names,
  lags: studySettings.lags.unwrap(),
  varianceWindow: count(2),
  statistics: studySettings.statistics.unwrap(),
  robustnessStep: count(1),
});

const predictor = z.union([
  z.strictObject({ name: z.string(), series: index }),
  z.strictObject({ name: z.string(), target: index }),
]);

const target = z.strictObject({
  name: z.string(),
  returns: z.array(numbers).min(1).max(2),
  predictors: z.array(predictor).min(1),
});

const sample: z.ZodType<Sample> = z.strictObject({
  frequency: z.enum(Object.keys(PERIODS_A_YEAR) as Frequency[]),
  dates: names,
  evaluationStarts: z.array(index).min(1),
  phases: z.array(z.strictObject({ name: z.string(), rows: numbers })),
  targets: z.array(target).min(1),
  series: z.array(z.strictObject({ values: numbers, start: index })),
  modelInputs: z.record(z.string(), z.array(index)),
  covariates: z.array(numbers),
  riskFree: numbers,
});

export const templateShape = { study, sample };

/** The first thing about a study and its sample that does not fit together. */
export function misfit({ study: { horizon, holdout, window }, sample }: Template): string | undefined {
  const { dates, evaluationStarts: starts, targets, series } = sample;
  const columns = [
    ...targets.flatMap(({ returns }) => returns),
    ...series.map(({ values }) => values),
    ...sample.phases.map(({ rows }) => rows),
    ...sample.covariates,
    sample.riskFree,
  ];
  if (columns.some(({ length }) => length !== dates.length)) return 'a series is not as long as the dates';
  if (series.some(({ start }) => start >= dates.length)) return 'a series starts after the last date';

  const kinds = targets[0].returns.length;
  const inputs = Object.values(sample.modelInputs);
  if (targets.some(({ returns }) => returns.length !== kinds) || inputs.some(({ length }) => length < kinds)) {
    return 'the kinds of return do not agree';
  }
  const places = [...targets.flatMap(({ predictors }) => predictors), ...inputs.flat().map((at) => ({ series: at }))];
  if (places.some((place) => ('series' in place ? place.series >= series.length : place.target >= targets.length))) {
    return 'a predictor is not in the sample';
  }

  if (starts.some((first, at) => first <= starts[at - 1] || first + horizon > dates.length)) {
    return 'the evaluation periods are not in order within the sample';
  }
  const known = firstWindowRows({ first: starts[0], end: dates.length, horizon, window: 'recursive' }, 1);
  const needed = Math.max(holdout + 1, window.startsWith('rolling') ? windowWidth(window) : 2);
  return known < needed ? 'too few rows come before the first forecast' : undefined;
}
