// Arithmetic on two f64 lanes. The optimiser inlines all of these.

export function splat(value: f64): v128 {
  return f64x2.splat(value);
}

export function lanes(left: f64, right: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(left), 1, right);
}

export function leftOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function rightOf(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

/** The left lanes of two pairs. With `rights`, it transposes them. */
export function lefts(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function rights(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** The middle two of the four values in two pairs. */
export function straddling(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 2);
}

/** The sum of the two lanes. */
export function total(pair: v128): f64 {
  return leftOf(pair) + rightOf(pair);
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function square(a: v128): v128 {
  return f64x2.mul(a, a);
}

/** sum + a b, rounded twice, so that every machine gives the same bits. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** difference - a b. */
export function subProduct(difference: v128, a: v128, b: v128): v128 {
  return f64x2.sub(difference, f64x2.mul(a, b));
}

// The pseudo-minimum and -maximum are one instruction each; `min` and `max` spend eight on NaN and signed zero.
export function lesser(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}

export function greater(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}

/** a / b where b is positive, and 0 elsewhere. */
export function ratioOrZero(a: v128, b: v128): v128 {
  return v128.and(f64x2.div(a, b), f64x2.gt(b, splat(0)));
}

/** Clears the right lane, for the last step of a sum over an odd count. */
export function leftOnly(pair: v128): v128 {
  return f64x2.replace_lane(pair, 1, 0);
}
