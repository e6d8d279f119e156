import type { Combination } from '../combination.js';
import { constrainedLeastSquares, eigenvector, minimumVariance } from './errors.js';
import { correctedMean, leastAbsoluteDeviations, regression, shrink } from './regression.js';

/** All but the last three are named as in Hsiao and Wan (2014). */
export const weightCombinations: readonly Combination[] = [
  minimumVariance('vc', "Weights from the inverse of the errors' cross-products; the same as gr1", {}),
  minimumVariance('gr1', 'A regression on the forecasts, with weights that sum to 1', {}),
  regression('gr2', 'A regression on the forecasts', {}),
  regression('gr3', 'A regression on a constant and the forecasts', { hasIntercept: true }),
  minimumVariance('gr1t', 'gr1 on the better half of the forecasts', { isTrimmed: true }),
  regression('gr2t', 'gr2 on the better half of the forecasts', { isTrimmed: true }),
  regression('gr3t', 'gr3 on the better half of the forecasts', { hasIntercept: true, isTrimmed: true }),
  eigenvector('eig1', "The eigenvector of the errors' cross-products that gives the least squared error", {}),
  eigenvector('eig2', 'eig1 on centred errors, with an intercept', { hasIntercept: true }),
  eigenvector('eig3', 'eig1 on the better half of the forecasts', { isTrimmed: true }),
  eigenvector('eig4', 'eig2 on the better half of the forecasts', { hasIntercept: true, isTrimmed: true }),
  correctedMean('mcsa', 'The mean forecast plus its past mean error', {}),
  correctedMean('mscsa', 'A regression on a constant and the mean forecast', { fitsScale: true }),
  constrainedLeastSquares,
  leastAbsoluteDeviations,
  shrink,
];
