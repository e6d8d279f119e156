import { lag, movingAverage, zipSeries } from '../series.js';

// The buy (1) and sell (0) signals of Neely, Rapach, Tu and Zhou (2014).

const PAIRS = [1, 2, 3].flatMap((short) => [9, 12].map((long) => `${short}-${long}`));
export const PRICE_SIGNALS = [...PAIRS.map((pair) => `ma-${pair}`), 'mom-9', 'mom-12'];
export const VOLUME_SIGNALS = PAIRS.map((pair) => `vol-${pair}`);

// Two means of equal prices can differ in their last bits, and a tie is a buy.
const ROUNDING = 1e-14;
const atLeast = (left: Float64Array, right: Float64Array) =>
  zipSeries(left, right, (a, b) => Number(a >= b - ROUNDING * Math.abs(b)));

export const averageSignal = (price: Float64Array, short: number, long: number): Float64Array =>
  atLeast(movingAverage(price, short), movingAverage(price, long));

export const momentumSignal = (price: Float64Array, periods: number): Float64Array =>
  atLeast(price, lag(price, periods));

export function volumeSignal(price: Float64Array, volume: Float64Array, short: number, long: number): Float64Array {
  const signed = zipSeries(momentumSignal(price, 1), volume, (rose, traded) => (rose ? traded : -traded));
  let balance = 0;
  const onBalance = signed.map((flow) => {
    if (Number.isNaN(flow)) return flow;
    balance += flow;
    return balance;
  });
  return averageSignal(onBalance, short, long);
}
