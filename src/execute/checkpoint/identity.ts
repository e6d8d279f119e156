// What makes a job the same as a saved one, in this release and in later ones.

import type * as z from 'zod';
import type { Job } from '../../core/jobs.js';
import { listNames } from '../../core/names.js';
import { flagOf } from '../../core/settings.js';
import { recordSettings } from '../../study/assemble.js';
import { DATA_MINING } from '../../study/data-mining.js';
import { WILD_SLOPES } from '../../study/in-sample/wild.js';
import { studySettings } from '../../study/settings.js';
import { bytesOf, digestOf } from '../bytes.js';

/**
 * Raise this when, and only when, a change makes a replication give other numbers, beyond rounding, or lay them out
 * in another way. It refuses every checkpoint made before. Tuning a kernel is no reason to.
 */
export const ENGINE_REVISION = 1;

type Settings = Readonly<Record<string, unknown>>;

/** Plain JSON, and part of the checkpoint format. */
export interface Identity {
  readonly engine: number;
  readonly kind: string;
  readonly width: number;
  /** The study's settings and the input's own, resolved. One that is not set is null. */
  readonly settings: Settings;
  /** A digest of each other part of the input. */
  readonly data: Readonly<Record<string, string>>;
  /** The settings as the user gave them, which put a refusal in the user's terms. */
  readonly given: Settings;
}

/** These only say which jobs follow, so they can be added to a run that has a checkpoint. */
const OTHER_JOBS = ['snooping', 'inSample', 'wildDraws'];
const COUNTS = ['bootstrap', 'replications'];
/** These parts of an input are worked out from the rest. */
const DERIVED = ['observed', 'regressions'];
/** These run on the user's own study and sample. */
const STUDY_JOBS = [DATA_MINING, WILD_SLOPES];

const MOST_REASONS = 5;

const without = (record: object, keys: readonly string[]): Settings =>
  Object.fromEntries(Object.entries(record).filter(([key, value]) => value !== undefined && !keys.includes(key)));

/**
 * The snooping jobs' losses and block length come out of other kernels, whose last bits may change when they are tuned.
 * In single precision they stay the same.
 */
function settled(value: unknown, path: string): unknown {
  if (path === 'losses' && value instanceof Float64Array) return value.map(Math.fround);
  return path === 'blockLength' && typeof value === 'number' ? Number(value.toPrecision(7)) : value;
}

/** One digest for each path, such as `sample.series.values`, so that a field added later disturbs no other. */
function digestParts(input: object): Record<string, string> {
  const parts: Record<string, (string | Uint8Array)[]> = {};
  function visit(given: unknown, path: string, place: string): void {
    const value = settled(given, path);
    parts[path] ??= [];
    if (value instanceof Float64Array) parts[path].push(`${place}#${value.length};`, bytesOf(value));
    else if (typeof value !== 'object' || value === null) parts[path].push(`${place}=${JSON.stringify(value)};`);
    else if (Array.isArray(value)) {
      parts[path].push(`${place}#${value.length};`);
      for (const [index, item] of value.entries()) visit(item, path, `${place}.${index}`);
    } else for (const [key, item] of Object.entries(value)) visit(item, `${path}.${key}`, place);
  }
  for (const [key, value] of Object.entries(input)) visit(value, key, '');
  return Object.fromEntries(Object.entries(parts).map(([path, pieces]) => [path, digestOf(pieces)]));
}

export function identify({ kind, width, input }: Job, given: object): Identity {
  const { study, ...rest } = without(input as object, DERIVED);
  const own = Object.keys(rest).filter((key) => typeof rest[key] !== 'object');
  const settings = {
    ...(study ? recordSettings(studySettings, study) : {}),
    ...Object.fromEntries(own.map((key) => [key, settled(rest[key] ?? null, key)])),
  };
  return {
    engine: ENGINE_REVISION,
    kind,
    width,
    settings: without(settings, OTHER_JOBS),
    data: digestParts(without(rest, own)),
    given: without(given, [...OTHER_JOBS, ...COUNTS]),
  };
}

/** As it would be typed. The order of a mapping does not matter. */
function shown(value: unknown): string {
  if (value === undefined || value === null) return 'not set';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value !== 'object') return String(value);
  const pair = ([key, item]: [string, unknown]): string => `${key}=${[item].flat().join('+')}`;
  return (Array.isArray(value) ? value : Object.entries(value).map(pair).sort()).join(',') || 'none';
}

function changes(before: Settings, now: Settings): string[] {
  return Object.keys({ ...before, ...now })
    .filter((key) => shown(before[key]) !== shown(now[key]))
    .map((key) => `${flagOf(key)} was ${shown(before[key])} and is now ${shown(now[key])}`);
}

/** A setting that is newer than the checkpoint was at its default there: a fixed one, or one that the data decides. */
function newerSettings(saved: Identity, { settings, given }: Identity): Settings {
  const schemas: Readonly<Record<string, z.ZodType>> = studySettings;
  const usual = (key: string): unknown =>
    schemas[key]?.parse(undefined) ?? (given[key] === undefined || given[key] === null ? settings[key] : null);
  const newer = Object.keys(settings).filter((key) => !Object.hasOwn(saved.settings, key));
  return Object.fromEntries(newer.map((key) => [key, usual(key)]));
}

/** What keeps two jobs from being parts of one run, if anything does. */
export function difference(saved: Identity, now: Identity): string | undefined {
  if (saved.engine !== now.engine) {
    return `it was made by a release that gives other numbers (engine revision ${saved.engine}, and this is ${now.engine})`;
  }
  const isStudy = [saved, now].every(({ kind }) => STUDY_JOBS.includes(kind));
  if (saved.kind !== now.kind && !isStudy) return `it holds a ${saved.kind} run, and this is a ${now.kind} run`;

  const resolved = changes({ ...saved.settings, ...newerSettings(saved, now) }, now.settings);
  const hasOtherData = Object.entries(saved.data).some(([path, digest]) => now.data[path] !== digest);
  const hasOtherWidth = saved.kind === now.kind && saved.width !== now.width;
  if (resolved.length === 0 && !hasOtherData && !hasOtherWidth) return undefined;

  // A simulation or a comparison turns its settings into data and other settings, which the user never saw.
  const typed = changes(saved.given, now.given);
  const flags = typed.length > 0 && !isStudy ? typed : resolved;
  // Flags such as --from change the sample too, so the data is blamed only when no flag can be.
  const blamesData = hasOtherData && (typed.length === 0 || flags.length === 0);
  const reasons = blamesData ? ['the data that it ran on is not the same', ...flags] : flags;
  return listNames(reasons, MOST_REASONS) || 'its records have another width';
}
