// The members' track record, computed once for all the combinations that use it.

import type { Integers, Matrix, Schedule } from '../engine/handles.js';
import { type CombinationContext, type Combined, forecastsOf, newWeights } from './combination.js';

/** The members' forecasts side by side, from row `trainFrom`. */
export function memberTable(context: CombinationContext): Matrix {
  const { plan, trainFrom, timing } = context;
  const forecasts = forecastsOf(context);
  return plan.once(['memberTable', forecasts, trainFrom], () => {
    const table = plan.matrix(timing.end, forecasts.length);
    plan.step('tabulate', trainFrom, timing.end, plan.columns(forecasts), table);
    return table;
  });
}

/** Row t holds each member's discounted squared errors over the window that trains forecast t. */
export function pastLosses(context: CombinationContext, discount = 1, schedule: Schedule = context.schedule): Matrix {
  const { plan, trainFrom, timing, actual } = context;
  const table = memberTable(context);
  return plan.once(['pastLosses', table, actual, schedule, discount], () => {
    const losses = plan.matrix(timing.end, context.members.length);
    plan.step('windowLosses', schedule, trainFrom, actual, table, discount, losses);
    return losses;
  });
}

/** For each forecast, the members in order from the least of `values` to the greatest. */
export function ranking({ plan, timing, members }: CombinationContext, values: Matrix): Integers {
  return plan.once(['ranking', values, timing.first], () => {
    const orders = plan.integers(timing.end * members.length);
    plan.step('rankRows', timing.first, timing.end, values, orders);
    return orders;
  });
}

/** The weights that follow from giving rank r in `values` the weight `byRank[r]`, if they will be read. */
export function weightsByRank(
  context: CombinationContext,
  values: () => Matrix,
  byRank: readonly number[],
): Matrix | null {
  const { plan, timing, members } = context;
  const weights = newWeights(context);
  if (weights) {
    const padded = members.map((_, rank) => byRank[rank] ?? 0);
    plan.step('rankWeights', timing.first, timing.end, ranking(context, values()), plan.vector(padded), weights);
  }
  return weights;
}

/** Gives the member with the r-th least of `losses` the weight `byRank[r]`, and those beyond the list nothing. */
export function combineByRank(context: CombinationContext, losses: Matrix, byRank: readonly number[]): Combined {
  const { plan, timing } = context;
  const forecast = plan.vector(timing.end);
  const [table, orders] = [memberTable(context), ranking(context, losses)];
  plan.step('rankAverage', timing.first, timing.end, table, orders, plan.vector(byRank), byRank.length, forecast);
  return { forecast, weights: weightsByRank(context, () => losses, byRank) };
}
