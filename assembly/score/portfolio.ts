// The mean-variance investor of Campbell and Thompson (2008).

import { Columns, Vector } from '../core/arrays';
import { add, addProduct, div, greater, lefts, lesser, mul, rights, splat, sub, subProduct } from '../core/lanes';

/** With no variance at all, any forecast but 0 takes the share to a bound. */
const LEAST_RISK = 1e-200;

/** variance + mean squared, in place: the uncentred mean square. */
export function uncentre(first: i32, end: i32, mean: Vector, variance: Vector): void {
  for (let t = first; t < end; t += 2) variance.setPair(t, addProduct(variance.pair(t), mean.pair(t), mean.pair(t)));
}

/** The equity share for each unit of forecast: 1 / (risk aversion x variance). */
export function riskTolerances(first: i32, end: i32, variance: Vector, aversion: f64, out: Vector): void {
  for (let t = first; t < end; t += 2) {
    out.setPair(t, div(splat(1), greater(mul(splat(aversion), variance.pair(t)), splat(LEAST_RISK))));
  }
}

function share(forecast: v128, tolerance: v128, least: v128, most: v128): v128 {
  return lesser(greater(mul(forecast, tolerance), least), most);
}

export function equityShares(
  first: i32,
  end: i32,
  forecast: Vector,
  tolerance: Vector,
  least: f64,
  most: f64,
  out: Vector,
): void {
  for (let t = first; t < end; t += 2) {
    out.setPair(t, share(forecast.pair(t), tolerance.pair(t), splat(least), splat(most)));
  }
}

/** For each forecast, the mean of its portfolio's return less aversion / 2 x its variance (divisor n - 1), and that variance. */
export function utilities(
  first: i32,
  end: i32,
  excess: Vector,
  rate: Vector,
  forecasts: Columns,
  tolerance: Vector,
  least: f64,
  most: f64,
  aversion: f64,
  out: Vector,
  variances: Vector | null,
): void {
  const count = <f64>(end - first);
  const leastShare = splat(least);
  const mostShare = splat(most);
  // Two forecasts go through the loop together, and share its loads.
  for (let j = 0; j < forecasts.count; j += 2) {
    const forecast = forecasts[j];
    const partner = forecasts.partner(j);
    let sum = splat(0);
    let squares = splat(0);
    let partnerSum = splat(0);
    let partnerSquares = splat(0);
    for (let t = first; t + 1 < end; t += 2) {
      const earned = addProduct(
        rate.pair(t),
        share(forecast.pair(t), tolerance.pair(t), leastShare, mostShare),
        excess.pair(t),
      );
      const other = addProduct(
        rate.pair(t),
        share(partner.pair(t), tolerance.pair(t), leastShare, mostShare),
        excess.pair(t),
      );
      sum = add(sum, earned);
      squares = addProduct(squares, earned, earned);
      partnerSum = add(partnerSum, other);
      partnerSquares = addProduct(partnerSquares, other, other);
    }
    sum = add(lefts(sum, partnerSum), rights(sum, partnerSum));
    squares = add(lefts(squares, partnerSquares), rights(squares, partnerSquares));
    if ((end - first) & 1) {
      const held = share(forecast.beside(partner, end - 1), tolerance.twice(end - 1), leastShare, mostShare);
      const earned = addProduct(rate.twice(end - 1), held, excess.twice(end - 1));
      sum = add(sum, earned);
      squares = addProduct(squares, earned, earned);
    }
    const mean = div(sum, splat(count));
    const scatter = subProduct(squares, mul(splat(count), mean), mean);
    out.setPair(j, sub(mean, div(mul(splat(0.5 * aversion), scatter), splat(count - 1))));
    if (variances) variances.setPair(j, div(scatter, splat(count - 1)));
  }
}

/** The share of wealth bought or sold to take each position from the one before it, which has drifted. The first are free. */
export function tradedShares(rows: i32, shares: Vector, excess: Vector, rate: Vector, horizon: i32, out: Vector): void {
  for (let t = 0; t + horizon < rows; t += 2) {
    const held = shares.pair(t);
    const bills = add(splat(1), rate.pair(t));
    const drifted = div(mul(held, add(bills, excess.pair(t))), addProduct(bills, held, excess.pair(t)));
    out.setPair(t + horizon, f64x2.abs(sub(shares.pair(t + horizon), drifted)));
  }
}

/** The certain return that is as good as these under power utility. NaN if they ever lose everything. */
export function powerEquivalent(rows: i32, returns: Vector, aversion: f64): f64 {
  let sum = 0.0;
  for (let t = 0; t < rows; t++) {
    const log = returns[t] > -1 ? Math.log1p(returns[t]) : NaN;
    sum += aversion === 1 ? log : Math.exp((1 - aversion) * log);
  }
  return aversion === 1 ? Math.expm1(sum / rows) : Math.pow(sum / rows, 1 / (1 - aversion)) - 1;
}
