export { averageSubsets } from './average-subsets';
export { bestSubset } from './best-subset';
export { countUsable, multipleOls } from './full-model';
export { rollingCoefficients } from './rolling';
export { selectByTests } from './stepwise';
