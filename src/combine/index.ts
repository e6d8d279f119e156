import { abmaAic, abmaSic } from './abma.js';
import { mean, median, trimmedMean, winsorisedMean } from './averages.js';
import type { Combination } from './combination.js';
import { batesGranger, bestSoFar, cluster, dmspe, inverseRank } from './performance.js';
import { subsetCombinations } from './subsets/index.js';
import { weightCombinations } from './weights/index.js';

export const COMBINATIONS: readonly Combination[] = [
  mean,
  median,
  trimmedMean,
  winsorisedMean,
  dmspe,
  batesGranger,
  cluster,
  bestSoFar,
  inverseRank,
  abmaSic,
  abmaAic,
  ...weightCombinations,
  ...subsetCombinations,
];
