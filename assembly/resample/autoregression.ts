import { Columns, Integers, Matrix, Vector } from '../core/arrays';
import { add, addProduct, mul, splat } from '../core/lanes';

/**
 * Builds autoregressions of order up to 12 from drawn rows of residuals, two series at a time. Row j of
 * `coefficients` holds the twelve coefficients of series 2j and 2j + 1, interleaved. Each series starts at its mean,
 * and its first `burnIn` values are dropped.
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
  const stride = residuals.stride;
  for (let j = 0; j < out.count; j += 2) {
    const phi = coefficients[j >> 1];
    const shocks = residuals.values.from(j);
    const mean = means.pair(j);
    const left = out[j];
    const right = out.partner(j);
    // `dueK` is what the values so far add to the value K steps on. In this transposed form the state stays in
    // registers, and a step waits for only one product and two sums of the step before.
    let due1 = splat(0);
    let due2 = splat(0);
    let due3 = splat(0);
    let due4 = splat(0);
    let due5 = splat(0);
    let due6 = splat(0);
    let due7 = splat(0);
    let due8 = splat(0);
    let due9 = splat(0);
    let due10 = splat(0);
    let due11 = splat(0);
    let due12 = splat(0);
    for (let t = -burnIn; t < rows; t++) {
      const value = add(due1, shocks.pair(draws[t + burnIn] * stride));
      due1 = addProduct(due2, value, phi.pair(0));
      due2 = addProduct(due3, value, phi.pair(2));
      due3 = addProduct(due4, value, phi.pair(4));
      due4 = addProduct(due5, value, phi.pair(6));
      due5 = addProduct(due6, value, phi.pair(8));
      due6 = addProduct(due7, value, phi.pair(10));
      due7 = addProduct(due8, value, phi.pair(12));
      due8 = addProduct(due9, value, phi.pair(14));
      due9 = addProduct(due10, value, phi.pair(16));
      due10 = addProduct(due11, value, phi.pair(18));
      due11 = addProduct(due12, value, phi.pair(20));
      due12 = mul(value, phi.pair(22));
      // With an odd count the last series is its own partner, so both lanes must hold it.
      if (t >= 0) left.setBeside(right, t, add(value, mean));
    }
  }
}
