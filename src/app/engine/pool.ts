import script from '../../execute/web-worker.js?worker&url';
import { type Executor, webWorkerExecutor } from '../../index.js';
import { spawn } from './spawn.js';

export const poolExecutor = (workers?: number): Executor => webWorkerExecutor(() => spawn(script), { workers });
