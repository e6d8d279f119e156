import type { Replicate } from '../../core/jobs.js';
import type { Parsed } from '../../core/settings.js';
import type { snoopingSettings } from './settings.js';

/** Losses over the same periods. */
export interface LossTable {
  readonly benchmark: Float64Array;
  readonly ids: readonly string[];
  readonly losses: readonly Float64Array[];
}

export interface SnoopingTests {
  readonly replications: number;
  readonly blockLength: number;
  readonly level: number;
  readonly realityCheck: { readonly p: number | null };
  readonly spa: { readonly lower: number | null; readonly consistent: number | null; readonly upper: number | null };
  /** Adjusted p-values, and whether each forecast beats the benchmark at `level`. */
  readonly stepM: readonly { readonly id: string; readonly p: number | null; readonly rejected: boolean }[];
  /** The benchmark takes part, as `benchmark`. */
  readonly mcs: readonly { readonly id: string; readonly p: number; readonly included: boolean }[];
}

export type SnoopingSettings = Parsed<typeof snoopingSettings> & {
  readonly bootstrap: number;
  readonly seed: number;
  readonly horizon: number;
};

/** Null, with a note, when the tests cannot be made. */
export async function snoopingTests(
  _table: LossTable,
  _settings: SnoopingSettings,
  _replicate: Replicate,
  _notes: string[],
): Promise<SnoopingTests | null> {
  return null;
}
