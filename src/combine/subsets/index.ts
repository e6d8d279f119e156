import { CRITERIA } from '../../models/linear/search.js';
import type { Combination } from '../combination.js';
import { mabicfc, select, subsetRegression } from './searches.js';

export const subsetCombinations: readonly Combination[] = [
  select('AIC', CRITERIA.aic),
  select('AICc', CRITERIA.aicc),
  select('BIC', CRITERIA.sic),
  mabicfc,
  subsetRegression,
];
