// Combinations that weigh the members by their past squared errors.

import { countParameter, shareParameter } from '../core/methods.js';
import { range } from '../core/numbers.js';
import { type Combination, type CombinationContext, type Combined, newWeights } from './combination.js';
import { combineByRank, memberTable, pastLosses } from './history.js';

function inverseLoss(context: CombinationContext, discount: number): Combined {
  const { plan, timing } = context;
  const forecast = plan.vector(timing.end);
  const weights = newWeights(context);
  const [table, losses] = [memberTable(context), pastLosses(context, discount)];
  plan.step('inverseLossAverage', timing.first, timing.end, table, losses, forecast, weights);
  return { forecast, weights };
}

export const dmspe: Combination = {
  name: 'dmspe',
  parameter: shareParameter('THETA', 0.9),
  summary: 'Weights inverse to past squared errors, discounted by THETA a period',
  trainingRows: () => 1,
  plan: (context) => inverseLoss(context, Number(context.parameter)),
};

export const batesGranger: Combination = {
  name: 'bates-granger',
  summary: 'Weights inverse to past squared errors; the same as dmspe-1',
  trainingRows: () => 1,
  plan: (context) => inverseLoss(context, 1),
};

/** The C(K, PB) rule of Aiolfi and Timmermann (2006). Its window rolls, and is as long as the holdout unless set. */
export const cluster: Combination = {
  name: 'cluster',
  parameter: countParameter('K', 2),
  summary: 'The mean of the best of K equal groups, by recent squared errors',
  trainingRows: () => 1,
  plan(context) {
    const { plan, timing, holdout, members } = context;
    const window = timing.window === 'recursive' ? (`rolling:${holdout}` as const) : timing.window;
    const losses = pastLosses(context, 1, plan.schedule({ ...timing, window }));
    const kept = Math.ceil(members.length / Number(context.parameter));
    return combineByRank(context, losses, new Array<number>(kept).fill(1 / kept));
  },
};

export const bestSoFar: Combination = {
  name: 'best-so-far',
  summary: 'The member with the least past squared errors',
  trainingRows: () => 1,
  plan: (context) => combineByRank(context, pastLosses(context), [1]),
};

export const inverseRank: Combination = {
  name: 'inverse-rank',
  summary: 'Weights inverse to the rank by past squared errors',
  trainingRows: () => 1,
  plan(context) {
    const inverses = range(1, context.members.length + 1).map((rank) => 1 / rank);
    const sum = inverses.reduce((total, inverse) => total + inverse);
    const byRank = inverses.map((inverse) => inverse / sum);
    return combineByRank(context, pastLosses(context), byRank);
  },
};
