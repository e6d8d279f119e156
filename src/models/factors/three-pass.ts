import { InputError } from '../../core/errors.js';
import { noteConstants } from '../bivariate.js';
import { designOf, newMember } from '../linear/design.js';
import { commonStart, type Model, requireRows } from '../model.js';

export const threePass: Model = {
  name: 'three-pass',
  summary: "Kelly and Pruitt's filter: a regression on the factors of the predictors that bear on the target",
  plan(context) {
    const { plan, id, predictors } = context;
    const factors = context.settings.threePassFactors;
    if (factors >= predictors.length) {
      const remedy = factors > 1 ? 'lower --three-pass-factors' : 'use ols for one predictor';
      throw new InputError(`${id} needs ${factors + 1} predictors, but has ${predictors.length}; ${remedy}`);
    }
    requireRows(context, id, commonStart(predictors), factors + 2);
    const [member] = newMember(context);
    plan.step('threePassFilter', ...designOf(context).inputs, factors, member.forecast);
    noteConstants(context, `${id} leaves it out`);
    return [member];
  },
};
