// How a long run is carried out from a shell: workers, a progress bar and Ctrl-C.

import { type Command, Option } from 'commander';
import { InputError } from '../core/errors.js';
import type { RunControls } from '../execute/executor.js';
import { progressBar } from './progress.js';

export interface ControlFlags {
  readonly workers?: number;
}

/** The user stopped the run. */
export class Interrupted extends Error {}

const MOST_WORKERS = 1024;

function parseWorkers(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InputError(`--workers cannot be "${text}": expected a whole number from 1 to ${MOST_WORKERS}`);
}

export function addControlOptions(command: Command): void {
  command.addOption(
    new Option('--workers <N>', 'Threads to use (default: the number of cores)').argParser(parseWorkers),
  );
}

export async function withControls<Result>(
  flags: ControlFlags,
  run: (controls: RunControls) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  const interrupt = (): void => stop.abort(new Interrupted('stopped'));
  const bar = progressBar();
  const onProgress: RunControls['onProgress'] = (progress) => {
    // Until replications begin, and after they end, the default handler stops the process at once.
    process.off('SIGINT', interrupt);
    if (progress.done < progress.total) process.once('SIGINT', interrupt);
    bar.show(progress);
  };
  try {
    return await run({ workers: flags.workers, signal: stop.signal, onProgress });
  } finally {
    process.off('SIGINT', interrupt);
    bar.close();
  }
}
