export { gapsFromLine, lossDifferentials, squaredErrors } from './accuracy';
export { cosineBasis, longRunVariance, quadraticSpectralVariance } from './long-run';
export { pointLosses, seriesMeans, skillScores } from './losses';
export { overlapVariances, overlapWald } from './overlap';
export { equityShares, powerEquivalent, riskTolerances, tradedShares, uncentre, utilities } from './portfolio';
export {
  seriesAbove0,
  seriesCentred,
  seriesFurthest,
  seriesLess,
  seriesProduct,
  seriesScaled,
  seriesTotals,
} from './series';
export { errorRatios, exceedances, gains, greatestOf, rSquared, studentise, trailingRSquared } from './statistics';
