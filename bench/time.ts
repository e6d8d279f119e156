import Benchmark from 'benchmark';

export interface Timing {
  /** The quickest sample: other work on the machine only ever adds time. */
  readonly seconds: number;
  /** The relative margin of error of the samples at 95%, in percent. */
  readonly margin?: number;
}

export const ROUNDS = 3;

export const quicker = (a: Timing, b: Timing): Timing => (b.seconds < a.seconds ? b : a);

/** The first calls run while V8 is still optimising the kernels. */
const WARM_UP_MILLISECONDS = 400;

/** For each call that has been warmed up, whether it gives a promise. */
const warmed = new WeakMap<() => unknown, boolean>();

/** One round of timing a call, which may give a promise, with benchmark.js. */
export async function time(call: () => unknown): Promise<Timing> {
  const started = performance.now();
  for (let isCold = !warmed.has(call); isCold; isCold = performance.now() - started < WARM_UP_MILLISECONDS) {
    const outcome = call();
    warmed.set(call, outcome instanceof Promise);
    await outcome;
  }
  const deferred = (pending: Benchmark.Deferred): void =>
    void (call() as Promise<unknown>).then(() => pending.resolve());
  const how = warmed.get(call) ? { defer: true, fn: deferred } : { fn: () => call() };
  const benchmark = new Benchmark({ ...how, minSamples: 3, maxTime: 0.8 });
  await new Promise((resolve) => benchmark.on('complete', resolve).run());
  if (benchmark.error) throw benchmark.error;
  return { seconds: Math.min(...benchmark.stats.sample), margin: benchmark.stats.rme };
}
