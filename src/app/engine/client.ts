import { linkWorker, type WorkerLink } from '../../execute/web-link.js';
import { spawn } from './spawn.js';
import type { EngineApi } from './worker.js';
import script from './worker.js?worker&url';

export type Engine = WorkerLink<EngineApi>;

/** The library on a worker, which starts with the first call and starts afresh after `close`. */
export function engine(): Engine {
  let link: Engine | undefined;
  return {
    call(use) {
      link ??= linkWorker<EngineApi>(spawn(script));
      return link.call(use);
    },
    close() {
      link?.close();
      link = undefined;
    },
  };
}

/** For short calls that nobody cancels. */
export const sharedEngine = engine();

export const wasCancelled = (error: unknown): boolean => error instanceof DOMException && error.name === 'AbortError';
