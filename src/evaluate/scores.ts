// The score stage of the pipeline, for the observed data: every score of every forecast in every phase.

import { badInput, type Diagnostic, listNames, note, type OrNull, orNull, range } from '../core/index.js';
import type { Restriction } from '../models/settings.js';
import type { Calendar } from '../sample/sample.js';
import { type AccuracyScores, accuracyScores, type ErrorScores } from './accuracy.js';
import { followSignal, type PortfolioScores, portfolioScores, portfolioTests, type Strategy } from './economic.js';
import {
  type Family,
  type ForecastSet,
  familyOf,
  inScratch,
  readRows,
  rowsOf,
  type SetKey,
  withRows,
} from './forecast-set.js';
import { type FurtherScores, furtherScores } from './further.js';
import { canTest } from './long-run.js';
import { serialWarnings } from './losses.js';
import type { PortfolioTests } from './portfolio-tests.js';
import type { TestSettings } from './settings.js';
import type { Statistic } from './statistics.js';
import { settleSignals } from './ties.js';

/** Which rows a score is over. */
export interface Scope extends Omit<SetKey, 'restriction'> {
  /** `all`, `expansion`, `recession`, or a sub-period such as `1970-01..1991-12`. */
  readonly phase: string;
  readonly observations: number;
}

/** A year's gains over investing by the benchmark. */
export interface Gains {
  readonly utilityGain: number;
  readonly netUtilityGain: number;
  readonly powerUtilityGain: number;
}

/** Only phase `all` has the intervals and the further tests. */
export interface Score
  extends Scope,
    OrNull<AccuracyScores & Gains & PortfolioScores>,
    Partial<OrNull<FurtherScores & PortfolioTests>> {
  readonly id: string;
  readonly family: Family;
  readonly restriction: Restriction;
  /** With a bootstrap, in phase `all`: how often the best of its family did as well by chance. */
  readonly dataMiningP?: Readonly<Partial<Record<Statistic, number | null>>>;
  /** With a bootstrap, in phase `all`: how often this same forecast did as well by chance. */
  readonly bootstrapP?: Readonly<Partial<Record<Statistic, number | null>>>;
}

export interface BenchmarkScore extends Scope, OrNull<ErrorScores & PortfolioScores> {}

/** Trades follow from the positions before them, so a strategy is worked out over the whole period before rows are picked. */
function scorePhase(set: ForecastSet, phase: string, rows: readonly number[]) {
  return withRows(set, rows, (part, pick) => {
    const accuracy = accuracyScores(part);
    const further = phase === 'all' ? furtherScores(part) : undefined;
    const follow = (index: number): Strategy => {
      const { shares, trades, switches } = followSignal(set, set.investor.signals[index]);
      return { shares: pick(shares), trades: pick(trades), switches: pick(switches) };
    };
    const usualStrategy = follow(set.forecasts.length);
    const usual = portfolioScores(part, part.investor.signals[set.forecasts.length], usualStrategy);
    const { restriction, ...key } = set.key;
    const scope = { ...key, phase, observations: rows.length };
    const scores = set.forecasts.map((forecast, index) =>
      inScratch(part, (scratch): Score => {
        const strategy = follow(index);
        const own = portfolioScores(scratch, part.investor.signals[index], strategy);
        const gains = {
          utilityGain: own.utility - usual.utility,
          netUtilityGain: own.netUtility - usual.netUtility,
          powerUtilityGain: own.powerUtility - usual.powerUtility,
        };
        const labels = { id: forecast.id, family: familyOf(forecast), restriction };
        const tests = further && [further[index], portfolioTests(scratch, strategy, usualStrategy, gains.utilityGain)];
        const numbers = [accuracy.forecasts[index], gains, own, ...(tests ?? [])];
        return Object.assign(labels, scope, ...numbers.map(orNull));
      }),
    );
    return { scores, restriction, benchmark: { ...scope, ...orNull({ ...accuracy.benchmark, ...usual }) } };
  });
}

/** Why scores can be undefined, by the code of the note that says so. */
const REASONS: Readonly<Record<string, readonly [applies: (score: Score) => boolean, reason: string]>> = {
  'null-r2': [(score) => score.r2 === null, 'The benchmark makes no error, so scores relative to it are null'],
  'null-tests': [
    (score) => score.dieboldMarianoP === null,
    "Tests are null where the loss differs from the benchmark's by a constant, as when the forecasts are equal",
  ],
  'null-mse-f': [
    (score) => score.mseF === null,
    'MSE-F, ENC-NEW and the test that it encompasses the benchmark are null for a forecast that makes no error',
  ],
  'null-direction': [
    (score) => score.hitRate !== null && score.pesaranTimmermannP === null,
    'Direction tests are null where the forecast or the outcome never changes direction',
  ],
  'null-mincer-zarnowitz': [
    (score) => score.mincerZarnowitzP === null && score.mseF !== null,
    "The Mincer-Zarnowitz test is null where the forecast is constant, or is persistent and moves with the outcome's shocks",
  ],
  'null-sharpe': [
    (score) => score.utility !== null && (score.sharpe === null || score.switchingSharpe === null),
    'A Sharpe ratio is null where the portfolio never takes risk',
  ],
  'null-power-utility': [
    (score) => score.utility !== null && score.powerUtilityGain === null,
    'Power utility is null where a portfolio loses everything',
  ],
};

/** The codes of notes about scores that only JSON and CSV show. */
export const UNPRINTED_SCORE_CODES = [
  'null-mincer-zarnowitz',
  'null-mse-f',
  'null-direction',
  'null-sharpe',
  'null-power-utility',
];

export const TOO_FEW_PERIODS =
  'Tests need more evaluated periods than the horizon (if outcomes overlap, four horizons and 12), and variances need two, so they are null';

function explainNulls(scores: readonly Score[], isTested: (score: Score) => boolean): Diagnostic[] {
  const explain = (code: string, reason: string, places: readonly string[]): Diagnostic[] =>
    places.length > 0 ? [note(code)`${reason}: ${listNames([...new Set(places)], 5)}.`] : [];
  const tooShort = scores
    .filter((score) => !isTested(score))
    .map(({ phase, period }) => (phase === 'all' ? period : phase));
  const tested = scores.filter(isTested);
  return [
    ...explain('too-few-periods', TOO_FEW_PERIODS, tooShort),
    ...Object.entries(REASONS).flatMap(([code, [applies, reason]]) =>
      explain(
        code,
        reason,
        tested.filter(applies).map(({ id }) => id),
      ),
    ),
  ];
}

/** Values so large that their squares overflow are the one way left to a forecast that is not a number. */
function requireFinite(set: ForecastSet, { dates }: Calendar): void {
  for (const { id, values } of set.forecasts) {
    if (Number.isFinite(rowsOf(set, values).dot())) continue;
    const row = readRows(set, values).findIndex((value) => !Number.isFinite(value * value));
    if (row >= 0) throw badInput`${id} overflows in ${dates[set.first + row]}; rescale the data, or drop that forecast`;
  }
}

export function scoreSets(calendar: Calendar, sets: readonly ForecastSet[], notes: Diagnostic[]) {
  const tables = sets.map(settleSignals).flatMap((set) => {
    requireFinite(set, calendar);
    notes.push(...serialWarnings(set));
    const everyRow = range(0, set.end - set.first);
    const phases = calendar.phases.flatMap(({ name, rows }) => {
      const chosen = everyRow.filter((row) => rows[set.first + row] === 1);
      if (chosen.length === 0) notes.push(note('empty-phase')`${set.key.period} has no rows in ${name}.`);
      return chosen.length > 0 ? [scorePhase(set, name, chosen)] : [];
    });
    return [scorePhase(set, 'all', everyRow), ...phases];
  });
  const scores = tables.flatMap((table) => table.scores);
  const settingsAt = new Map(sets.map(({ key, settings }) => [key.horizon, settings]));
  notes.push(
    ...explainNulls(scores, (score) => canTest(settingsAt.get(score.horizon) as TestSettings, score.observations)),
  );
  // The benchmark is the same under every restriction.
  const benchmarks = tables
    .filter(({ restriction }) => restriction === tables[0].restriction)
    .map((table) => table.benchmark);
  return { scores, benchmarks };
}
