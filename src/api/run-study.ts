import type { Panel } from '../core/panel.js';
import { parseSettings } from '../core/settings.js';
import type { RunControls } from '../execute/executor.js';
import { findPreset, type PresetName } from '../papers/presets.js';
import type { StudyResult } from '../study/result.js';
import { executeStudy } from '../study/run.js';
import { type StudySettings, studySettings } from '../study/settings.js';
import { splitControls } from './controls.js';

/** Null unsets a setting, so a result's `study` can be passed back as it is. */
export type Unsettable<Settings> = { readonly [Key in keyof Settings]?: Settings[Key] | null };

export interface StudyOptions extends Unsettable<StudySettings>, RunControls {
  /** A paper's settings, which the others override. */
  readonly preset?: PresetName;
}

/** Settings laid over defaults. One that is undefined leaves the default alone. */
export function overlay(defaults: object | undefined, settings: object): object {
  return { ...defaults, ...Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) };
}

/**
 * Forecasts a panel's target as a forecaster would have in real time, then combines, scores and bootstraps.
 *
 * @example
 * const result = await runStudy(await readPanel(bytes), { evaluateFrom: '1965-01', bootstrap: 10_000 });
 */
export async function runStudy(panel: Panel, options: StudyOptions = {}): Promise<StudyResult> {
  const [{ preset, ...settings }, replicate] = splitControls(options);
  const defaults = preset === undefined ? undefined : findPreset(preset).settings;
  return executeStudy(panel, parseSettings(studySettings, overlay(defaults, settings)), replicate);
}
