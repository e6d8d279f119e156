import { Columns, rawVector, Vector } from '../core/arrays';
import { add, addProduct, greater, mul, ratioOrZero, splat, sub, subProduct } from '../core/lanes';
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
  slopes: Columns | null,
  variances: Columns,
): void {
  const scratch = mark();
  if (schedule.grows(earliest)) inGrowingWindows(schedule, earliest, y, predictors, forecasts, slopes, variances);
  else inAnyWindows(schedule, earliest, y, predictors, forecasts, slopes, variances);
  release(scratch);
}

function inAnyWindows(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  predictors: Columns,
  forecasts: Columns,
  slopes: Columns | null,
  variances: Columns,
): void {
  const end = schedule.end;
  const meanY = rawVector(end);
  const varianceY = rawVector(end);
  const moments = newPairMoments(schedule);
  windowMean(schedule, earliest, y, meanY, varianceY);
  for (let j = 0; j < predictors.count; j += 2) {
    const x = predictors[j];
    const otherX = predictors.partner(j);
    pairMoments(schedule, earliest, x, otherX, y, moments);
    for (let t = schedule.first; t < end; t++) {
      const row = moments[t];
      const slope = ratioOrZero(row.pair(COVARIANCE), row.pair(VARIANCE));
      const deviation = sub(x.beside(otherX, t), row.pair(MEAN));
      const unexplained = subProduct(varianceY.twice(t), slope, row.pair(COVARIANCE));
      forecasts.setLanes(j, t, addProduct(meanY.twice(t), slope, deviation));
      variances.setLanes(j, t, greater(unexplained, splat(0)));
      if (slopes) slopes.setLanes(j, t, slope);
    }
  }
}

// What every predictor needs of `y` once row s has joined the window, at these places in row s of a table.
const CHANGE = 0;
const MEAN_CHANGE = 1;
const SHARE = 2;
const MEAN_Y = 3;
const VARIANCE_Y = 4;
const PLACES = 5;

/**
 * The usual case, in half the time: no row ever leaves, so the sums stay in registers and a forecast is made in the same
 * pass. Values are measured from the first row's, as in `pairMoments`.
 */
function inGrowingWindows(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  predictors: Columns,
  forecasts: Columns,
  slopes: Columns | null,
  variances: Columns,
): void {
  const first = schedule.first;
  const end = schedule.end;
  const horizon = schedule.horizon;
  const table = rawVector(PLACES * end);
  let sum = 0.0;
  let squares = 0.0;
  for (let s = earliest; s < end - horizon; s++) {
    const row = table.from(PLACES * s);
    const change = y[s] - y[earliest];
    const share = 1 / <f64>(s + 1 - earliest);
    sum += change;
    squares += change * change;
    const meanChange = sum * share;
    row[CHANGE] = change;
    row[MEAN_CHANGE] = meanChange;
    row[SHARE] = share;
    row[MEAN_Y] = y[earliest] + meanChange;
    row[VARIANCE_Y] = squares * share - meanChange * meanChange;
  }

  for (let j = 0; j < predictors.count; j += 2) {
    const x = predictors[j];
    const otherX = predictors.partner(j);
    const forecast = forecasts[j];
    const otherForecast = forecasts.partner(j);
    const variance = variances[j];
    const otherVariance = variances.partner(j);
    const anchor = x.beside(otherX, earliest);
    let sumX = splat(0);
    let sumXX = splat(0);
    let sumXY = splat(0);
    let row = table.from(PLACES * earliest);
    for (let t = earliest + horizon; t < end; t++, row = row.from(PLACES)) {
      const dx = sub(x.beside(otherX, t - horizon), anchor);
      sumX = add(sumX, dx);
      sumXX = addProduct(sumXX, dx, dx);
      sumXY = addProduct(sumXY, dx, row.twice(CHANGE));
      if (t < first) continue;
      const meanX = mul(sumX, row.twice(SHARE));
      const products = subProduct(sumXY, sumX, row.twice(MEAN_CHANGE));
      const slope = ratioOrZero(products, subProduct(sumXX, sumX, meanX));
      const deviation = sub(sub(x.beside(otherX, t), anchor), meanX);
      const unexplained = subProduct(row.twice(VARIANCE_Y), slope, mul(products, row.twice(SHARE)));
      forecast.setBeside(otherForecast, t, addProduct(row.twice(MEAN_Y), slope, deviation));
      variance.setBeside(otherVariance, t, greater(unexplained, splat(0)));
      if (slopes) slopes.setLanes(j, t, slope);
    }
  }
}
