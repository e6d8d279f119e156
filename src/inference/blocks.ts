// Block resampling. assembly/blocks/draw.ts has the schemes and their sources.

import type { Vector } from '../engine/handles.js';
import { type Plan, withPlan } from '../engine/plan.js';

/** In the order of the kernels' Scheme. */
export const BLOCK_SCHEMES = ['moving', 'circular', 'stationary'] as const;

export type BlockScheme = (typeof BLOCK_SCHEMES)[number];

export interface Blocking {
  readonly scheme: BlockScheme;
  /** Of every block, or their mean under the stationary scheme. */
  readonly blockLength: number;
}

function largestMagnitude(series: readonly Float64Array[]): number {
  let largest = 0;
  for (const values of series) {
    for (let t = 0; t < values.length; t++) largest = Math.max(largest, Math.abs(values[t]));
  }
  return largest;
}

/** Copies of some series, all scaled by one power of two so that no square overflows or vanishes. */
export function loadScaled(plan: Plan, series: readonly Float64Array[]): Vector[] {
  const factor = 2 ** Math.min(1000, -Math.ceil(Math.log2(largestMagnitude(series))));
  return series.map((values) => {
    const vector = plan.vector(values);
    plan.kernels.setScaled(vector, factor, vector, values.length);
    return vector;
  });
}

/** Politis and White's block length. Only the stationary scheme's, which is a mean, may be fractional. */
export function automaticBlockLength(values: Float64Array, scheme: BlockScheme): number {
  const length = withPlan((plan) =>
    plan.kernels.politisWhite(0, values.length, loadScaled(plan, [values])[0], BLOCK_SCHEMES.indexOf(scheme)),
  );
  return scheme === 'stationary' ? length : Math.round(length);
}

/** The address that the kernels `resampleMeans` and `resampleRows` take. */
export function newResampler(plan: Plan, rows: number, columns: readonly Vector[], blocking: Blocking): number {
  return plan.kernels.newResampler(
    rows,
    plan.columns(columns),
    BLOCK_SCHEMES.indexOf(blocking.scheme),
    blocking.blockLength,
  );
}
