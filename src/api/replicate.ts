import type { StudyResult } from '../analyses/run.js';
import { badInput, overlay, type Panel, requireOptions, unknownName } from '../core/index.js';
import { findApplication } from '../papers/hsiao-wan/applications.js';
import { againstTable, runFrameworks } from '../papers/hsiao-wan/frameworks.js';
import { PAPER_SETTINGS, PRESETS } from '../papers/presets.js';
import {
  compareWithPaper,
  EMPIRICAL_PAPERS,
  type PaperName,
  type Replication,
  revisionOf,
  SIMULATED_PAPERS,
} from '../papers/replications.js';
import type { SimulationResult } from '../simulate/result.js';
import { requirePanel } from './arguments.js';
import { runPreset, runStudy, type StudyOptions } from './run-study.js';
import { type SimulationOptions, simulate } from './simulate.js';

export type Replicated<Result> = Result & { readonly replication: Replication };

type SimulatedName = keyof typeof SIMULATED_PAPERS;

export const PAPER_NAMES = [
  ...new Set([...Object.keys(EMPIRICAL_PAPERS), ...Object.keys(SIMULATED_PAPERS)]),
] as PaperName[];

/** Hsiao and Wan's table for the panel. Only the study that the result holds is bootstrapped or analysed further. */
async function replicateApplication(given: Panel, options: StudyOptions): Promise<Replicated<StudyResult>> {
  const application = findApplication(given);
  const forecastsOnly = { bootstrap: 0, snooping: false, inSample: false, robustness: undefined };
  const runs = await runFrameworks(application, options, (settings, isMain) =>
    runStudy(application.panel, isMain ? settings : { ...settings, ...forecastsOnly }),
  );
  return {
    ...runs[0].result,
    replication: compareWithPaper(SIMULATED_PAPERS.hw2014.paper, againstTable(application), runs),
  };
}

/**
 * Runs a paper's study on its data, or its simulation when there is no data, and sets the printed figures beside ours.
 *
 * @example
 * const { replication } = await replicate('rsz2008', await readPanel(bytes));
 */
export async function replicate(
  paper: PaperName,
  panel: Panel,
  options?: Omit<StudyOptions, 'preset'>,
): Promise<Replicated<StudyResult>>;
export async function replicate(
  paper: SimulatedName,
  panel?: undefined,
  options?: SimulationOptions<'hlm2012-amse'>,
): Promise<Replicated<SimulationResult>>;
export async function replicate(
  paper: PaperName,
  panel?: Panel,
  options?: object,
): Promise<Replicated<StudyResult | SimulationResult>>;
export async function replicate(
  paper: PaperName,
  panel?: Panel,
  options: object = {},
): Promise<Replicated<StudyResult | SimulationResult>> {
  requireOptions(options, ['bootstrap']);
  if (!PAPER_NAMES.includes(paper)) throw unknownName('paper', paper, PAPER_NAMES);
  if (panel === undefined) {
    if (!(paper in SIMULATED_PAPERS)) throw badInput`${paper} needs its data; name a file, such as Goyal and Welch's`;
    const simulated = SIMULATED_PAPERS[paper as SimulatedName];
    const result = await simulate(simulated.design, overlay(simulated.settings, options));
    return { ...result, replication: compareWithPaper(simulated.paper, simulated, result) };
  }
  if (paper === 'hw2014') return replicateApplication(requirePanel(panel), options);
  const result = await runPreset(panel, { ...options, preset: paper }, PAPER_SETTINGS[paper]);
  const replication = compareWithPaper(PRESETS[paper].paper, EMPIRICAL_PAPERS[paper], result);
  const revised =
    replication.agreeing < replication.compared ? revisionOf(paper, panel, result.scores[0].period) : undefined;
  return { ...result, replication: { ...replication, ...(revised && { revised }) } };
}
