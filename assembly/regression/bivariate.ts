import { Columns, rawVector, Vector } from '../core/arrays';
import { add, addProduct, lefts, mul, ratioOrZero, rights, splat, sub, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { COVARIANCE, MEAN, newPairMoments, pairMoments, VARIANCE } from './pair-moments';
import { CHANGE, growingMoments, MEAN_CHANGE, MEAN_Y, PLACES, SHARE, VARIANCE_Y, windowMean } from './window-mean';

/**
 * Forecasts from the regression of `y` on a constant and each predictor in turn, two predictors at a time.
 * A predictor that is constant in a window gets a slope of 0. `variances` are of the residuals, with divisor n;
 * after a perfect fit, rounding may leave one just below 0.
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
      variances.setLanes(j, t, unexplained);
      if (slopes) slopes.setLanes(j, t, slope);
    }
  }
}

/** The usual case, in half the time: no row ever leaves, so the sums stay in registers and one pass makes the forecasts. */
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
  const table = growingMoments(earliest, end - horizon, y);
  const centred = rawVector(2 * end);
  for (let j = 0; j < predictors.count; j += 2) {
    interleaveChanges(earliest, end, predictors[j], predictors.partner(j), centred);
    growPair(
      earliest,
      first,
      end,
      horizon,
      table,
      centred,
      forecasts[j],
      forecasts.partner(j),
      variances[j],
      variances.partner(j),
      slopes,
      j,
    );
  }
}

/** Pair t of `out` gets row t of the two series, measured from their first rows as in `pairMoments`. */
function interleaveChanges(from: i32, to: i32, left: Vector, right: Vector, out: Vector): void {
  const anchor = left.beside(right, from);
  for (let t = from; t < to; t += 2) {
    const cell = out.from(2 * t);
    cell.setPair(0, sub(lefts(left.pair(t), right.pair(t)), anchor));
    cell.setPair(2, sub(rights(left.pair(t), right.pair(t)), anchor));
  }
}

function growPair(
  earliest: i32,
  first: i32,
  end: i32,
  horizon: i32,
  table: Vector,
  x: Vector,
  forecast: Vector,
  otherForecast: Vector,
  variance: Vector,
  otherVariance: Vector,
  slopes: Columns | null,
  j: i32,
): void {
  let sumX = splat(0);
  let sumXX = splat(0);
  let sumXY = splat(0);
  let row = table.from(PLACES * earliest);
  let joining = x.from(2 * earliest);
  for (let t = earliest + horizon; t < end; t++, row = row.from(PLACES), joining = joining.from(2)) {
    const dx = joining.pair(0);
    sumX = add(sumX, dx);
    sumXX = addProduct(sumXX, dx, dx);
    sumXY = addProduct(sumXY, dx, row.twice(CHANGE));
    if (t < first) continue;
    const meanX = mul(sumX, row.twice(SHARE));
    const products = subProduct(sumXY, sumX, row.twice(MEAN_CHANGE));
    const slope = ratioOrZero(products, subProduct(sumXX, sumX, meanX));
    const deviation = sub(joining.pair(2 * horizon), meanX);
    const unexplained = subProduct(row.twice(VARIANCE_Y), slope, mul(products, row.twice(SHARE)));
    forecast.setBeside(otherForecast, t, addProduct(row.twice(MEAN_Y), slope, deviation));
    variance.setBeside(otherVariance, t, unexplained);
    if (slopes) slopes.setLanes(j, t, slope);
  }
}
