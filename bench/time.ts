import Benchmark from 'benchmark';

export interface Timing {
  readonly seconds: number;
  /** The relative margin of error at 95%, in percent. */
  readonly margin?: number;
}

/** Times a call, which may give a promise, with benchmark.js. */
export async function time(call: () => unknown, maxTime = 2): Promise<Timing> {
  // The first calls run while V8 is still optimising the kernels.
  const started = performance.now();
  const first = call();
  await first;
  while (performance.now() - started < 400) await call();

  const deferred = (pending: Benchmark.Deferred): void =>
    void (call() as Promise<unknown>).then(() => pending.resolve());
  const benchmark = new Benchmark(
    first instanceof Promise ? { defer: true, fn: deferred, maxTime } : { fn: () => call(), maxTime },
  );
  await new Promise((resolve) => benchmark.on('complete', resolve).run());
  if (benchmark.error) throw benchmark.error;
  return { seconds: benchmark.stats.mean, margin: benchmark.stats.rme };
}
