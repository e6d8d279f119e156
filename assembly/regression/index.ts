export { bivariateOls } from './bivariate';
export { compoundAhead, sumAhead } from './compound';
export { fitOnce, slopeSign } from './fit';
export { neweyWestFit } from './newey-west';
export { bound, restrictSlope, sharpeCaps } from './restrict';
export { windowMean } from './window-mean';
