import { bestFit, bicAverage, completeSubsets } from '../../models/linear/naive.js';

export const subsetCases = [
  { id: 'select-aic', refit: (origin) => bestFit(origin, 'aic', 1).forecast },
  { id: 'select-aicc', refit: (origin) => bestFit(origin, 'aicc', 1).forecast },
  { id: 'select-bic', refit: (origin) => bestFit(origin, 'sic', 1).forecast },
  { id: 'mabicfc', refit: (origin) => bicAverage(origin, 1).forecast },
  { id: 'subset-regression-2', refit: (origin) => completeSubsets(origin, 2) },
];
