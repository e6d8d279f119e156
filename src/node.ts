// The library in Node: everything in index.ts, with threads as the default executor, checkpoints and the queue.

import { setPlatform } from './api/controls.js';
import { nodeModules } from './execute/node-modules.js';
import { threadExecutor } from './execute/threads.js';

const openCheckpoint = async (path: string, settings: object) =>
  (await import('./execute/checkpoint/file.js')).checkpointFile(path, settings);

setPlatform({ defaultExecutor: threadExecutor, openCheckpoint, modules: nodeModules });

export {
  type QueueOptions,
  queueExecutor,
  startWorker,
  type WorkerOptions,
} from './execute/queue/index.js';
export type { QueueExecutor, QueueWorker } from './execute/queue/types.js';
export * from './index.js';
