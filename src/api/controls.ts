import type { Replicate } from '../core/jobs.js';
import { wholeNumber } from '../core/numbers.js';
import type { Executor, RunControls } from '../execute/executor.js';
import { inlineExecutor } from '../execute/inline.js';
import { runJob } from '../execute/run-job.js';

let defaultExecutor: (workers: number | undefined) => Executor = () => inlineExecutor;

/** The Node entry point sets threads as the default here, so that no module a browser loads has to import them. */
export function setDefaultExecutor(create: typeof defaultExecutor): void {
  defaultExecutor = create;
}

/** Parts a call's one options object into its settings and the way to run its jobs. */
export function splitControls<Options extends RunControls>(
  options: Options,
): [Omit<Options, keyof RunControls>, Replicate] {
  const { workers, executor, onProgress, signal, ...settings } = options;
  signal?.throwIfAborted();
  if (workers !== undefined) wholeNumber(workers, '--workers', 1);
  return [settings, (job, count) => runJob(job, count, executor ?? defaultExecutor(workers), { onProgress, signal })];
}
