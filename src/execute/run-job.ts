import { InputError } from '../core/errors.js';
import type { Job } from '../core/jobs.js';
import type { Executor, RunControls } from './executor.js';

/** Long enough that handing out a range costs nothing, short enough for smooth progress. */
const RANGE_MILLISECONDS = 100;
/** A second range waits behind each worker's current one, so that no worker idles while a message travels. */
const RANGES_IN_HAND = 2;
const MOST_STORED_NUMBERS = 2 ** 28;

/** Rejects when the signal aborts. */
function aborted(signal: AbortSignal | undefined, until: AbortSignal): Promise<never> {
  return new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason), { signal: until }));
}

/** The records of a job's first `total` replications, in order. */
export async function runJob(
  job: Job,
  total: number,
  executor: Executor,
  controls: RunControls,
): Promise<Float64Array> {
  const { signal, onProgress } = controls;
  signal?.throwIfAborted();
  if (total * job.width > MOST_STORED_NUMBERS) {
    throw new InputError(`${total} replications of ${job.width} numbers each would take over 2 GB; ask for fewer`);
  }
  const records = new Float64Array(total * job.width);
  const finished = new AbortController();
  const crew = await executor(job);
  const lanes = crew.size * RANGES_IN_HAND;
  let next = 0;
  let done = 0;

  async function work(): Promise<void> {
    let size = 1;
    while (next < total && !finished.signal.aborted) {
      const from = next;
      // Ranges shrink toward the end, so that the workers finish together.
      next += Math.min(size, Math.ceil((total - from) / lanes));
      const [to, started] = [next, performance.now()];
      records.set(await crew.run(from, to), from * job.width);
      if (finished.signal.aborted) return;
      done += to - from;
      onProgress?.({ job: job.kind, done, total });
      const pace = (RANGES_IN_HAND * RANGE_MILLISECONDS) / (performance.now() - started);
      size = Math.max(1, Math.floor((to - from) * Math.min(pace, 4)));
    }
  }

  try {
    signal?.throwIfAborted();
    const abort = aborted(signal, finished.signal);
    onProgress?.({ job: job.kind, done, total });
    await Promise.race([abort, Promise.all(Array.from({ length: lanes }, work))]);
    return records;
  } finally {
    finished.abort();
    await crew.dismiss();
  }
}
