// Where fresh searches begin, in the parameters of SwitchingLikelihood. The first three have lasting regimes that
// differ in variance, in mean or in slope. The rest are scattered by a Weyl sequence, so they need no seed.

import { Vector } from '../core/arrays';

const VARIANCE = 0;
const MEAN = 1;
const SLOPE = 2;

/** With more regimes the likelihood has more peaks. */
export function startCount(regimes: i32): i32 {
  return 6 * (regimes - 1);
}

/** Between 0 and 1: the fractional part of a multiple of a number that each term of each regime has to itself. */
function scattered(start: i32, regime: i32, term: i32): f64 {
  const multiple = start * Math.sqrt(Math.PI + regime + 4 * term);
  return multiple - Math.floor(multiple);
}

export function setStart(start: i32, regimes: i32, regressors: i32, parameters: Vector): void {
  const isScattered = start > SLOPE;
  for (let j = 0; j < regimes; j++) {
    const own = parameters.from(j * (regressors + 1 + regimes));
    const spread = <f64>(2 * j) / (regimes - 1) - 1;
    let root = start === VARIANCE ? 1.1 + 0.4 * spread : 0.7;
    let stay = 0.9;
    if (isScattered) {
      root = 0.1 + scattered(start, j, 0);
      stay = 0.2 + 0.75 * scattered(start, j, 1);
      for (let k = 0; k < regressors; k++) own[k] = 2 * scattered(start, j, 2 + k) - 1;
    } else {
      own[0] = start === MEAN ? -0.7 * spread : 0;
      for (let k = 1; k < regressors; k++) own[k] = start === SLOPE ? 0.3 * spread : 0;
    }
    own[regressors] = root;
    for (let k = 0; k < regimes; k++) own[regressors + 1 + k] = Math.sqrt(k === j ? stay : (1 - stay) / (regimes - 1));
  }
}
