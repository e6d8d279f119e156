import { Columns, rawVector, Vector } from '../core/arrays';
import { addProduct, greater, ratioOrZero, splat, sub, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { COVARIANCE, MEAN, newPairMoments, pairMoments, VARIANCE, windowMean } from './pair-moments';

/**
 * Forecasts from the regression of `y` on a constant and each predictor in turn, two predictors at a time.
 * A predictor that is constant in a window gets a slope of 0. `variances` are of the residuals, with divisor n.
 */
export function bivariateOls(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  predictors: Columns,
  forecasts: Columns,
  slopes: Columns,
  variances: Columns,
): void {
  const scratch = mark();
  const end = schedule.end;
  const meanY = rawVector(end);
  const varianceY = rawVector(end);
  const moments = newPairMoments(schedule);
  windowMean(schedule, earliest, y, meanY, varianceY);

  for (let j = 0; j < predictors.count; j += 2) {
    const x = predictors[j];
    const otherX = predictors.partner(j);
    const forecast = forecasts[j];
    const otherForecast = forecasts.partner(j);
    const slopeOut = slopes[j];
    const otherSlope = slopes.partner(j);
    const variance = variances[j];
    const otherVariance = variances.partner(j);
    pairMoments(schedule, earliest, x, otherX, y, moments);
    for (let t = schedule.first; t < end; t++) {
      const row = moments[t];
      const slope = ratioOrZero(row.pair(COVARIANCE), row.pair(VARIANCE));
      const deviation = sub(x.beside(otherX, t), row.pair(MEAN));
      const unexplained = subProduct(varianceY.twice(t), slope, row.pair(COVARIANCE));
      forecast.setBeside(otherForecast, t, addProduct(meanY.twice(t), slope, deviation));
      slopeOut.setBeside(otherSlope, t, slope);
      variance.setBeside(otherVariance, t, greater(unexplained, splat(0)));
    }
  }
  release(scratch);
}
