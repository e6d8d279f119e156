import { InputError, messageOf } from '../core/errors.js';
import type { Panel } from '../core/panel.js';
import { flagOf, overlay, parseSettings, type Unsettable } from '../core/settings.js';
import type { RunControls } from '../execute/executor.js';
import { findPreset, type PresetName } from '../papers/presets.js';
import type { StudyResult } from '../study/result.js';
import { executeStudy } from '../study/run.js';
import { type StudySettings, studySettings } from '../study/settings.js';
import { requirePanel } from './arguments.js';
import { splitControls } from './controls.js';

export interface StudyOptions extends Unsettable<StudySettings>, RunControls {
  /** A paper's settings, which the others override. */
  readonly preset?: PresetName;
}

/** What lies under a user's settings: the preset, and the covariate model when covariates are named. */
export function studyDefaults(panel: Panel, preset: string | undefined, settings: Unsettable<StudySettings>): object {
  const usual = String(settings.covariates ?? '') ? { models: ['ols', 'covariate'] } : {};
  return overlay(usual, preset === undefined ? {} : findPreset(preset).settings(panel, settings));
}

/**
 * Forecasts a panel's target as a forecaster would have in real time, then combines, scores and bootstraps.
 *
 * @example
 * const result = await runStudy(await readPanel(bytes), { evaluateFrom: '1965-01', bootstrap: 10_000 });
 */
export function runStudy(panel: Panel, options: StudyOptions = {}): Promise<StudyResult> {
  return runPreset(panel, options, {});
}

/** `fixed` holds further settings of the preset. An error about a setting that the user never gave says where it came from. */
export async function runPreset(panel: Panel, options: StudyOptions, fixed: StudySettings): Promise<StudyResult> {
  requirePanel(panel);
  const [{ preset, ...settings }, replicate] = splitControls(options);
  const defaults = overlay(studyDefaults(panel, preset, settings), fixed);
  try {
    return await executeStudy(panel, parseSettings(studySettings, overlay(defaults, settings)), replicate);
  } catch (error) {
    const typed = Object.keys(overlay({}, settings));
    const flags = Object.keys(defaults).flatMap((key) => (typed.includes(key) ? [] : flagOf(key)));
    const blamed = flags.find((flag) => messageOf(error).startsWith(`${flag} `));
    throw blamed && preset ? new InputError(`${messageOf(error)} (${preset} sets ${blamed}, unless you do)`) : error;
  }
}
