import { COMBINATIONS } from '../combine/index.js';
import { InputError } from '../core/errors.js';
import { findMethod } from '../core/methods.js';
import { listNames } from '../core/names.js';
import { type Column, findColumn, type Panel, panelName, requireColumn } from '../core/panel.js';
import { periodsIn } from '../core/periods.js';
import { windowIn, windowWidth } from '../core/timing.js';
import { medianSize } from '../data/series.js';
import { findWarnings } from '../data/warnings.js';
import { makeCalendar } from '../study/calendar.js';
import { optionalColumn } from '../study/columns.js';
import { resolveScoring } from '../study/resolve.js';
import type { Calendar } from '../study/sample.js';
import { chooseSpan, coverage, requireComplete } from '../study/span.js';
import { notReturns } from '../study/target.js';
import type { Comparison, ParsedComparison } from './settings.js';

/** The sample starts with the first outcome. Forecasts start in row `formed`, and may run one row past the last outcome. */
export interface ResolvedComparison {
  readonly comparison: Comparison;
  readonly calendar: Calendar;
  readonly formed: number;
  readonly actual: Float64Array;
  readonly benchmark: Float64Array | undefined;
  readonly forecasts: readonly Float64Array[];
  readonly riskFree: Float64Array;
  /** The date of the row that has forecasts but no outcome yet, if there is one. */
  readonly coming: string | undefined;
  readonly notes: string[];
}

function chooseColumns(panel: Panel, parsed: ParsedComparison, notes: string[]) {
  const names = listNames(panel.columns.map((column) => column.name));
  const actual = optionalColumn({ panel }, parsed.actual, findColumn(panel, 'actual')?.name);
  if (!actual)
    throw new InputError(`say which column of ${panelName(panel)} holds the outcomes with --actual; it has ${names}`);
  const benchmark = optionalColumn({ panel }, parsed.benchmark, findColumn(panel, 'benchmark')?.name);
  const riskFree = optionalColumn({ panel }, parsed.riskFree);
  const recession = optionalColumn({ panel }, parsed.recession);
  const namesake = panel.columns.find(
    (column) => column.name === 'benchmark' && column !== benchmark && column !== actual,
  );
  if (namesake && !parsed.forecasts)
    notes.push('The column named benchmark is left out, because results keep that name for the benchmark.');
  const taken = [actual, benchmark, riskFree, recession, namesake];
  const forecasts =
    parsed.forecasts?.map((name) => requireColumn(panel, name)) ??
    panel.columns.filter((column) => !taken.includes(column));
  if (forecasts.length === 0) throw new InputError(`${panelName(panel)} has only ${names}; add a column of forecasts`);
  if (benchmark === actual)
    throw new InputError(`--benchmark and --actual are both ${actual.name}; name a forecast as the benchmark`);
  if (forecasts.some(({ name }) => name === 'benchmark')) {
    throw new InputError(
      'results keep the name "benchmark" for the benchmark; rename that column, or leave it out with --forecasts',
    );
  }
  return { actual, benchmark, riskFree, recession, forecasts: [...new Set(forecasts)] };
}

/** A forecast is seldom larger than what it forecasts, and never by this much. */
const MOST_SIZE_RATIO = 5;

function unitNotes(actual: Column, forecasts: readonly Column[]): string[] {
  const usual = medianSize(actual.values);
  const large = forecasts
    .filter(({ values }) => usual > 0 && medianSize(values) > MOST_SIZE_RATIO * usual)
    .map(({ name }) => name);
  return large.length > 0
    ? [
        `Far larger than ${actual.name}: ${listNames(large)}. If they are in percent and it is not, name them in --percent.`,
      ]
    : [];
}

export function resolveComparison(panel: Panel, parsed: ParsedComparison): ResolvedComparison {
  const notes = [...panel.notes, ...findWarnings(panel)];
  const { actual, benchmark, riskFree, recession, forecasts } = chooseColumns(panel, parsed, notes);
  const given = benchmark ? [benchmark, ...forecasts] : forecasts;
  const trimmed: string[] = [];
  const span = chooseSpan(panel, { ...parsed, begun: [actual], lasting: [actual, ...given] }, trimmed);
  const isPending =
    !Number.isFinite(actual.values[span.end]) && given.every(({ values }) => Number.isFinite(values[span.end]));
  // A last row that has forecasts but no outcome yet is not left out: it gives the next forecast.
  const endsPending = isPending && parsed.to === undefined && span.end + 1 === panel.dates.length;
  notes.push(...(endsPending ? trimmed.slice(0, -1) : trimmed));
  const rows = span.end - span.first;
  const formed = Math.min(rows - 1, Math.max(0, ...given.map((column) => coverage(panel, column).first - span.first)));
  const forecastSpan = { first: span.first + formed, end: span.end };
  requireComplete(panel, actual, span, 'fill the gap');
  for (const column of given) requireComplete(panel, column, forecastSpan, 'leave it out with --forecasts');
  if (riskFree) requireComplete(panel, riskFree, forecastSpan, 'leave out --risk-free');
  if (formed > 0)
    notes.push(`Every forecast exists from ${panel.dates[forecastSpan.first]}; earlier outcomes serve as history.`);

  notes.push(...notReturns([[actual.name, actual.values.subarray(span.first, span.end)]]), ...unitNotes(actual, given));

  const { horizon } = parsed;
  const window = windowIn(parsed.window, panel.frequency);
  const combine = (parsed.combine ?? (forecasts.length > 1 ? ['mean', 'median'] : [])).filter((id) => id !== 'none');
  const needs = combine
    .map((id) => findMethod(COMBINATIONS, 'combination', id))
    .map(({ method, parameter }) => method.trainingRows?.(forecasts.length, parameter) ?? 0);
  const needed = Math.max(0, ...needs);
  const usual = window.startsWith('rolling')
    ? windowWidth(window)
    : Math.min(periodsIn('5y', panel.frequency), Math.floor((rows - formed) / 3));
  const holdout =
    parsed.holdout === undefined ? Math.max(usual, needed, 1) : periodsIn(parsed.holdout, panel.frequency);
  const lead = holdout + horizon - 1;
  const defaultStart = (): number => {
    const start = Math.max(needed > 0 ? formed + lead : formed, benchmark ? 0 : lead);
    if (start < rows) return start;
    throw new InputError(
      `training takes the first ${start} rows, but there are only ${rows}; shorten --holdout, or add data`,
    );
  };
  // An outcome already covers its horizon, so none of the last rows is lost to it.
  const request = {
    ...parsed,
    evaluateFrom: parsed.evaluateFrom,
    horizon: 1,
    defaultStart,
    recession,
    needsRecession: true,
  };
  const calendar = makeCalendar(panel, span, request, notes);
  const { dates, evaluationStarts } = calendar;
  const earliest = Math.max(formed, benchmark ? 0 : horizon);
  if (evaluationStarts[0] < earliest) {
    const lack = evaluationStarts[0] < formed ? 'not every forecast exists' : 'no outcome is known to average';
    throw new InputError(`${lack} in ${dates[evaluationStarts[0]]}; start later with --evaluate-from`);
  }

  const cut = ({ values }: Column): Float64Array =>
    values.slice(span.first, span.end + Number(isPending)).map((value) => (Number.isFinite(value) ? value : 0));
  const comparison: Comparison = {
    ...parsed,
    ...resolveScoring(parsed, calendar),
    actual: actual.name,
    benchmark: benchmark?.name ?? 'none',
    forecasts: forecasts.map((column) => column.name),
    riskFree: riskFree?.name ?? 'none',
    recession: recession?.name ?? 'none',
    from: dates[0],
    to: dates[rows - 1],
    evaluateFrom: evaluationStarts.map((row) => dates[row]),
    holdout,
    window,
    combine,
  };
  return {
    comparison,
    calendar,
    formed,
    actual: cut(actual),
    benchmark: benchmark && cut(benchmark),
    forecasts: forecasts.map(cut),
    riskFree: riskFree ? cut(riskFree) : new Float64Array(rows + 1),
    coming: isPending ? panel.dates[span.end] : undefined,
    notes,
  };
}
