export { lossDifferentials, squaredErrors } from './accuracy';
export { equityShares, riskTolerances, uncentre, utilities } from './portfolio';
export { errorRatios, exceedances, gains, greatestOf, rSquared, studentise, trailingRSquared } from './statistics';
