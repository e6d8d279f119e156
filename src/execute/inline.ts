import type { Executor } from './executor.js';
import { openJob } from './jobs.js';

/** Runs replications on the calling thread, and lets other events in between ranges. */
export const inlineExecutor: Executor = (job) => {
  const runRange = openJob(job);
  return {
    size: 1,
    async run(from, to) {
      await new Promise((resolve) => setTimeout(resolve));
      return runRange(from, to);
    },
    dismiss: async () => {},
  };
};
