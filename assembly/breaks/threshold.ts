// A regression whose intercept and slope change where an observed variable passes a threshold (Hansen 2000). With d the
// dummy of the rows at or below it, the regression gains the regressors d and d x, and the two lanes hold those.

import { Matrix, newVector, Vector } from '../core/arrays';
import { add, addProduct, lanes, leftOf, rightOf, splat, square, subProduct } from '../core/lanes';
import { mark, release, take } from '../core/memory';
import { Schedule } from '../core/schedule';
import { areApart, SortedRows } from '../core/sorted-rows';
import { DEPENDENCE_LIMIT } from '../linalg/least-squares';
import { Projection } from '../linalg/projection';
import { demean, dot } from '../linalg/vectors';
import { TwoLines } from './two-lines';

/** Each side has an intercept and a slope. */
const FEWEST_ROWS = 3;

/** At or below `threshold`, the regression is shifted by `shift` + `tilt` x. */
@unmanaged
class Split {
  threshold: f64;
  shift: f64;
  tilt: f64;
}

/**
 * The least-squares split among those with at least `least` rows on each side; with none, nothing is shifted. As the
 * threshold rises, running sums give the moments of d and d x net of the projection's regressors.
 */
function findSplit(
  projection: Projection,
  residuals: Vector,
  x: Vector,
  sorted: SortedRows,
  least: i32,
  best: Split,
): void {
  const scratch = mark();
  const basis = projection.basis;
  const rank = projection.rank;
  const count = projection.count;
  const withBasis = newVector(2 * rank);
  let withResiduals = splat(0);
  let squares = splat(0);
  let product = 0.0;
  let greatestGain = 0.0;
  best.threshold = sorted.value(count - 1);
  best.shift = best.tilt = 0;
  for (let i = 0; i < count - least; i++) {
    const row = sorted.rows[i];
    const pair = lanes(1, x[row]);
    withResiduals = addProduct(withResiduals, pair, residuals.twice(row));
    squares = add(squares, square(pair));
    product += x[row];
    let netSquares = squares;
    let netProduct = product;
    for (let k = 0; k < rank; k++) {
      const sums = addProduct(withBasis.pair(2 * k), pair, basis[k].twice(row));
      withBasis.setPair(2 * k, sums);
      netSquares = subProduct(netSquares, sums, sums);
      netProduct -= leftOf(sums) * rightOf(sums);
    }
    if (i + 1 < least) continue;
    const inverse = leftOf(netSquares) > DEPENDENCE_LIMIT * leftOf(squares) ? 1 / leftOf(netSquares) : 0;
    const spread = rightOf(netSquares) - netProduct * netProduct * inverse;
    const pull = rightOf(withResiduals) - netProduct * inverse * leftOf(withResiduals);
    const tilt = spread > DEPENDENCE_LIMIT * rightOf(squares) ? pull / spread : 0;
    const gain = leftOf(withResiduals) * leftOf(withResiduals) * inverse + pull * tilt;
    if (!(gain > greatestGain)) continue;
    const low = sorted.values[row];
    const high = sorted.value(i + 1);
    if (!areApart(low, high)) continue;
    greatestGain = gain;
    best.threshold = 0.5 * (low + high);
    best.shift = (leftOf(withResiduals) - netProduct * tilt) * inverse;
    best.tilt = tilt;
  }
  release(scratch);
}

/** Forecasts of `y` from `x`, split by `variable`. Each side has at least the share `trim` of the window's rows. */
export function thresholdForecasts(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  x: Vector,
  variable: Vector,
  trim: f64,
  forecast: Vector,
  slopes: Vector,
  thresholds: Matrix | null,
): void {
  const scratch = mark();
  const projection = Projection.of(schedule.terms, schedule.end);
  const sorted = SortedRows.of(variable, schedule.end);
  const split = changetype<Split>(take(offsetof<Split>()));
  const centred = newVector(schedule.end);
  const left = newVector(schedule.end);
  const errors = newVector(schedule.end);
  const lines = TwoLines.of(schedule.end);
  for (let first = schedule.first; first < schedule.end; first = schedule.nextRefit(first)) {
    schedule.reach(first);
    const from = schedule.from(first, earliest);
    const count = schedule.to(first) - from;
    const until = schedule.nextRefit(first);
    sorted.moveTo(from, from + count);
    // The product of a share and a count can round to just above a whole number.
    const least = max(FEWEST_ROWS, <i32>Math.ceil(trim * count - 1e-9));
    if (schedule.terms.count === 0 && lines.fit(y.from(from), x.from(from), sorted, count, least)) {
      for (let t = first; t < until; t++) {
        forecast.setBeside(slopes, t, lines.at(x[t], variable[t]));
        if (thresholds) thresholds[t][0] = lines.threshold;
      }
      continue;
    }

    projection.moveTo(from, from + count, until);
    const factor = projection.add(x.from(from));
    projection.errors(y.from(from), errors);
    const mean = demean(centred, x.from(from), count);
    findSplit(projection, errors, centred, sorted, factor > 0 ? least : count, split);

    // The other coefficients are those of what the split leaves.
    for (let s = 0; s < count; s++)
      left[s] = y[from + s] - (sorted.values[s] <= split.threshold ? split.shift + split.tilt * centred[s] : 0);
    projection.errors(left, errors);
    const slope = factor * dot(projection.basis[projection.rank - 1], left, count);
    for (let t = first; t < until; t++) {
      const below = <f64>(variable[t] <= split.threshold);
      forecast[t] = below * (split.shift + split.tilt * (x[t] - mean)) - errors[t - from];
      slopes[t] = slope + below * split.tilt;
      if (thresholds) thresholds[t][0] = split.threshold;
    }
  }
  release(scratch);
}
