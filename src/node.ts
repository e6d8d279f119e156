// The library in Node: everything in index.ts, with threads as the default executor, checkpoints and the queue.

import { setPlatform } from './api/controls.js';
import { checkpointFile } from './execute/checkpoint/file.js';
import { threadExecutor } from './execute/threads.js';

setPlatform({ defaultExecutor: threadExecutor, openCheckpoint: checkpointFile });

export {
  type QueueExecutor,
  type QueueOptions,
  type QueueWorker,
  queueExecutor,
  startWorker,
  type WorkerOptions,
} from './execute/queue/index.js';
export * from './index.js';
