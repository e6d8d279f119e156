import { type Model, requireRows } from '../model.js';
import { independentDesign, newMember } from './design.js';

export const kitchenSink: Model = {
  name: 'kitchen-sink',
  summary: 'One regression on all the predictors',
  plan(context) {
    const { names, start, inputs } = independentDesign(context);
    requireRows(context, context.id, start, names.length + 2);
    const [member] = newMember(context);
    context.plan.step('multipleOls', ...inputs, member.forecast);
    return [member];
  },
};
