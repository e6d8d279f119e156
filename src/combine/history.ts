// The members' track record and their order, computed once for all the combinations that use them.

import type { Integers, Matrix, Schedule, Vector } from '../engine/handles.js';
import { type CombinationContext, forecastsOf, newWeights } from './combination.js';

/** For each member, row t holds its discounted squared errors over the window that trains forecast t. */
export function pastLosses(context: CombinationContext, discount = 1, schedule: Schedule = context.schedule): Vector[] {
  const { plan, trainFrom, timing, actual } = context;
  const forecasts = forecastsOf(context);
  return plan.once(['pastLosses', forecasts, trainFrom, actual, schedule, discount], () => {
    const losses = plan.vectors(forecasts.length, timing.end);
    plan.step('windowLosses', schedule, trainFrom, actual, plan.columns(forecasts), discount, plan.columns(losses));
    return losses;
  });
}

/** In each row, the one of `values` that has this rank, from 0 for the least. One step finds every rank that is asked for. */
export function ofRank({ plan, timing }: CombinationContext, values: readonly Vector[], rank: number): Vector {
  const wanted = plan.once(['valuesOfRank', values, timing.first], () => {
    const outputs = plan.kernels.newColumns(values.length);
    plan.step('valuesOfRank', timing.first, timing.end, plan.columns(values), outputs);
    return outputs;
  });
  return plan.once(['ofRank', wanted, rank], () => {
    const out = plan.vector(timing.end);
    plan.setColumn(wanted, rank, out);
    return out;
  });
}

/** Series side by side, a row for each forecast. */
export function tabulated({ plan, timing }: CombinationContext, values: readonly Vector[]): Matrix {
  return plan.once(['tabulate', values, timing.first], () => {
    const table = plan.matrix(timing.end, values.length);
    plan.step('tabulate', timing.first, timing.end, plan.columns(values), table);
    return table;
  });
}

/** For each forecast, the members in order from the least of `values` to the greatest. */
export function ranking(context: CombinationContext, values: readonly Vector[]): Integers {
  const { plan, timing } = context;
  const table = tabulated(context, values);
  return plan.once(['ranking', table], () => {
    const orders = plan.integers(timing.end * values.length);
    plan.step('rankRows', timing.first, timing.end, table, orders);
    return orders;
  });
}

/** The weights that follow from giving rank r in `values` the weight `byRank[r]`, if they will be read. */
export function weightsByRank(
  context: CombinationContext,
  values: readonly Vector[],
  byRank: readonly number[],
): Matrix | null {
  const { plan, timing } = context;
  const weights = newWeights(context);
  if (weights)
    plan.step('rankWeights', timing.first, timing.end, ranking(context, values), plan.vector(byRank), weights);
  return weights;
}
