export { average, criterionAverage, criterionPriors } from './average';
export { inverseLossAverage, tabulate, windowLosses } from './losses';
export { rankAverage, rankRows, rankWeights } from './rank';
export { sortMembers } from './sort';
