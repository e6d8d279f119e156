export { averageSubsets } from './average-subsets';
export { bestSubset } from './best-subset';
export { countUsable, multipleOls } from './moving-regression';
export { selectByTests } from './stepwise';
