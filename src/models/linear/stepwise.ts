// Selection by classical F tests, as in section 3.1.4 of Champagne, Chrétien and Coggins (2018).

import { studentTail } from '../../core/distributions.js';
import { firstWindowRows } from '../../core/timing.js';
import { exp, ln } from '../../engine/elementary.js';
import type { Vector } from '../../engine/handles.js';
import { type Model, type ModelContext, requireRows } from '../model.js';
import { type Design, independentDesign, newMember } from './design.js';

/** The F(1, freedom) value with `level` above it: the secant method on logarithms, in which the tail is concave. */
export function criticalF(level: number, freedom: number, guess = 1): number {
  const excess = (logF: number): number => ln((2 * studentTail(exp(logF / 2), freedom)) / level);
  let [logF, step] = [ln(guess), 1e-3];
  let before = excess(logF - step);
  for (let round = 0; round < 200 && Math.abs(step) > 1e-10; round++) {
    const now = excess(logF);
    step = now === before ? 0 : Math.max(-1, Math.min(1, (step * now) / (before - now)));
    logF += step;
    before = now;
  }
  return exp(logF);
}

/** Element d is the critical value on d degrees of freedom, for every d that a test can meet. */
function criticalValues({ plan, timing, settings }: ModelContext, { names, start }: Design): Vector {
  const fewest = Math.max(1, firstWindowRows(timing, start) - names.length - 1);
  const most = firstWindowRows(timing.window === 'fixed' ? timing : { ...timing, first: timing.end }, start);
  return plan.once(['criticalF', settings.selectionLevel, fewest, most], () => {
    const values = new Float64Array(most + 1);
    for (let d = most; d >= fewest; d--) values[d] = criticalF(settings.selectionLevel, d, values.at(d + 1));
    return plan.vector(values);
  });
}

function selection(name: string, summary: string, { adds, removes }: Record<'adds' | 'removes', boolean>): Model {
  return {
    name,
    summary,
    plan(context) {
      const design = independentDesign(context);
      if (!adds) requireRows(context, context.id, design.start, design.names.length + 2);
      const critical = criticalValues(context, design);
      const [member, selected] = newMember(context, { selected: design.names });
      context.plan.step('selectByTests', ...design.inputs, adds, removes, critical, member.forecast, selected);
      return [member];
    },
  };
}

export const selections: readonly Model[] = [
  selection('forward-selection', 'Adds predictors while their F tests are significant', { adds: true, removes: false }),
  selection('stepwise-selection', 'Adds significant predictors, and removes those that cease to be', {
    adds: true,
    removes: true,
  }),
  selection('backward-selection', 'Removes predictors until all are significant', { adds: false, removes: true }),
];
