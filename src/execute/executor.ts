import type { Job } from '../core/jobs.js';

/** Workers that have been given one job. */
export interface Crew {
  /** How many ranges it can work on at once. */
  readonly size: number;
  /** The records of replications `from` up to but not including `to`. */
  run(from: number, to: number): Promise<Float64Array>;
  /** Ends any work at once and frees the workers. */
  dismiss(): Promise<void>;
}

/** Decides where ranges of replications run. It has no say in what they give. */
export type Executor = (job: Job) => Crew | Promise<Crew>;

export interface Progress {
  /** The kind of job, such as `data-mining`. A run may have several, one after another. */
  readonly job: string;
  readonly done: number;
  readonly total: number;
}

/** How a long call is run. None of it changes the result. */
export interface RunControls {
  /** How many threads to use in Node (default: the number of cores). */
  readonly workers?: number;
  /** Where replications run, in place of the default: threads in Node, and the calling thread elsewhere. */
  readonly executor?: Executor;
  readonly onProgress?: (progress: Progress) => void;
  /** Aborting rejects the call with the signal's reason. */
  readonly signal?: AbortSignal;
}
