import { type Model, requireRows } from '../model.js';
import { independentDesign } from './design.js';

export const kitchenSink: Model = {
  name: 'kitchen-sink',
  summary: 'One regression on all the predictors',
  plan(context) {
    const { plan, id, timing } = context;
    const { names, start, inputs } = independentDesign(context);
    requireRows(context, id, start, names.length + 2);
    const forecast = plan.vector(timing.end);
    plan.step('multipleOls', ...inputs, forecast);
    return [{ id, forecast }];
  },
};
