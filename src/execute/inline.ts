import type { Executor } from './executor.js';
import { openJob } from './jobs.js';

/** About a frame. A timer takes 1 to 4 ms, which is too much to spend before every short range. */
const BUSY_MILLISECONDS = 16;

/** Runs replications on the calling thread, and lets other events in between ranges. */
export const inlineExecutor: Executor = (job) => {
  const runRange = openJob(job);
  let lastYield = performance.now();
  return {
    size: 1,
    async run(from, to) {
      if (performance.now() - lastYield >= BUSY_MILLISECONDS) {
        await new Promise((resolve) => setTimeout(resolve));
        lastYield = performance.now();
      }
      return runRange(from, to);
    },
    dismiss: async () => {},
  };
};
