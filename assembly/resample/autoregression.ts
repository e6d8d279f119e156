import { Columns, Integers, Matrix, rawVector, Vector } from '../core/arrays';
import { add, addProduct, mul, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { fill } from '../linalg/vectors';

const MOST_LAGS = 12;

/**
 * Builds autoregressions of order up to 12 from drawn rows of residuals, two series at a time. Row j of
 * `residuals`, and of `coefficients`, has those of series 2j and 2j + 1 interleaved, so that it fits the cache. Each series starts at its mean,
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
  const count = burnIn + rows;
  const history = rawVector(2 * (MOST_LAGS + count));
  fill(history, 0, 2 * MOST_LAGS);
  for (let j = 0; j < out.count; j += 2) {
    filterPair(
      burnIn,
      rows,
      draws,
      residuals[j >> 1],
      coefficients[j >> 1],
      means.pair(j),
      history,
      out[j],
      out.partner(j),
    );
  }
  release(scratch);
}

/** The lags are written out, because a loop over them takes twice as long. Those past the order are passed over in pairs. */
function filterPair(
  burnIn: i32,
  rows: i32,
  draws: Integers,
  shocks: Vector,
  phi: Vector,
  mean: v128,
  past: Vector,
  left: Vector,
  right: Vector,
): void {
  let order = MOST_LAGS;
  while (order > 0 && !v128.any_true(phi.pair(2 * order - 2))) order--;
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
  for (let t = -burnIn; t < rows; t++, draws = draws.from(1), past = past.from(2)) {
    // Lag k is pair 12 - k of `past`. The latest comes last, so a step waits for only one product and one sum.
    let even = shocks.pair(2 * draws[0]);
    let odd = mul(phi7, past.pair(10));
    if (order > 8) {
      if (order > 10) {
        even = addProduct(even, phi12, past.pair(0));
        odd = addProduct(odd, phi11, past.pair(2));
      }
      even = addProduct(even, phi10, past.pair(4));
      odd = addProduct(odd, phi9, past.pair(6));
    }
    even = addProduct(even, phi8, past.pair(8));
    even = addProduct(even, phi6, past.pair(12));
    odd = addProduct(odd, phi5, past.pair(14));
    even = addProduct(even, phi4, past.pair(16));
    odd = addProduct(odd, phi3, past.pair(18));
    even = addProduct(even, phi2, past.pair(20));
    value = addProduct(add(even, odd), phi1, value);
    past.setPair(2 * MOST_LAGS, value);
    if (t >= 0) left.setBeside(right, t, add(value, mean));
  }
}
