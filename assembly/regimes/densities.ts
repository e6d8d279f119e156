import { Matrix, Vector } from '../core/arrays';
import { add, addProduct, greater, mul, splat, square, sub, subProduct } from '../core/lanes';
import { fill, sumOf } from '../linalg/vectors';

const LOG_TWO_PI = 1.8378770664093453;

/**
 * exp(x) for x at most 0, as the 512th power of a Taylor polynomial. It is good to 1e-13 where it matters, above
 * exp(-30), and never falls below exp(-256), which keeps slow subnormal numbers out of the filter.
 */
function decay(x: v128): v128 {
  const r = mul(greater(x, splat(-256)), splat(1.0 / 512));
  const r2 = square(r);
  const low = addProduct(
    addProduct(splat(1.0 / 2), r, splat(1.0 / 6)),
    r2,
    addProduct(splat(1.0 / 24), r, splat(1.0 / 120)),
  );
  const high = addProduct(addProduct(splat(1.0 / 720), r, splat(1.0 / 5040)), r2, splat(1.0 / 40320));
  const root = add(splat(1), addProduct(r, r2, addProduct(low, square(r2), high)));
  return square(square(square(square(square(square(square(square(square(root)))))))));
}

/**
 * The normal density of each regime's residuals (a row of `residuals`), as a share of the greatest in that period, so
 * that no outlier can underflow in every regime. Returns the sum of the logs of the greatest. `greatest` is scratch.
 */
export function relativeDensities(rows: i32, residuals: Matrix, variances: Vector, greatest: Vector, out: Matrix): f64 {
  fill(greatest, -Infinity, rows + 1);
  for (let j = 0; j < out.rows; j++) {
    const residual = residuals[j];
    const logs = out[j];
    const peak = splat(-0.5 * (LOG_TWO_PI + Math.log(variances[j])));
    const curvature = splat(0.5 / variances[j]);
    // Tested at its foot, which keeps the division out of the loop.
    let t = 0;
    do {
      const log = subProduct(peak, curvature, square(residual.pair(t)));
      logs.setPair(t, log);
      greatest.setPair(t, greater(greatest.pair(t), log));
      t += 2;
    } while (t < rows);
  }
  for (let j = 0; j < out.rows; j++) {
    const density = out[j];
    for (let t = 0; t < rows; t += 2) density.setPair(t, inline.always(decay(sub(density.pair(t), greatest.pair(t)))));
  }
  return sumOf(greatest, rows);
}
