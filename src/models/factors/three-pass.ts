import { InputError } from '../../core/errors.js';
import { noteConstants } from '../bivariate.js';
import { commonStart, type Model, requireRows } from '../model.js';

export const threePass: Model = {
  name: 'three-pass',
  summary: "Kelly and Pruitt's filter: a regression on the factors of the predictors that bear on the target",
  plan(context) {
    const { plan, schedule, timing, id, predictors } = context;
    const factors = context.settings.threePassFactors;
    if (factors >= predictors.length) {
      const remedy = factors > 1 ? 'lower --three-pass-factors' : 'use ols for one predictor';
      throw new InputError(`${id} needs ${factors + 1} predictors, but has ${predictors.length}; ${remedy}`);
    }
    const start = commonStart(predictors);
    requireRows(context, id, start, factors + 2);
    const forecast = plan.vector(timing.end);
    const columns = plan.columns([...predictors.map((predictor) => predictor.lagged), context.target]);
    plan.step('threePassFilter', schedule, start, columns, factors, forecast);
    noteConstants(context, `${context.id} leaves it out`);
    return [{ id, forecast }];
  },
};
