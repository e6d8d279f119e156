// The entry point of a pool's thread.

import { workerData } from 'node:worker_threads';
import { InputError } from '../core/errors.js';
import type { Job, RangeRunner } from '../core/jobs.js';
import { adoptKernelModule } from '../engine/instance.js';
import { openJob } from './jobs.js';

const { job, module }: { job: Job; module: WebAssembly.Module } = workerData;
adoptKernelModule(module);

let runRange: RangeRunner | undefined;

/** An InputError loses its class between threads, so it travels as its message. */
export default function run([from, to]: [number, number]): Float64Array | string {
  try {
    runRange ??= openJob(job);
    return runRange(from, to);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
