import type { Vector } from '../engine/handles.js';
import type { Fit } from '../models/model.js';
import { type Combination, type CombinationContext, forecastsOf, newWeights } from './combination.js';

/** exp(-penalty / 2) for each member. Equal penalties cancel, and then both criteria share one step. */
function priorsOf({ plan, timing }: CombinationContext, fits: readonly Fit[], isSchwarz: boolean): Vector[] | null {
  const areAlike = fits.every(({ start, parameters }) => start === fits[0].start && parameters === fits[0].parameters);
  if (areAlike) return null;
  return fits.map(({ schedule, start, parameters }) => {
    return plan.once(['criterionPriors', schedule, start, parameters, isSchwarz], () => {
      const priors = plan.vector(timing.end);
      plan.kernels.criterionPriors(schedule, start, parameters, isSchwarz, priors);
      return priors;
    });
  });
}

/** Approximate Bayesian model averaging (Garratt, Lee, Pesaran and Shin 2003) with per-observation criteria. */
function abma(criterion: 'sic' | 'aic'): Combination {
  return {
    name: `abma-${criterion}`,
    summary: `Weights proportional to exp(-${criterion.toUpperCase()}/2) of each member's regression, per observation`,
    objection(members) {
      const unfitted = members.find((member) => !member.fit);
      return unfitted && `needs the in-sample fit of each forecast, which ${unfitted.id} does not have`;
    },
    plan(context) {
      const { plan, timing } = context;
      const forecasts = forecastsOf(context);
      const fits = context.members.map((member) => member.fit as Fit);
      const priors = priorsOf(context, fits, criterion === 'sic');
      return plan.once(['inverseAverage', forecasts, priors, timing.first], () => {
        const forecast = plan.vector(timing.end);
        const weights = newWeights(context);
        const variances = plan.columns(fits.map((fit) => fit.variance));
        const inputs = [plan.columns(forecasts), variances, true, priors && plan.columns(priors)] as const;
        plan.step('inverseAverage', timing.first, timing.end, ...inputs, forecast, weights);
        return { forecast, weights };
      });
    },
  };
}

export const abmaSic = abma('sic');
export const abmaAic = abma('aic');
