// The one step from what the command or the app was asked for to a call of the library.

import type { StudyResult } from '../analyses/run.js';
import type { ComparisonResult } from '../compare/run.js';
import { badInput, overlay, type Panel } from '../core/index.js';
import type { DataTable } from '../data/table/table.js';
import type { DataPanel } from '../data/types.js';
import { withoutFaults } from '../data/unused.js';
import type { RunControls } from '../execute/executor.js';
import { PAPER_SETTINGS, type PresetName } from '../papers/presets.js';
import type { PaperName } from '../papers/replications.js';
import type { DesignName } from '../simulate/designs.js';
import type { SimulationResult } from '../simulate/result.js';
import { runStudy, studyDefaults } from './run-study.js';

export interface RunRequest {
  readonly command: 'run' | 'replicate' | 'compare' | 'simulate';
  /** The paper or the design. */
  readonly name?: string;
  /** Only what the user set, the preset included. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** Which of the joined files holds covariates, if one does. */
  readonly covariatePart?: number;
}

/** The user's settings, with the columns of the file of covariates named. */
export function settingsOf(
  { settings, covariatePart }: RunRequest,
  panel: DataPanel | undefined,
): RunRequest['settings'] {
  if (covariatePart === undefined) return settings;
  const columns = panel?.columns.filter(({ part }) => part === covariatePart);
  return { ...settings, covariates: settings.covariates ?? columns?.map(({ name }) => name) };
}

/** What a study's preset, and the paper that it replicates, lay under the user's settings. */
export function presetOf(request: RunRequest, panel: Panel): object {
  const settings = settingsOf(request, panel);
  const paper = request.command === 'replicate' ? (request.name as PresetName) : undefined;
  return studyDefaults(
    panel,
    paper ?? (settings.preset as string | undefined),
    settings,
    paper && PAPER_SETTINGS[paper],
  );
}

/** The panel without the columns that could not be read, provided that the request does not use them. */
export function readablePart(request: RunRequest, panel: DataPanel): Panel {
  if (!panel.columns.some(({ fault }) => fault)) return panel;
  const settings = new Map(Object.entries(overlay(presetOf(request, panel), settingsOf(request, panel))));
  const words = [...settings.values()].map((value) => (typeof value === 'string' ? value : JSON.stringify(value)));
  return withoutFaults(panel, { words, inputs: settings.get('predictors') ? 'named' : 'recipe' });
}

/** What a request runs on: the files joined into a panel or, for a comparison, each as it is. */
export interface RequestData {
  readonly panel?: Panel;
  readonly tables?: readonly DataTable[];
}

/** Each command's code is loaded only when it is needed. */
export async function perform(
  request: RunRequest,
  { panel: given, tables }: RequestData,
  controls: RunControls,
): Promise<StudyResult | ComparisonResult | SimulationResult> {
  const { command, name } = request;
  const panel = given && readablePart(request, given);
  const options = { ...settingsOf(request, panel), ...controls };
  if (command === 'simulate') return (await import('./simulate.js')).simulate(name as DesignName, options);
  if (command === 'replicate') return (await import('./replicate.js')).replicate(name as PaperName, panel, options);
  if (command === 'run') return runStudy(panel ?? (await import('../simulate/sample.js')).simulatedSample(), options);
  if (tables) return (await import('./compare-forecasts.js')).compareForecasts(tables, options);
  throw badInput`compare needs a table of outcomes and forecasts; name its file`;
}
