import type { Vector } from '../engine/handles.js';
import type { Plan } from '../engine/plan.js';
import type { Regressor, SampleBuffers } from '../inference/null-processes.js';
import type { Sample } from './sample.js';
import type { Study } from './settings.js';

/** Copies a sample into a plan's memory, where a null process or a simulation can overwrite it. */
export function loadSample(plan: Plan, sample: Sample): SampleBuffers {
  const regressors = sample.series.map(({ values, start }) => ({ values: plan.vector(values), start }));
  const returns = sample.targets.map((target) => target.returns.map((values) => plan.vector(values)));
  const targets = sample.targets.map((target, index) => ({
    returns: returns[index],
    predictors: target.predictors.map(
      (place): Regressor =>
        'series' in place ? regressors[place.series] : { values: returns[place.target][0], start: 0 },
    ),
  }));
  const covariates = sample.covariates.map((values) => plan.vector(values));
  return { rows: sample.dates.length, targets, regressors, covariates, riskFree: plan.vector(sample.riskFree) };
}

/** Row t holds a return over the `horizon` periods from t, and what bills earn over them. */
export function overHorizon(
  plan: Plan,
  { horizon, additive }: Pick<Study, 'horizon' | 'additive'>,
  { rows, riskFree }: Pick<SampleBuffers, 'rows' | 'riskFree'>,
  returns: Vector,
  inLogs: boolean,
): [returns: Vector, bills: Vector] {
  if (horizon === 1) return [returns, riskFree];
  return plan.once(['overHorizon', returns, riskFree], () => {
    const [ahead, bills] = plan.vectors(2, rows + 1);
    plan.step('compoundAhead', rows, returns, riskFree, horizon, ahead, bills);
    if (inLogs || additive) plan.step('sumAhead', rows, returns, horizon, ahead);
    return [ahead, bills];
  });
}
