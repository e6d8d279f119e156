import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Progress } from '../execute/executor.js';

export interface ProgressBar {
  show(progress: Progress): void;
  close(): void;
}

function startBar(total: number, done: number): SingleBar {
  const library: typeof import('cli-progress') = createRequire(import.meta.url)('cli-progress');
  const format = '{bar} {percentage}%  {value}/{total}  {eta_formatted} left';
  const bar = new library.SingleBar(
    { format, stream: process.stderr, clearOnComplete: true, etaBuffer: 100, barsize: 30 },
    library.Presets.shades_classic,
  );
  bar.start(total, done);
  return bar;
}

/** A bar with the time left, on standard error if that is a terminal. Each job of a run gets its own. */
export function progressBar(): ProgressBar {
  let bar: SingleBar | undefined;
  const close = (): void => {
    bar?.stop();
    bar = undefined;
  };
  return {
    show({ done, total }) {
      if (!process.stderr.isTTY) return;
      if (done === total) close();
      else if (bar) bar.update(done);
      else if (done > 0) bar = startBar(total, done);
    },
    close,
  };
}
