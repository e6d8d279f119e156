// The library in Node: everything in index.ts, with threads as the default executor.

import { setDefaultExecutor } from './api/controls.js';
import { threadExecutor } from './execute/threads.js';

setDefaultExecutor(threadExecutor);

export * from './index.js';
