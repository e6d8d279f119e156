import type { Replicate } from '../core/jobs.js';
import { unknownName } from '../core/names.js';
import { definedOrNull, meanOf, range, varianceOf } from '../core/numbers.js';
import { parseSettings } from '../core/settings.js';
import { FORMAT_VERSION, VERSION } from '../core/version.js';
import { recordSettings } from '../study/assemble.js';
import { type Design, monteCarloSettings } from './design.js';
import { DESIGNS, type DesignName } from './designs.js';
import type { SimulationResult } from './result.js';

export async function executeSimulation(
  name: DesignName,
  given: object,
  replicate: Replicate,
): Promise<SimulationResult> {
  if (!Object.hasOwn(DESIGNS, name)) throw unknownName('design', name, Object.keys(DESIGNS));
  const design = DESIGNS[name] as Design;
  const shape = { ...design.settings, ...monteCarloSettings };
  const settings = parseSettings(shape, given);
  const { replications, ...rest } = settings;
  const { job, cells, notes = [] } = design.prepare(rest);
  const stored = await replicate(job, replications);
  const records = range(0, replications).map((index) => stored.subarray(index * job.width, (index + 1) * job.width));

  let hasGaps = false;
  const summaries = cells.map(({ value, ...labels }) => {
    const values = Float64Array.from(records, value).filter(Number.isFinite);
    hasGaps ||= values.length < replications;
    return {
      ...labels,
      mean: definedOrNull(meanOf(values)),
      standardError: definedOrNull(Math.sqrt(varianceOf(values) / values.length)),
    };
  });
  return {
    formatVersion: FORMAT_VERSION,
    kind: 'simulation',
    version: VERSION,
    design: name,
    title: design.title,
    study: recordSettings(shape, settings),
    notes: hasGaps ? [...notes, 'A mean leaves out the replications in which its statistic is undefined.'] : notes,
    cells: summaries,
  };
}
