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

/** In each row, the one of `values` that has this rank, from 0 for the least. Sorting two halves is enough to find it. */
export function ofRank({ plan, timing }: CombinationContext, values: readonly Vector[], rank: number): Vector {
  const { first, end } = timing;
  const [left, right] = [values.slice(0, values.length >> 1), values.slice(values.length >> 1)].map((half) =>
    plan.once(['sortMembers', half, first], () => {
      const sorted = plan.columns(plan.vectors(half.length, end));
      plan.step('sortMembers', first, end, plan.columns(half), sorted);
      return sorted;
    }),
  );
  const out = plan.vector(end);
  plan.step('valueOfRank', first, end, left, right, rank, out);
  return out;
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
