// Did the authors pick a lucky split? In the spirit of Hansen and Timmermann (2012) and Rossi and Inoue (2012).

import { InputError } from '../core/errors.js';
import { splitId, splitInput } from '../core/methods.js';
import { unknownName } from '../core/names.js';
import { definedOrNull, range } from '../core/numbers.js';
import { periodsIn } from '../core/periods.js';
import { type Window, windowWidth } from '../core/timing.js';
import { offset, type Vector } from '../engine/handles.js';
import { bootstrapP, countAtOrAbove } from '../inference/quantiles.js';
import type { Evaluation } from './plan.js';
import { planPass } from './plan.js';
import type { RobustnessMap } from './result.js';
import type { Study } from './settings.js';
import type { Stage } from './stage.js';

export interface PlannedMap {
  readonly id: string;
  readonly starts: readonly number[];
  readonly windows: readonly Window[];
  /** The R² of every start for the first window, then for the second, and so on. NaN where the window is not full. */
  readonly cells: Vector;
  readonly count: number;
}

export function requireForecast(id: string, { rows }: Evaluation): void {
  const ids = rows.map((row) => row.id);
  if (!ids.includes(id)) throw unknownName('forecast', id, ids, 'the study for --robustness to map');
}

/** Only what the mapped forecast needs, because it is all run again for every window. */
function methodsFor({ models, combine }: Study, id: string): Pick<Study, 'models' | 'combine'> {
  const labelOf = (request: string): string => splitId(request)[0];
  if (!combine.map(labelOf).includes(labelOf(id))) return { models: [id], combine: [] };
  const inputs = splitInput(splitId(id)[1] ?? 'all').map(labelOf);
  return { models: models.filter((model) => inputs.includes('all') || inputs.includes(labelOf(model))), combine: [id] };
}

/**
 * Starts run from the study's first until ten years, or half the period, are left. Windows are the recursive one and
 * rolling ones from five years to half the sample. The map is of the first target under the first restriction.
 */
export function planRobustness(stage: Stage, id: string): PlannedMap {
  const { plan, study, sample, buffers } = stage;
  const [first] = sample.evaluationStarts;
  const end = buffers.rows - study.horizon + 1;
  const starts = range(first, end - Math.min(periodsIn('10y', sample.frequency), (end - first + 1) >> 1) + 1);
  const lastStart = starts[starts.length - 1];
  const shortest = Math.max(periodsIn('5y', sample.frequency), 2 * study.predictors.length + 2);
  const widths = range(shortest, Math.min(buffers.rows >> 1, lastStart - study.horizon) + 1);
  const windows: Window[] = [
    'recursive',
    ...widths.filter((_, index) => index % study.robustnessStep === 0).map((width) => `rolling:${width}` as const),
  ];

  const methods = methodsFor(study, id);
  const count = windows.length * starts.length;
  const cells = plan.vector(new Float64Array(count).fill(Number.NaN));
  const trailing = plan.vector(end);
  windows.forEach((window, index) => {
    const from = window === 'recursive' ? first : Math.max(first, windowWidth(window) + study.horizon);
    const variant = { ...study, ...methods, window, restrict: study.restrict.slice(0, 1) };
    const pass = { ...stage, study: variant, sample: { ...sample, evaluationStarts: [from] }, notes: [] };
    const [{ actual, benchmark, members, combinations }] = planPass({
      ...pass,
      target: 0,
      kind: 0,
      recordsDetails: false,
    });
    plan.step('trailingRSquared', from, end, actual, benchmark, (combinations[0] ?? members[0]).forecast, trailing);
    plan.step(
      'setScaled',
      offset(cells, index * starts.length + from - first),
      1,
      offset(trailing, from),
      lastStart + 1 - from,
    );
  });
  return { id, starts, windows, cells, count };
}

/** `bestByChance` holds the best cell of each bootstrap replication. */
export function readRobustness(
  { plan, study, sample }: Stage,
  map: PlannedMap,
  bestByChance?: Float64Array,
): RobustnessMap {
  const { id, windows } = map;
  const starts = map.starts.map((row) => sample.dates[row]);
  const cells = plan.read(map.cells, 0, map.count);
  const defined = cells.filter(Number.isFinite);
  if (defined.length === 0)
    throw new InputError('the benchmark makes no error, so there is no R² to map; drop --robustness');
  const r2 = defined.reduce((best, value) => Math.max(best, value));
  const at = cells.indexOf(r2);
  const p = bestByChance ? bootstrapP(countAtOrAbove(bestByChance.sort(), r2), bestByChance.length) : null;
  return {
    target: sample.targets[0].name,
    id,
    restriction: study.restrict[0],
    starts,
    windows,
    r2: windows.map((_, index) =>
      Array.from(cells.subarray(index * starts.length, (index + 1) * starts.length), definedOrNull),
    ),
    positiveShare: defined.filter((value) => value > 0).length / defined.length,
    best: { start: starts[at % starts.length], window: windows[Math.floor(at / starts.length)], r2, p },
  };
}
