import { studyDefaults } from '../../api/run-study.js';
import { resolveComparison } from '../../compare/resolve.js';
import { comparisonSettings } from '../../compare/settings.js';
import { messageOf } from '../../core/errors.js';
import { overlay, parseSettings } from '../../core/settings.js';
import { buildDataset, dataSettings } from '../../data/index.js';
import { compareForecasts, type Progress, replicate, runStudy, simulate } from '../../index.js';
import type { PresetName } from '../../papers/presets.js';
import { EMPIRICAL_PAPERS } from '../../papers/replications.js';
import type { Result } from '../../report/table.js';
import type { DesignName } from '../../simulate/designs.js';
import { resolveStudy } from '../../study/resolve.js';
import { studySettings } from '../../study/settings.js';
import type { Data, Preview, Task } from '../task.js';
import { poolSettings, settingGroups } from './catalogue.js';
import { commandLine } from './command-line.js';
import { poolExecutor } from './pool.js';
import { type Shape, toSettings, toValues } from './values.js';

const shapeOf = (task: Task): Shape => Object.assign({}, ...Object.values(settingGroups(task)));

function settingsOf(task: Task, data: Data | undefined): Record<string, unknown> {
  return { ...(data?.covariates && { covariates: data.covariates }), ...toSettings(shapeOf(task), task.values) };
}

/** What `runStudy` and `replicate` lay the user's settings over. */
function presetOf({ command, name }: Task, { panel }: Data, settings: Record<string, unknown>): object {
  return {
    ...studyDefaults(panel, name as PresetName | undefined, settings),
    ...(command === 'replicate' ? EMPIRICAL_PAPERS[name as PresetName].settings : {}),
  };
}

/** Works a task's settings out against the data without running it. A problem leaves what was known before it. */
export function preview(task: Task, data: Data | undefined): Preview {
  const found = {
    filled: {},
    resolved: {},
    columns: data?.panel.columns.map(({ name }) => name) ?? [],
    commandLine: commandLine(task, data?.files ?? []),
  };
  try {
    const given = settingsOf(task, data);
    const { workers, ...settings } = given;
    if (data && task.command !== 'compare') {
      const preset = presetOf(task, data, settings);
      found.filled = toValues(preset);
      const all = overlay(preset, settings);
      const building = Object.fromEntries(Object.entries(all).filter(([key]) => key in dataSettings));
      const { panel, roles } = buildDataset(data.panel, parseSettings(dataSettings, building));
      found.columns = panel.columns.map(({ name }) => name);
      found.resolved = toValues({ target: roles.target, predictors: roles.predictors });
      found.resolved = toValues(resolveStudy(data.panel, parseSettings(studySettings, all)).study);
    } else if (data) {
      found.resolved = toValues(resolveComparison(data.panel, parseSettings(comparisonSettings, settings)).comparison);
    }
    parseSettings(shapeOf(task), given);
    return found;
  } catch (error) {
    return { ...found, problem: messageOf(error) };
  }
}

export function runTask(task: Task, data: Data | undefined, onProgress: (progress: Progress) => void): Promise<Result> {
  const { workers, ...settings } = settingsOf(task, data);
  const options = { ...settings, onProgress, executor: poolExecutor(parseSettings(poolSettings, { workers }).workers) };
  if (!data) return simulate(task.name as DesignName, options);
  if (task.command === 'compare') return compareForecasts(data.panel, options);
  if (task.command === 'replicate') return replicate(task.name as PresetName, data.panel, options);
  return runStudy(data.panel, { ...options, preset: task.name as PresetName | undefined });
}
