import * as z from 'zod';
import { badInput, callback, count, parseSettings, requireOptions } from '../core/index.js';
import type { Replicate } from '../engine/index.js';
import type { Checkpoint, Executor, RunControls } from '../execute/executor.js';
import { type Modules, webModules } from '../plugins/load.js';

/** What the place where the library runs has to offer. */
interface Platform {
  /** Without one, replications run in the calling thread. */
  defaultExecutor?(workers: number | undefined): Executor;
  openCheckpoint(path: string, settings: object): Promise<Checkpoint>;
  readonly modules: Modules;
}

let platform: Platform = {
  openCheckpoint() {
    throw badInput`a checkpoint is a file, which only Node can write; leave the option out`;
  },
  modules: webModules,
};

/** The Node entry point brings threads and files here, so that no module a browser loads has to import them. */
export function setPlatform(offered: Platform): void {
  platform = offered;
}

export const platformModules = (): Modules => platform.modules;

const controlSettings = {
  workers: count(1).optional(),
  executor: callback().optional(),
  checkpoint: z.string('expected the name of a file').min(1).optional(),
  onProgress: callback().optional(),
  signal: z
    .custom((value) => typeof value === 'object' && value !== null && 'aborted' in value, 'expected an AbortSignal')
    .optional(),
};

/** Parts a call's one options object into its settings and the way to run its jobs. */
export function splitControls<Options extends RunControls>(
  options: Options,
): [Omit<Options, keyof RunControls>, Replicate] {
  requireOptions(options, ['bootstrap']);
  const { workers, executor, checkpoint: path, onProgress, signal, ...settings } = options;
  parseSettings(controlSettings, { workers, executor, checkpoint: path, onProgress, signal });
  signal?.throwIfAborted();
  const checkpoint = path ? platform.openCheckpoint(path, settings) : undefined;
  const usual = platform.defaultExecutor?.(workers ?? undefined);
  const replicate: Replicate = async (job, count, stopping) => {
    const { codeOf, inlineExecutor, runJob } = await import('../execute/running.js');
    const chosen = executor ?? (codeOf(job).every(({ url }) => url) ? usual : undefined) ?? inlineExecutor;
    return runJob(job, count, chosen, { onProgress, signal, stopping }, await checkpoint);
  };
  const watcher: Replicate['watcher'] = (elapsed, secondsLeft) => {
    onProgress?.({
      job: 'observed',
      done: Math.floor(100 * (elapsed / (elapsed + secondsLeft))),
      total: 100,
      secondsLeft,
    });
    signal?.throwIfAborted();
  };
  return [settings, Object.assign(replicate, onProgress && { watcher })];
}
