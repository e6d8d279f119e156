// What `replicate` adds to a preset or a simulation design: the paper's printed figures, and what to make of them.

import type { StudyResult } from '../analyses/run.js';
import type { Panel } from '../core/index.js';
import type { DesignName } from '../simulate/designs.js';
import type { SimulationResult } from '../simulate/result.js';
import {
  ASYMPTOTIC_MARGIN,
  asymptoticFigures,
  type Figure,
  hlm2012Figures,
  type OwnFigure,
  PRINTED_MARGIN,
  rsz2008Figures,
  rz2013Figures,
} from './figures.js';
import { monteCarloFigures, PAPERS_REPLICATIONS, STANDARD_ERRORS } from './hsiao-wan/monte-carlo.js';
import { KMZ2024_MARGIN, kmz2024Figures, timingFigures } from './kmz2024.js';
import { PAPER_SETTINGS, PRESETS, type PresetName } from './presets.js';
import { HW2014_TABLES } from './printed/hw2014.js';

export interface Replication {
  readonly paper: string;
  /** What can and cannot be expected to match. */
  readonly remarks: readonly string[];
  /** Of the figures for which a match is claimed, how many agree. */
  readonly compared: number;
  readonly agreeing: number;
  /** How near an agreeing figure is, such as `0.018 points`. Absent where no match is claimed. */
  readonly margin?: string;
  readonly figures: readonly Figure[];
  /** Figures of ours that the paper does not print, and that bear on its finding. */
  readonly beside?: readonly OwnFigure[];
  /** Present when figures differ and the data is of a later vintage than the paper's. */
  readonly revised?: Revision;
}

export interface Revision {
  /** The last date of the data, and of the paper's sample. */
  readonly last: string;
  readonly papersLast: string;
  /** With these, a study says whether the finding has held since. */
  readonly preset: PresetName;
  readonly subPeriods: string;
}

export interface Comparing<Result> {
  readonly margin?: string;
  figures(result: Result): Figure[];
  beside?(result: Result): OwnFigure[];
  remarks(result: Result): string[];
}

export interface SimulatedPaper extends Comparing<SimulationResult> {
  readonly paper: string;
  readonly design: DesignName;
  readonly settings: object;
}

export const EMPIRICAL_PAPERS: Readonly<Record<PresetName, Comparing<StudyResult>>> = {
  rsz2008: {
    margin: `${PRINTED_MARGIN} points`,
    figures: rsz2008Figures,
    remarks: ({ study, bootstrap }) => [
      'The paper used the Goyal-Welch file that ends in 2005; later files revise its history.',
      'On that file an independent refit also misses 31 printed figures: some trimmed means, cluster R² values, ABMA p-values and four apparent misprints.',
      study.covariates.length > 0
        ? "The paper's covariates include eight foreign markets that are not public, so no match is claimed for the covariate rows."
        : "For panels C and D, add French's 49 industry portfolios as covariates.",
      bootstrap
        ? 'The printed critical values come from 100 or 200 replications, so no match is claimed for them.'
        : 'For the critical values of Tables 5 and 6, add 10,000 bootstrap replications.',
    ],
  },
  rz2013: {
    margin: `${PRINTED_MARGIN} points (1 point for a p-value)`,
    figures: rz2013Figures,
    remarks: () => [
      "The chapter used the authors' own workbook; other files revise its history and date recessions differently.",
      'On that workbook an independent refit also misses two monthly figures, the restricted R² in recessions of best-subset-sic and diffusion-index-1.',
      'The other tables come from the sheets Monthly, Quarterly and Annual.',
    ],
  },
  ccc2018: {
    figures: () => [],
    remarks: () => [
      "The paper's Canadian data is not public. These are its specifications on your data, and no match is claimed.",
    ],
  },
  hlm2012: {
    figures: hlm2012Figures,
    remarks: () => [
      "The paper's data, from Campbell and Thompson, is not at hand, and it gives no block length. These are the eight of its eleven predictors that a Goyal-Welch file has, and no match is claimed.",
      'With no file, this paper gives the tables of its section 2.4.',
    ],
  },
  kmz2024: {
    margin: KMZ2024_MARGIN,
    figures: kmz2024Figures,
    beside: timingFigures,
    remarks: () => [
      "The paper's predictors hold inflation before it is published, and so do the preset's.",
      "The paper's figure for random features is a mean over many draws of them, and ours is of one.",
      "timed-momentum-12 is Nagel's (2025) rule, which estimates nothing.",
      'Buy and hold is of the scaled premium, which every strategy trades.',
      'A data-mining p-value says how often the best of the three had as high a Sharpe ratio when returns could not be predicted but kept their mean.',
    ],
  },
};

export const SIMULATED_PAPERS = {
  hlm2012: {
    paper: PRESETS.hlm2012.paper,
    design: 'hlm2012-amse',
    settings: {},
    margin: String(ASYMPTOTIC_MARGIN),
    figures: asymptoticFigures,
    remarks: () => ['With a Goyal-Welch file, this paper gives its Tables 2 to 4.'],
  },
  hw2014: {
    paper: 'Hsiao and Wan (2014)',
    design: 'hw2014-1',
    settings: {
      alpha: HW2014_TABLES.map(({ alpha }) => alpha),
      beta: HW2014_TABLES.map(({ beta }) => beta),
      replications: 4000,
    },
    margin: `${STANDARD_ERRORS} Monte Carlo standard errors`,
    figures: monteCarloFigures,
    remarks: () => [
      "Both sides are Monte Carlo means, so each method is judged on its ratio to the true model, in which the luck that they share cancels. The standard error is of the difference between the paper's ratio and ours.",
      `The paper does not give its number of replications. The scatter of its true model's errors suggests ${PAPERS_REPLICATIONS}.`,
      'The design takes (40) as printed, and the second argument of N(0, .) as a standard deviation.',
      'With FRED-QD this paper gives its Table 4, and with FRED-MD and a Goyal-Welch file its Table 5.',
    ],
  },
} as const satisfies Record<string, SimulatedPaper>;

export type PaperName = PresetName | keyof typeof SIMULATED_PAPERS;

/** Data that goes on for a year or more after a paper's sample was published later, and such files revise their history. */
export function revisionOf(preset: PresetName, { dates }: Panel, firstScored: string): Revision | undefined {
  const [last, papersLast] = [dates[dates.length - 1], PAPER_SETTINGS[preset].to];
  const [start, end, now] = [firstScored, papersLast, last].map((date) => Number.parseInt(String(date), 10));
  if (!(now > end)) return undefined;
  return { last, papersLast: String(papersLast), preset, subPeriods: `${start}..${end},${end + 1}..` };
}

export function compareWithPaper<Result>(paper: string, comparing: Comparing<Result>, result: Result): Replication {
  const figures = comparing.figures(result);
  const claimed = figures.filter(({ agrees }) => agrees !== null);
  return {
    paper,
    remarks: comparing.remarks(result),
    compared: claimed.length,
    agreeing: claimed.filter(({ agrees }) => agrees).length,
    ...(comparing.margin && { margin: comparing.margin }),
    figures,
    ...(comparing.beside && { beside: comparing.beside(result) }),
  };
}
