// The time that a run of a plan still needs, from how long its steps have taken so far.

/** Told how long a run has taken and is likely still to take, in seconds. Nothing is left at the last call. */
export type Watcher = (elapsed: number, left: number) => void;

/** A shorter run is not reported at all. */
const FIRST_REPORT_SECONDS = 1;
const REPORT_SECONDS = 0.2;

/**
 * Follows a run of these kernels. One step can take a million times as long as another, so each that is to come is
 * taken to last as long as the same kernel has on average, and no time if it has not yet run.
 */
export function followSteps(kernels: readonly string[], watcher: Watcher, now = () => Date.now() / 1000) {
  const paces = new Map(kernels.map((kernel) => [kernel, { seconds: 0, done: 0, coming: 0 }]));
  const steps = kernels.flatMap((kernel) => paces.get(kernel) ?? []);
  for (const pace of steps) pace.coming++;
  const started = now();
  let [step, stepStarted, nextReport] = [0, started, started + FIRST_REPORT_SECONDS];
  let hasReported = false;

  /** The step in hand has done this share of its work. */
  function reach(share: number): void {
    const time = now();
    if (time < nextReport) return;
    let left = 0;
    for (const pace of paces.values()) {
      const [seconds, part] = pace === steps[step] ? [time - stepStarted, share] : [0, 0];
      if (pace.done + part > 0) left += ((pace.seconds + seconds) * (pace.coming - part)) / (pace.done + part);
    }
    if (left === 0) return;
    [nextReport, hasReported] = [time + REPORT_SECONDS, true];
    watcher(time - started, left);
  }

  function finishStep(): void {
    const [pace, time] = [steps[step++], now()];
    Object.assign(pace, { seconds: pace.seconds + time - stepStarted, done: pace.done + 1, coming: pace.coming - 1 });
    stepStarted = time;
    if (step < steps.length) reach(0);
    else if (hasReported) watcher(time - started, 0);
  }
  return { reach, finishStep };
}
