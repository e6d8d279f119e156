import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { type Fault, InputError, messageOf } from '../core/index.js';
import { kernelModule } from '../engine/index.js';
import type { Executor } from './executor.js';

/** Runs replications on a pool of threads. */
export function threadExecutor(workers: number = availableParallelism()): Executor {
  return async (job, count = workers) => {
    const size = Math.min(workers, count);
    const [{ Piscina }, { modulesOf }] = await Promise.all([import('piscina'), import('./running.js')]);
    const pool = new Piscina<[number, number], Float64Array | Fault>({
      filename: createRequire(import.meta.url).resolve('#thread'),
      workerData: { job, module: kernelModule(), plugins: modulesOf(job) },
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: 2,
      // The caller's own flags, such as --input-type, may not suit a worker.
      execArgv: [],
    });
    // A failure reaches the caller through its range; the pool's own report of it would crash the process.
    pool.on('error', messageOf);
    return {
      size,
      async run(from, to) {
        const records = await pool.run([from, to]);
        if ('parts' in records) throw new InputError(records);
        return records;
      },
      dismiss: () => pool.destroy(),
    };
  };
}
