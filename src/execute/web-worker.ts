// The entry point of a Web Worker in a pool, published as `hindcast/worker`.

import { expose, transfer } from 'comlink';
import type { Job, RangeRunner } from '../core/jobs.js';
import { adoptKernelModule } from '../engine/instance.js';
import { openJob } from './jobs.js';

let runRange: RangeRunner;

const poolWorker = {
  open(job: Job, module: WebAssembly.Module): void {
    adoptKernelModule(module);
    runRange = openJob(job);
  },
  run(from: number, to: number): Float64Array {
    const records = runRange(from, to);
    return transfer(records, [records.buffer]);
  },
};

export type PoolWorker = typeof poolWorker;

expose(poolWorker);
