import { Columns, Integers, Matrix, rawVector, Vector } from '../core/arrays';
import { add, addProduct, mul, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { fill } from '../linalg/vectors';

const MOST_LAGS = 12;

/**
 * Builds autoregressions of order up to 12 from drawn rows of residuals, two series at a time. Row j of
 * `coefficients` holds the twelve coefficients of series 2j and 2j + 1, interleaved. Each series starts at its mean,
 * and its first `burnIn` values are dropped. With an odd count both lanes must hold the last series.
 */
export function simulateAutoregressions(
  rows: i32,
  burnIn: i32,
  draws: Integers,
  residuals: Matrix,
  coefficients: Matrix,
  means: Vector,
  out: Columns,
): void {
  const scratch = mark();
  const stride = residuals.stride;
  const history = rawVector(2 * (MOST_LAGS + burnIn + rows));
  fill(history, 0, 2 * MOST_LAGS);
  for (let j = 0; j < out.count; j += 2) {
    const shocks = residuals.values.from(j);
    const mean = means.pair(j);
    const left = out[j];
    const right = out.partner(j);
    // Written out, because a loop over the lags takes twice as long.
    const phi = coefficients[j >> 1];
    const phi1 = phi.pair(0);
    const phi2 = phi.pair(2);
    const phi3 = phi.pair(4);
    const phi4 = phi.pair(6);
    const phi5 = phi.pair(8);
    const phi6 = phi.pair(10);
    const phi7 = phi.pair(12);
    const phi8 = phi.pair(14);
    const phi9 = phi.pair(16);
    const phi10 = phi.pair(18);
    const phi11 = phi.pair(20);
    const phi12 = phi.pair(22);
    let value = splat(0);
    for (let t = 0; t < burnIn + rows; t++) {
      // Lag k is pair 12 - k of `past`. The latest comes last, so a step waits for only one product and one sum.
      const past = history.from(2 * t);
      let even = addProduct(shocks.pair(draws[t] * stride), phi12, past.pair(0));
      let odd = mul(phi11, past.pair(2));
      even = addProduct(even, phi10, past.pair(4));
      odd = addProduct(odd, phi9, past.pair(6));
      even = addProduct(even, phi8, past.pair(8));
      odd = addProduct(odd, phi7, past.pair(10));
      even = addProduct(even, phi6, past.pair(12));
      odd = addProduct(odd, phi5, past.pair(14));
      even = addProduct(even, phi4, past.pair(16));
      odd = addProduct(odd, phi3, past.pair(18));
      even = addProduct(even, phi2, past.pair(20));
      value = addProduct(add(even, odd), phi1, value);
      past.setPair(2 * MOST_LAGS, value);
      if (t >= burnIn) left.setBeside(right, t - burnIn, add(value, mean));
    }
  }
  release(scratch);
}
