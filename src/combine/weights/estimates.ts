// What the combinations with estimated weights share. assembly/weights/training.ts describes a matrix of estimates.

import type { Columns, Integers, Matrix, Vector } from '../../engine/handles.js';
import { type CombinationContext, type Combined, forecastsOf, newWeights } from '../combination.js';
import { pastLosses, ranking, tabulated } from '../history.js';

export function newEstimates({ plan, timing, members }: CombinationContext): Matrix {
  return plan.matrix(timing.end, members.length + 1);
}

export function forecastsThenOutcome(context: CombinationContext): Columns {
  return context.plan.columns([...forecastsOf(context), context.actual]);
}

export function errorsOf(context: CombinationContext): Columns {
  const { plan, actual, trainFrom, timing } = context;
  const errorOf = (forecast: Vector): Vector =>
    plan.once(['forecastErrors', actual, forecast, trainFrom], () => {
      const errors = plan.vector(timing.end);
      plan.step('forecastErrors', trainFrom, timing.end - timing.horizon, actual, forecast, errors);
      return errors;
    });
  return plan.columns(forecastsOf(context).map(errorOf));
}

export const keptCount = (members: number, isTrimmed: boolean): number =>
  isTrimmed ? Math.ceil(members / 2) : members;

/** The members that take part: all of them, or the better half by squared errors over the training window. */
export function keptMembers(context: CombinationContext, isTrimmed: boolean): [orders: Integers | null, kept: number] {
  return [isTrimmed ? ranking(context, pastLosses(context)) : null, keptCount(context.members.length, isTrimmed)];
}

/** A flag for an estimator to set when it meets collinear forecasts. The user is then told the consequence. */
export function collinearFlag(
  { plan, id, note }: CombinationContext,
  consequence = 'a forecast that repeats others gets no weight',
): Vector {
  const flag = plan.vector(1);
  const isSet = (): boolean => plan.read(flag, 0, 1)[0] > 0;
  note(() =>
    isSet() ? `${id}: the forecasts are collinear in some training windows, where ${consequence}.` : undefined,
  );
  return flag;
}

export function combineByEstimates(context: CombinationContext, estimates: Matrix, hasIntercept = false): Combined {
  const { plan, schedule, timing } = context;
  const forecast = plan.vector(timing.end);
  const weights = newWeights(context, hasIntercept);
  plan.step('applyEstimates', schedule, tabulated(context, forecastsOf(context)), estimates, forecast, weights);
  return { forecast, weights, hasIntercept };
}
