import * as z from 'zod';
import { count, listOf, mappingOf, type Parsed, span, text, windowSetting } from '../core/settings.js';
import type { Window } from '../core/timing.js';
import { dataSettings } from '../data/settings.js';
import { investorSettings, scoreSettings } from '../evaluate/settings.js';
import { dataMiningSettings, resamplingSettings } from '../inference/settings.js';
import { methodSettings, restrictionSettings } from '../models/settings.js';

const names = listOf(text).optional();

export const spanSettings = {
  from: text
    .optional()
    .describe('The first date of the sample (default: the first complete row)')
    .meta({ value: 'DATE' }),
  to: text.optional().describe('The last date of the sample (default: the last complete row)').meta({ value: 'DATE' }),
};

const columnSettings = {
  target: names
    .describe("The series to forecast; several, or assets for all of a French file's, give a table each")
    .meta({ value: 'COL' }),
  predictors: names
    .describe("The predictors (default: the recipe's, or every other column); {target} stands for each target's name")
    .meta({ value: 'A,B' }),
  sets: mappingOf(z.union([z.string().transform((joined) => joined.split('+')), z.array(text).readonly()]))
    .default({})
    .describe('Named sets of predictors, as in rates=tbl+lty+tms, for kitchen-sink(rates) or mean(ols(rates))')
    .meta({ value: 'NAME=A+B' }),
  covariates: names
    .describe('Returns of other assets for the covariate model: a file, or columns')
    .meta({ value: 'FILE' }),
  riskFree: text.optional().describe('The risk-free rate, or none').meta({ value: 'COL' }),
  excess: z.boolean().default(false).describe('Subtract the risk-free rate from the target'),
  laggedTargets: z.boolean().default(false).describe("Add the other targets' past returns to each target's predictors"),
  ...spanSettings,
  screen: z
    .number()
    .gt(0)
    .max(1)
    .optional()
    .describe(
      'Leave out a predictor whose correlation with an earlier one, before the evaluation period, is above this',
    ),
  ragged: z.boolean().default(false).describe('Start where the target does; each model uses the rows complete for it'),
  dropIncomplete: z
    .boolean()
    .default(false)
    .describe('Leave out predictors and targets with missing values in the sample'),
};

export const weightWindowSetting = windowSetting.default('recursive');

const forecastSettings = {
  evaluateFrom: names
    .describe('Where each evaluation period starts (default: after 20 years, or half of a shorter sample)')
    .meta({ value: 'DATE,DATE' }),
  holdout: span(0)
    .optional()
    .describe('The forecasts before each evaluation period that train combination weights (default: 5y)')
    .meta({ value: 'SPAN' }),
  window: windowSetting.default('recursive').describe('The estimation window: recursive, fixed or rolling:N'),
  horizon: count(1, 10_000).default(1).describe('The periods that each forecast covers'),
  additive: z
    .boolean()
    .optional()
    .describe('Over a horizon the target adds up, and does not compound (default: if it cannot be a simple return)'),
  models: listOf(text).default(['ols']).describe('The models; see hindcast methods').meta({ value: 'A,B' }),
  combine: names
    .describe('The combinations, or none; see hindcast methods (default: the nine of Rapach, Strauss and Zhou)')
    .meta({ value: 'A,B' }),
  weights: weightWindowSetting.describe('The window that trains combination weights: recursive, fixed or rolling:N'),
};

const extraSettings = {
  inSample: z.boolean().default(false).describe('Also fit the regressions and combinations in sample'),
  wildDraws: count(0, 1e7).default(1000).describe('Replications of the wild bootstrap behind the in-sample p-values'),
  hold: count(1).optional().describe('How many targets the rotation portfolio holds (default: a fifth)'),
  robustness: text
    .optional()
    .describe("Map this forecast's R² over every evaluation start and window length, as in mean(ols)")
    .meta({ value: 'ID' }),
  robustnessStep: span(1)
    .optional()
    .describe("The step between the map's window lengths (default: 1y)")
    .meta({ value: 'SPAN' }),
};

/** A study's settings, under the headings that help gives them. */
export const STUDY_SETTING_GROUPS = {
  Data: { ...columnSettings, ...dataSettings },
  Forecasts: forecastSettings,
  Restrictions: restrictionSettings,
  'Model options': methodSettings,
  Scores: { ...scoreSettings, ...investorSettings },
  Bootstrap: { ...resamplingSettings, ...dataMiningSettings },
  'Further analyses': extraSettings,
};

export const studySettings = {
  ...STUDY_SETTING_GROUPS.Data,
  ...STUDY_SETTING_GROUPS.Forecasts,
  ...STUDY_SETTING_GROUPS.Restrictions,
  ...STUDY_SETTING_GROUPS['Model options'],
  ...STUDY_SETTING_GROUPS.Scores,
  ...STUDY_SETTING_GROUPS.Bootstrap,
  ...STUDY_SETTING_GROUPS['Further analyses'],
};

/** What to run. Everything has a default. */
export type StudySettings = z.input<z.ZodObject<typeof studySettings>>;

export type ParsedStudy = Parsed<typeof studySettings>;

/** A study with every default worked out against its data. Run again, it gives the same numbers. */
export interface Study extends ParsedStudy {
  readonly target: string[];
  readonly predictors: string[];
  readonly covariates: string[];
  readonly riskFree: string;
  readonly recession: string;
  readonly from: string;
  readonly to: string;
  readonly evaluateFrom: string[];
  readonly holdout: number;
  readonly window: Window;
  readonly weights: Window;
  readonly additive: boolean;
  readonly combine: string[];
  readonly lags: number;
  readonly varianceWindow: number;
  readonly statistics: NonNullable<ParsedStudy['statistics']>;
  readonly robustnessStep: number;
}
