import { regress } from '../../support/naive.js';
import { bestFit, bicAverage, completeSubsets, posteriorAverage, testedFit } from '../linear/naive.js';

const tested = (id, rule) => ({ id, refit: (origin) => testedFit(origin, rule).forecast });

export const linearCases = [
  { id: 'kitchen-sink', refit: ({ y, rows, next }) => regress(rows, y).predict(next) },
  { id: 'best-subset-aic', refit: (origin) => bestFit(origin, 'aic').forecast },
  { id: 'best-subset-aicc', refit: (origin) => bestFit(origin, 'aicc').forecast },
  {
    id: 'best-subset-sic',
    settings: { minSubset: 1, maxSubset: 3 },
    refit: (origin) => bestFit(origin, 'sic', 1, 3).forecast,
  },
  tested('forward-selection', { adds: true }),
  tested('stepwise-selection', { adds: true, removes: true }),
  tested('backward-selection', { removes: true }),
  { id: 'bma', settings: { priorInclusion: 0.3 }, refit: (origin) => posteriorAverage(origin, 0.3).forecast },
  { id: 'mabic', refit: (origin) => bicAverage(origin).forecast },
  { id: 'complete-subsets-3', refit: (origin) => completeSubsets(origin, 3) },
];
