import type { RangeRunner } from '../core/jobs.js';
import type { Vector } from './handles.js';
import type { Plan } from './plan.js';

/** The replication index under which the observed data is run. */
export const OBSERVED = -1;

/** `Purpose` of assembly/core/random.ts, for the streams that a plan opens itself. */
export const PURPOSE = { nullSample: 0, simulation: 1 } as const;

/** Runs a plan once for each replication, on that replication's random streams, and collects its `record`. */
export function replicating(plan: Plan, seed: number, record: Vector, width: number): RangeRunner {
  return (from, to) => {
    const records = new Float64Array((to - from) * width);
    for (let replication = from; replication < to; replication++) {
      plan.kernels.setReplication(seed, replication);
      plan.run();
      plan.readInto(record, width, records, (replication - from) * width);
    }
    return records;
  };
}
