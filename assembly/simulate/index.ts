export { limitingErrors, localToZeroSample } from './bagging';
export { fitWithoutConstant } from './no-constant';
export { autoregress, drawBeta, drawGamma, weightedSum } from './series';
