export { bivariateOls } from './bivariate';
export { compoundAhead, sumAhead } from './compound';
export { fitOnce, slopeSign } from './fit';
export { neweyWestFit } from './newey-west';
export { windowMean } from './pair-moments';
export { bound, restrictSlope, sharpeCaps } from './restrict';
