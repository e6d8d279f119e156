import fCdf from '@stdlib/stats-base-dists-f-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import tCdf from '@stdlib/stats-base-dists-t-cdf';

// Upper tails come from the symmetric lower tail, which keeps its digits far out. NaN in gives NaN out.

export function normalTail(statistic: number): number {
  return normalCdf(-statistic, 0, 1);
}

export function studentTail(statistic: number, freedom: number): number {
  return tCdf(-statistic, freedom);
}

export function fisherTail(statistic: number, numeratorFreedom: number, denominatorFreedom: number): number {
  return fCdf(1 / statistic, denominatorFreedom, numeratorFreedom);
}
