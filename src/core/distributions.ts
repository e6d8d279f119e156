import atan from '@stdlib/math-base-special-atan';
import gammainc from '@stdlib/math-base-special-gammainc';
import fCdf from '@stdlib/stats-base-dists-f-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import tCdf from '@stdlib/stats-base-dists-t-cdf';

// Upper tails come from the symmetric lower tail, which keeps its digits far out. NaN in gives NaN out.

export function normalTail(statistic: number): number {
  return normalCdf(-statistic, 0, 1);
}

/** Within these, the finite series below loses few digits to its subtraction, and is ten times as fast. */
const [MOST_TERMS, MOST_STATISTIC] = [100, 4];

/** The chance of a t between -statistic and statistic (Abramowitz and Stegun 1964, 26.7.3 and 26.7.4). */
function studentCentre(statistic: number, freedom: number): number {
  const cosineSquared = freedom / (freedom + statistic * statistic);
  const sine = statistic / Math.sqrt(freedom + statistic * statistic);
  let sum = 0;
  for (let power = freedom - 2; power >= 0; power -= 2) sum = 1 + (sum * cosineSquared * (power + 1)) / (power + 2);
  if (freedom % 2 === 0) return sine * sum;
  return (2 / Math.PI) * (atan(statistic / Math.sqrt(freedom)) + sine * Math.sqrt(cosineSquared) * sum);
}

export function studentTail(statistic: number, freedom: number): number {
  const isShort =
    Number.isInteger(freedom) && freedom > 0 && freedom <= 2 * MOST_TERMS && Math.abs(statistic) <= MOST_STATISTIC;
  if (isShort) return (1 - studentCentre(statistic, freedom)) / 2;
  return tCdf(-statistic, freedom);
}

export function fisherTail(statistic: number, numeratorFreedom: number, denominatorFreedom: number): number {
  return fCdf(1 / statistic, denominatorFreedom, numeratorFreedom);
}

export function chiSquaredTail(statistic: number, freedom: number): number {
  return gammainc(statistic / 2, freedom / 2, true, true);
}

/** The value with `chance` above it, for a tail that falls from 0 to 1,000. */
export function upperQuantile(tail: (value: number) => number, chance: number): number {
  let [low, high] = [0, 1000];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (tail(middle) > chance) low = middle;
    else high = middle;
  }
  return high;
}
