// A penalty makes dependent predictors harmless, so these models keep them all.

import type { Member, Model, ModelContext } from '../model.js';
import { designOf, newMember } from './design.js';

/** What the kernels take for a penalty that is to be chosen in each window. */
const TUNED = 0;

export const ridge: Model = {
  name: 'ridge',
  summary: 'All the predictors, with a penalty on the squared slopes',
  plan(context) {
    const [member, penalties] = newMember(context, { parameter: ['penalty'] });
    const { penalty = TUNED } = context.settings;
    context.plan.step('ridgeForecasts', ...designOf(context).inputs, penalty, member.forecast, penalties);
    return [member];
  },
};

function planElasticNet(context: ModelContext, l1Ratio: number): Member[] {
  const { names, inputs } = designOf(context);
  const [member, penalties, selected] = newMember(context, { parameter: ['penalty'], selected: names });
  const { penalty = TUNED } = context.settings;
  context.plan.step('elasticNetForecasts', ...inputs, penalty, l1Ratio, member.forecast, penalties, selected);
  return [member];
}

export const lasso: Model = {
  name: 'lasso',
  summary: 'All the predictors, with a penalty on the absolute slopes',
  plan: (context) => planElasticNet(context, 1),
};

export const elasticNet: Model = {
  name: 'elastic-net',
  summary: "All the predictors, with a blend of the lasso's penalty and ridge's",
  plan: (context) => planElasticNet(context, context.settings.l1Ratio),
};
