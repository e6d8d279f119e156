// The score stage of the pipeline, for the observed data: every score of every forecast in every phase.

import { listNames } from '../core/names.js';
import { definedOrNull, range } from '../core/numbers.js';
import { accuracyScores } from '../evaluate/accuracy.js';
import { type PortfolioScores, portfolioScores, type Strategy } from '../evaluate/economic.js';
import type { Outcome } from './outcome.js';
import { familyOf } from './plan.js';
import type { BenchmarkScore, OrNull, Score } from './result.js';
import type { Calendar } from './sample.js';

export interface ScoreTable {
  readonly scores: Score[];
  readonly benchmarks: BenchmarkScore[];
}

export function orNull<Scores extends object>(scores: Scores): OrNull<Scores> {
  return Object.fromEntries(
    Object.entries(scores).map(([name, value]) => [name, definedOrNull(value)]),
  ) as OrNull<Scores>;
}

function scorePhase(outcome: Outcome, phase: string, rows: readonly number[]): ScoreTable {
  const { evaluation } = outcome;
  const { settings, periodsAYear } = evaluation.scoring;
  const isWhole = rows.length === outcome.actual.length;
  const pick = (values: Float64Array): Float64Array =>
    isWhole ? values : Float64Array.from(rows, (row) => values[row]);
  const pickEach = <Path extends object>(path: Path): Path =>
    Object.fromEntries(Object.entries(path).map(([name, values]) => [name, pick(values)])) as Path;

  const market = pickEach(outcome.market);
  const portfolio = (strategy: Strategy): PortfolioScores =>
    portfolioScores(pickEach(strategy), market, settings, periodsAYear);
  const accuracy = accuracyScores(pick(outcome.actual), pick(outcome.benchmark), outcome.forecasts.map(pick), settings);
  const usual = portfolio(outcome.benchmarkStrategy);
  const scope = { target: evaluation.target, period: evaluation.period, phase, observations: rows.length };
  const scores = evaluation.rows.map(({ id }, row): Score => {
    const own = portfolio(outcome.strategies[row]);
    const gains = {
      utilityGain: own.utility - usual.utility,
      netUtilityGain: own.netUtility - usual.netUtility,
      powerUtilityGain: own.powerUtility - usual.powerUtility,
    };
    const labels = { id, family: familyOf(evaluation, row), restriction: evaluation.restriction };
    return { ...labels, ...scope, ...orNull({ ...accuracy.forecasts[row], ...gains, ...own }) };
  });
  return { scores, benchmarks: [{ ...scope, ...orNull({ ...accuracy.benchmark, ...usual }) }] };
}

/** Why scores can be undefined, in the order that the reasons are tried. */
const REASONS: readonly (readonly [applies: (score: Score, horizon: number) => boolean, reason: string])[] = [
  [
    (score, horizon) => score.observations <= horizon,
    'Tests need more evaluated periods than the horizon, and variances need two, so they are null',
  ],
  [(score) => score.r2 === null, 'The benchmark makes no error, so scores relative to it are null'],
  [
    (score) => [score.clarkWestP, score.dieboldMarianoP, score.forecastEncompassesP].includes(null),
    "Tests are null where the loss differs from the benchmark's by a constant, as when the forecasts are equal",
  ],
  [(score) => score.mseF === null, 'MSE-F and ENC-NEW are null for a forecast that makes no error'],
  [
    (score) => score.pesaranTimmermannP === null,
    'Direction tests are null where the forecast or the outcome never changes sign',
  ],
  [
    (score) => score.sharpe === null || score.switchingSharpe === null,
    'A Sharpe ratio is null where the portfolio never takes risk',
  ],
  [(score) => score.powerUtilityGain === null, 'Power utility is null where a portfolio loses everything'],
];

/** The reasons from here on are about scores that only the fuller formats show. */
const FIRST_MINOR_REASON = 3;

export function isMinorNote(note: string): boolean {
  return REASONS.slice(FIRST_MINOR_REASON).some(([, reason]) => note.startsWith(reason));
}

function explainNulls(scores: readonly Score[], horizon: number): string[] {
  const isDeclined = REASONS[0][0];
  return REASONS.flatMap(([applies, reason], index) => {
    const affected = scores.filter((score) => applies(score, horizon) && (index === 0 || !isDeclined(score, horizon)));
    const places = affected.map((score) =>
      index === 0 ? (score.phase === 'all' ? score.period : score.phase) : score.id,
    );
    return places.length > 0 ? [`${reason}: ${listNames([...new Set(places)], 5)}.`] : [];
  });
}

export function scoreOutcomes(calendar: Calendar, outcomes: readonly Outcome[], notes: string[]): ScoreTable {
  const tables = outcomes.flatMap((outcome) => {
    const { first, end } = outcome.evaluation.scoring;
    const everyRow = range(0, end - first);
    const phases = calendar.phases.flatMap(({ name, rows }) => {
      const chosen = everyRow.filter((row) => rows[first + row] === 1);
      if (chosen.length === 0) notes.push(`${outcome.evaluation.period} has no rows in ${name}.`);
      return chosen.length > 0 ? [scorePhase(outcome, name, chosen)] : [];
    });
    // The benchmark is the same under every restriction.
    const isFirst = outcome.evaluation.restriction === outcomes[0].evaluation.restriction;
    return [scorePhase(outcome, 'all', everyRow), ...phases].map((table) =>
      isFirst ? table : { ...table, benchmarks: [] },
    );
  });
  const scores = tables.flatMap((table) => table.scores);
  notes.push(...explainNulls(scores, outcomes[0].evaluation.scoring.settings.horizon));
  return { scores, benchmarks: tables.flatMap((table) => table.benchmarks) };
}
