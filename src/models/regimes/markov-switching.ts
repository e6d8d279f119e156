import { range } from '../../core/numbers.js';
import { newMember } from '../linear/design.js';
import { requireRows } from '../model.js';
import type { PlanRegression } from './changing.js';

const ROWS_A_PARAMETER = 2;

export const planMarkovSwitching: PlanRegression = (context, { names, start, inputs }) => {
  const { plan, timing, settings } = context;
  const { regimes } = settings;
  // A regime has an intercept, its slopes, a variance, and one transition fewer than there are regimes.
  requireRows(context, context.id, start, ROWS_A_PARAMETER * regimes * (names.length + 1 + regimes));
  const labels = range(0, regimes).map((regime) => `regime ${regime + 1}`);
  const [member, probabilities] = newMember(context, { regimes: labels });
  const slope = plan.vector(timing.end);
  plan.step('markovSwitching', ...inputs, regimes, member.forecast, slope, probabilities);
  return [member, slope];
};
