import type { Plan } from '../engine/plan.js';
import type { SampleBuffers } from '../inference/null-processes.js';
import type { Sample } from './sample.js';
import type { Study } from './settings.js';

/** Asked after the observed data has run. */
export type PendingNote = () => string | undefined;

/** What every part of a study's plan is built on. */
export interface Stage {
  readonly plan: Plan;
  readonly study: Study;
  readonly sample: Sample;
  readonly buffers: SampleBuffers;
  readonly notes: PendingNote[];
}

/** The forecasts of one target. With a log premium a second pass, on simple returns, gives the investor's. */
export interface Pass extends Stage {
  readonly target: number;
  /** Which of the target's `returns`. */
  readonly kind: number;
  readonly recordsDetails: boolean;
}
