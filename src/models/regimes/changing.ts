// What the regressions with changing coefficients share: each comes on every predictor in turn, and on all at once.

import type { Vector } from '../../engine/handles.js';
import { noteConstants, slopeMember } from '../bivariate.js';
import { type Design, designOf, independentDesign } from '../linear/design.js';
import type { Member, Model, ModelContext } from '../model.js';

/** Adds the steps of one regression, named `context.id`. The slope means something only for a lone regressor. */
export type PlanRegression = (context: ModelContext, design: Design) => [member: Member, slope: Vector];

export function changingModels(name: string, summary: string, planRegression: PlanRegression): Model[] {
  const each: Model = {
    name,
    summary: `${summary}, on each predictor in turn`,
    perPredictor: true,
    plan(context) {
      noteConstants(context);
      return context.predictors.map((predictor) => {
        const own = { ...context, id: `${context.label}(${predictor.name})`, predictors: [predictor] };
        const [member, slope] = planRegression(own, designOf(own));
        return { ...member, ...slopeMember(context, predictor, member.forecast, slope) };
      });
    },
  };
  const joint: Model = {
    name: `${name}-joint`,
    summary: `${summary}, on all the predictors`,
    plan: (context) => [planRegression(context, independentDesign(context))[0]],
  };
  return [each, joint];
}
