// The restrictions of Campbell and Thompson (2008).

import { Vector } from '../core/arrays';
import { greater, lesser, mul, splat, subProduct } from '../core/lanes';

/**
 * Replaces a forecast whose slope has not the sign of `sign[0]`: by `fallback`, or by the fitted intercept when
 * `fallback` is null.
 */
export function restrictSlope(
  first: i32,
  end: i32,
  forecast: Vector,
  slope: Vector,
  x: Vector,
  sign: Vector,
  fallback: Vector | null,
  out: Vector,
): void {
  const expected = sign.twice(0);
  for (let t = first; t < end; t += 2) {
    const isWrong = f64x2.lt(mul(slope.pair(t), expected), splat(0));
    const instead = fallback ? fallback.pair(t) : subProduct(forecast.pair(t), slope.pair(t), x.pair(t));
    out.setPair(t, v128.bitselect(instead, forecast.pair(t), isWrong));
  }
}

/** Holds a forecast between `floor` and each row's cap. Where they cross, the floor wins. */
export function bound(first: i32, end: i32, forecast: Vector, floor: f64, caps: Vector, out: Vector): void {
  const floors = splat(floor);
  for (let t = first; t < end; t += 2) out.setPair(t, greater(lesser(forecast.pair(t), caps.pair(t)), floors));
}

/** The lesser of `cap` and the premium at which the Sharpe ratio would be `sharpe`. */
export function sharpeCaps(first: i32, end: i32, variance: Vector, sharpe: f64, cap: f64, out: Vector): void {
  for (let t = first; t < end; t += 2) {
    out.setPair(t, lesser(mul(splat(sharpe), f64x2.sqrt(variance.pair(t))), splat(cap)));
  }
}
