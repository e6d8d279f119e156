// For src/engine/elementary.ts.

export function portableLog(value: f64): f64 {
  return Math.log(value);
}

export function portableLog1p(value: f64): f64 {
  return Math.log1p(value);
}

export function portableExp(value: f64): f64 {
  return Math.exp(value);
}

export function portablePower(base: f64, exponent: f64): f64 {
  return Math.pow(base, exponent);
}
