import { InputError } from '../core/errors.js';
import { findMethod } from '../core/methods.js';
import { type Panel, requireColumn } from '../core/panel.js';
import { periodsIn } from '../core/periods.js';
import { firstWindowRows, windowIn, windowWidth } from '../core/timing.js';
import { buildDataset, type Dataset } from '../data/index.js';
import type { ScoreSettings } from '../evaluate/settings.js';
import { MODELS } from '../models/index.js';
import { makeCalendar } from './calendar.js';
import { type ChosenColumns, chooseColumns, TARGET_PLACEHOLDER } from './columns.js';
import { bestVariables, screenPredictors } from './preselect.js';
import type { Calendar, Sample } from './sample.js';
import type { ParsedStudy, Study } from './settings.js';
import { resolveAdditive, targetNotes } from './target.js';
import { cutSample, dropIncomplete, sampleSpan } from './trim.js';

export interface ResolvedStudy {
  readonly study: Study;
  readonly sample: Sample;
  readonly dataset: Dataset;
  readonly notes: readonly string[];
}

export const CLASSIC_COMBINATIONS = [
  'mean',
  'median',
  'trimmed-mean',
  'dmspe-1',
  'dmspe-0.9',
  'cluster-2',
  'cluster-3',
  'abma-sic',
  'abma-aic',
];

const STATISTICS_BY_NULL: Record<Study['nullProcess'], Study['statistics']> = {
  autoregressive: ['r2', 'utilityGain'],
  'fixed-regressor': ['r2', 'utilityGain', 'dieboldMariano', 'mseF', 'encNew'],
};

const LEAST_ROWS = 8;

type Windowed = ParsedStudy & Pick<Study, 'window' | 'weights'>;

/** After twenty years or half the sample, whichever comes first, and then with the next year if that is near. */
function defaultStart(
  { window, horizon }: Windowed,
  { dates, frequency }: Pick<Calendar, 'dates' | 'frequency'>,
): number {
  const usual = Math.min(periodsIn('20y', frequency), dates.length >> 1);
  const row = window.startsWith('rolling') ? Math.max(usual, windowWidth(window) + horizon) : usual;
  if (row >= dates.length) return dates.length - 1;
  const year = dates[row - 1].slice(0, 4);
  const newYear = dates.findIndex((date, index) => index >= row && !date.startsWith(year));
  return frequency !== 'undated' && newYear >= 0 && newYear - row <= (dates.length - row) / 10 ? newYear : row;
}

type Unresolved = Pick<ParsedStudy, 'lags' | 'varianceWindow' | 'horizon' | 'minShare' | 'maxShare'>;

export function resolveScoring(
  settings: Unresolved,
  { dates, frequency, evaluationStarts }: Calendar,
): Pick<ScoreSettings, 'lags' | 'varianceWindow'> {
  const { horizon, minShare, maxShare, lags = horizon - 1 } = settings;
  if (minShare > maxShare) throw new InputError(`--min-share ${minShare} is above --max-share ${maxShare}; swap them`);
  if (lags < horizon - 1) {
    throw new InputError(
      `--lags ${lags} is too few: forecasts ${horizon} periods ahead overlap, so use at least ${horizon - 1}`,
    );
  }
  const fewest = dates.length - Math.max(...evaluationStarts);
  if (lags >= Math.max(horizon, fewest)) {
    throw new InputError(`--lags ${lags} is too many for an evaluation period of ${fewest} rows; use far fewer`);
  }
  return { lags, varianceWindow: Math.max(2, periodsIn(settings.varianceWindow ?? '5y', frequency)) };
}

function resolveHoldout(parsed: Windowed, { dates, frequency, evaluationStarts: [first] }: Calendar): number {
  const { window, horizon } = parsed;
  const pairs = firstWindowRows({ first, end: dates.length, horizon, window: 'recursive' }, 1);
  const needed = window.startsWith('rolling') ? windowWidth(window) : 2;
  if (pairs < needed) {
    const remedy = window.startsWith('rolling') ? 'shorten --window' : 'start the sample earlier';
    throw new InputError(
      `the ${window} window needs ${needed} rows, but ${pairs} are known for the forecast of ${dates[first]}; start later with --evaluate-from, or ${remedy}`,
    );
  }
  if (parsed.holdout === undefined) return Math.min(periodsIn('5y', frequency), Math.max(0, pairs - 1) >> 1);
  const holdout = periodsIn(parsed.holdout, frequency);
  if (holdout < pairs) return holdout;
  throw new InputError(
    `the holdout takes ${holdout} rows, but only ${pairs} come before ${dates[first]}; shorten --holdout, or start later with --evaluate-from`,
  );
}

/** The columns' own spellings of the names that the study uses, without those that were left out. */
function resolveNames(
  { panel, roles }: Dataset,
  parsed: ParsedStudy,
  chosen: ChosenColumns,
): Pick<Study, 'predictors' | 'sets' | 'signs'> {
  const spelled = (name: string): string =>
    name.includes(TARGET_PLACEHOLDER) ? name : requireColumn(panel, name).name;
  const everywhere = (name: string): boolean =>
    chosen.targets.every((target) => target.predictors.some((other) => other.name === name));
  const predictors = chosen.targets[0].predictors.map(({ name }) => name).filter(everywhere);
  const kept = (names: readonly string[]): string[] => names.map(spelled).filter(everywhere);
  const expected = Object.entries(parsed.fullSampleSigns ? {} : (roles.signs ?? {})).filter(([name]) =>
    everywhere(name),
  );
  return {
    predictors,
    sets: Object.fromEntries(Object.entries(parsed.sets).map(([name, members]) => [name, kept(members)])),
    signs: Object.fromEntries([
      ...expected,
      ...Object.entries(parsed.signs).map(([name, sign]) => [spelled(name), sign]),
    ]),
  };
}

function resolveCombinations({ combine, models }: ParsedStudy, predictors: number): string[] {
  if (combine) return combine.filter((id) => id !== 'none');
  const calls = models.map((id) => findMethod(MODELS, 'model', id));
  return predictors > 1 && calls.some(({ method }) => method.perPredictor) ? CLASSIC_COMBINATIONS : [];
}

/** Works out a study's defaults against its data, and cuts out the sample. */
export function resolveStudy(panel: Panel, given: ParsedStudy): ResolvedStudy {
  for (const key of ['models', 'restrict'] as const) {
    if (given[key].length === 0) throw new InputError(`--${key} is empty; name at least one`);
  }
  if (given.cap !== undefined && given.cap < given.floor) {
    throw new InputError(`--cap ${given.cap} is below --floor ${given.floor}; swap them`);
  }
  const dataset = buildDataset(panel, given);
  const { frequency } = dataset.panel;
  const parsed = { ...given, window: windowIn(given.window, frequency), weights: windowIn(given.weights, frequency) };
  const notes = [...dataset.panel.notes];
  const offered = chooseColumns(dataset, parsed);
  const span = sampleSpan(dataset.panel, parsed, offered, notes);
  const rows = span.end - span.first;
  if (rows < LEAST_ROWS) {
    throw new InputError(
      `a study needs at least ${LEAST_ROWS} rows, but the sample has ${rows}; use more data, or widen --from and --to`,
    );
  }
  const request = {
    ...parsed,
    evaluateFrom: parsed.evaluateFrom,
    defaultStart: defaultStart.bind(null, parsed),
    recession: offered.recession,
    needsRecession: parsed.recession !== undefined,
  };
  const calendar = makeCalendar(dataset.panel, span, request, notes);
  const { dates } = calendar;
  const before = { first: span.first, end: span.first + calendar.evaluationStarts[0] };
  const chosen = screenPredictors(parsed, dropIncomplete(parsed, offered, span, notes), before, notes);
  const numbers = cutSample(dataset, parsed, chosen, span, notes);
  const names = resolveNames(dataset, parsed, chosen);

  const study: Study = {
    ...parsed,
    ...names,
    sets: { ...names.sets, ...bestVariables(parsed, chosen, before, notes) },
    ...resolveScoring(parsed, calendar),
    additive: resolveAdditive(parsed, dataset, chosen, before, notes),
    target: chosen.targets.map((target) => target.name),
    covariates: chosen.covariates.map((column) => column.name),
    riskFree: chosen.riskFree?.name ?? 'none',
    recession: (calendar.phases[0]?.name === 'expansion' && chosen.recession?.name) || 'none',
    from: dates[0],
    to: dates[rows - 1],
    evaluateFrom: calendar.evaluationStarts.map((row) => dates[row]),
    holdout: resolveHoldout(parsed, calendar),
    combine: resolveCombinations(parsed, chosen.targets[0].predictors.length),
    statistics: parsed.statistics ?? STATISTICS_BY_NULL[parsed.nullProcess],
    robustnessStep: periodsIn(parsed.robustnessStep ?? '1y', frequency),
  };
  notes.push(...targetNotes(study, dataset, numbers.targets));
  return { study, sample: { ...calendar, ...numbers }, dataset, notes };
}
