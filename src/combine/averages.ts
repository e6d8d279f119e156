// Combinations that need no track record.

import { range } from '../core/numbers.js';
import type { Vector } from '../engine/handles.js';
import type { Member } from '../models/model.js';
import { type Combination, type CombinationContext, type Combined, forecastsOf } from './combination.js';
import { memberTable, weightsByRank } from './history.js';

/** The plain mean of some series. */
export function averageOf({ plan, timing }: CombinationContext, series: readonly Vector[]): Vector {
  return plan.once(['average', series, timing.first], () => {
    const forecast = plan.vector(timing.end);
    plan.step('average', timing.first, timing.end, plan.columns(series), forecast);
    return forecast;
  });
}

/** The mean of the forecasts that have these places when each row is sorted. A place may be listed twice. */
function averageOfPlaces(context: CombinationContext, places: readonly number[]): Combined {
  const { plan, timing } = context;
  const forecasts = forecastsOf(context);
  const sorted = plan.once(['sortMembers', forecasts, timing.first], () => {
    const outputs = plan.vectors(forecasts.length, timing.end);
    plan.step('sortMembers', timing.first, timing.end, plan.columns(forecasts), plan.columns(outputs));
    return outputs;
  });
  const byRank = forecasts.map((_, rank) => places.filter((place) => place === rank).length / places.length);
  const chosen = places.map((place) => sorted[place]);
  return { forecast: averageOf(context, chosen), weights: weightsByRank(context, () => memberTable(context), byRank) };
}

const needsThree = (members: readonly Member[]): string | undefined =>
  members.length < 3 ? 'needs at least 3 forecasts' : undefined;

export const mean: Combination = {
  name: 'mean',
  summary: 'Equal weights',
  plan(context) {
    const equal = context.members.map(() => 1 / context.members.length);
    const weights = weightsByRank(context, () => memberTable(context), equal);
    return { forecast: averageOf(context, forecastsOf(context)), weights };
  },
};

export const median: Combination = {
  name: 'median',
  summary: 'The middle forecast',
  plan: (context) => averageOfPlaces(context, [(context.members.length - 1) >> 1, context.members.length >> 1]),
};

export const trimmedMean: Combination = {
  name: 'trimmed-mean',
  summary: 'The mean without the least and the greatest forecast',
  objection: needsThree,
  plan: (context) => averageOfPlaces(context, range(1, context.members.length - 1)),
};

export const winsorisedMean: Combination = {
  name: 'winsorised-mean',
  summary: 'The mean with the least and the greatest forecast replaced by their neighbours',
  objection: needsThree,
  plan(context) {
    const last = context.members.length - 1;
    return averageOfPlaces(context, [1, ...range(1, last), last - 1]);
  },
};
