import { Columns, Matrix, newVector, Vector } from '../core/arrays';
import { add, div, greater, mul, splat, square } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { fill, setScaled } from '../linalg/vectors';
import { smallestOf } from './best-subset';
import { MovingRegression } from './moving-regression';
import { SubsetFits } from './subset-fits';

/** In the order of `WEIGHTINGS` in src/models/linear/search.ts. */
enum Weighting {
  Equal = 0,
  Bic = 1,
  Posterior = 2,
}

/** Factors of a weight stay above exp(-this), because arithmetic that underflows is a hundred times slower. */
const DEEPEST_LOG = 200.0;

/**
 * Forecasts from a weighted average of the regressions on all subsets of `leastSize` to `mostSize` regressors.
 * `priorOdds` are those of any one regressor being in the model.
 */
export function averageSubsets(
  schedule: Schedule,
  earliest: i32,
  columns: Columns,
  leastSize: i32,
  mostSize: i32,
  weighting: i32,
  priorOdds: f64,
  forecast: Vector,
  coefficients: Matrix | null,
  inclusion: Matrix | null,
): void {
  const scratch = mark();
  const regression = MovingRegression.of(schedule, earliest, columns);
  const fits = SubsetFits.of(regression, mostSize);
  for (let t = schedule.first; t < schedule.end; t++) {
    if (regression.moveTo(t)) {
      fits.fit();
      const rows = regression.moments.count;
      const least = min(leastSize, fits.largest);
      if (weighting === Weighting.Equal) {
        for (let m = least; m <= fits.largest; m++) fill(fits.residualSquares[m], 1, fits.count(m));
      } else if (weighting === Weighting.Bic) {
        weigh(fits, least, 0, rows, priorOdds / Math.sqrt(rows));
      } else {
        // Zellner's prior with g = n: the marginal likelihood is (1 + g)^(-m/2) (SSR + TSS / g)^(-(n - 1)/2).
        weigh(fits, least, fits.residualSquares[0][0] / rows, rows - 1, priorOdds / Math.sqrt(1 + rows));
      }
      for (let m = 0; m < least; m++) fill(fits.residualSquares[m], 0, fits.count(m));
      fits.average();
      if (weighting === Weighting.Posterior) {
        setScaled(regression.slopes, <f64>rows / (1 + rows), regression.slopes, regression.size);
      }
    }
    regression.record(t, forecast, coefficients, inclusion);
  }
  release(scratch);
}

/** Replaces the SSR of each subset of size m by a weight in proportion to odds^m (SSR + shift)^(-power/2). */
function weigh(fits: SubsetFits, leastSize: i32, shift: f64, power: i32, odds: f64): void {
  const scratch = mark();
  const best = newVector(fits.largest + 1);
  const logWeights = newVector(fits.largest + 1);
  let greatest = -Infinity;
  for (let m = leastSize; m <= fits.largest; m++) {
    best[m] = smallestOf(fits.residualSquares[m], fits.count(m)) + shift;
    logWeights[m] = m * Math.log(odds) - 0.5 * power * Math.log(best[m] / best[leastSize]);
    greatest = max(greatest, logWeights[m]);
  }
  const leastRatio = splat(Math.exp((-2 * DEEPEST_LOG) / power));
  for (let m = leastSize; m <= fits.largest; m++) {
    const values = fits.residualSquares[m];
    const scale = splat(Math.exp(max(logWeights[m] - greatest, -DEEPEST_LOG)));
    for (let s = 0, length = fits.count(m); s < length; s += 2) {
      const ratio = greater(div(splat(best[m]), add(values.pair(s), splat(shift))), leastRatio);
      values.setPair(s, mul(scale, halfPower(ratio, power)));
    }
  }
  release(scratch);
}

/** base^(power/2) by repeated squaring, which costs far less than a logarithm and an exponential. */
function halfPower(base: v128, power: i32): v128 {
  let result = power & 1 ? f64x2.sqrt(base) : splat(1);
  for (let bits = power >> 1; bits > 0; bits >>= 1) {
    if (bits & 1) result = mul(result, base);
    base = square(base);
  }
  return result;
}
