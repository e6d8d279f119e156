export { average, bestAverage, criterionPriors, inverseAverage, trimmedAverage } from './average';
export { growingLossAverage, windowLosses } from './losses';
export { rankAverage, rankRows, rankWeights, tabulate } from './rank';
export { valuesOfRank } from './sort';
