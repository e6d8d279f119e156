import { wholeNumber } from '../core/numbers.js';
import { kernelModule } from '../engine/instance.js';
import type { Executor } from './executor.js';
import { linkWorker, type WebWorker } from './web-link.js';
import type { PoolWorker } from './web-worker.js';

/**
 * Runs replications on a pool of Web Workers, which share one compiled copy of the kernels. `startWorker` starts a
 * module that imports `hindcast/worker`; it is yours to write because only your bundler knows where that file ends up.
 * Each job starts its own pool and ends it. The page needs no special headers.
 *
 * @example
 * const startWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
 * const result = await runStudy(panel, { bootstrap: 10_000, executor: webWorkerExecutor(startWorker) });
 */
export function webWorkerExecutor(
  startWorker: () => WebWorker,
  { workers = navigator.hardwareConcurrency }: { readonly workers?: number } = {},
): Executor {
  if (typeof startWorker !== 'function') {
    throw new TypeError('webWorkerExecutor takes a function that starts a worker, such as () => new Worker(url)');
  }
  wholeNumber(workers, 'workers', 1);
  return (job, count = workers) => {
    const module = kernelModule();
    const pool = Array.from({ length: Math.max(1, Math.min(workers, count)) }, () => ({
      link: linkWorker<PoolWorker>(startWorker()),
      opened: undefined as Promise<void> | undefined,
      ranges: 0,
    }));
    return {
      size: pool.length,
      async run(from, to) {
        const member = pool.reduce((idlest, other) => (other.ranges < idlest.ranges ? other : idlest));
        member.ranges++;
        member.opened ??= member.link.call((worker) => worker.open(job, module));
        await member.opened;
        const records = await member.link.call((worker) => worker.run(from, to));
        member.ranges--;
        return records;
      },
      async dismiss() {
        for (const { link } of pool) link.close();
      },
    };
  };
}
