/** Replications to be run somewhere. The input is plain data and Float64Arrays, so that it can be sent anywhere. */
export interface Job<Input = unknown> {
  readonly kind: string;
  readonly input: Input;
  /** How many numbers each replication gives. */
  readonly width: number;
}

/** Runs replications `from` up to but not including `to` and lays their records end to end. */
export type RangeRunner = (from: number, to: number) => Float64Array;

/** Gives the records of a job's first `count` replications, in order. Each depends only on the job and its index. */
export type Replicate = (job: Job, count: number) => Promise<Float64Array>;

/** One number from every record. */
export function recordColumn(records: Float64Array, width: number, column: number): Float64Array {
  const values = new Float64Array(records.length / width);
  for (let index = 0; index < values.length; index++) values[index] = records[index * width + column];
  return values;
}
