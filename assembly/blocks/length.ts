import { rawVector, Vector } from '../core/arrays';
import { mark, release } from '../core/memory';
import { demean, dot } from '../linalg/vectors';
import { Scheme } from './draw';

/**
 * The block length of Politis and White (2004), as corrected by Patton, Politis and White (2009), for rows `from` up
 * to but not including `to`. It lies between 1 and the lesser of 3 sqrt(n) and n / 3, rounded up.
 */
export function politisWhite(from: i32, to: i32, values: Vector, scheme: Scheme): f64 {
  const scratch = mark();
  const rows = to - from;
  const n = <f64>rows;
  const quietRun = max(5, <i32>Math.ceil(Math.log10(n)));
  const mostLags = min(<i32>Math.ceil(Math.sqrt(n)) + quietRun, rows - 1);
  const centred = rawVector(rows);
  const products = rawVector(mostLags + 1);
  demean(centred, values.from(from), rows);
  products[0] = dot(centred, centred, rows);

  // The bandwidth is twice the lag at which a run of insignificant autocorrelations starts.
  const noise = 2 * Math.sqrt(Math.log10(n) / n) * products[0];
  let bandwidth = mostLags;
  for (let lag = 1, quiet = 0; lag <= bandwidth; lag++) {
    products[lag] = dot(centred, centred.from(lag), rows - lag);
    quiet = Math.abs(products[lag]) < noise ? quiet + 1 : 0;
    if (quiet === quietRun) bandwidth = min(bandwidth, 2 * (lag - quietRun + 1));
  }

  let spectrum = products[0];
  let bias = 0.0;
  for (let lag = 1; lag <= bandwidth; lag++) {
    const flatTop = min(1.0, 2 * (1 - <f64>lag / bandwidth));
    spectrum += 2 * flatTop * products[lag];
    bias += 2 * flatTop * lag * products[lag];
  }
  release(scratch);
  const ratio = bias / spectrum;
  const length = Math.cbrt((scheme === Scheme.Stationary ? 1 : 1.5) * ratio * ratio * n);
  // A constant gives 0 / 0, which fails the comparison.
  return length > 1 ? min(length, Math.ceil(min(3 * Math.sqrt(n), n / 3))) : 1;
}
