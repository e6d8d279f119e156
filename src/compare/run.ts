// Forecasts made elsewhere enter the pipeline at its combine stage.

import { badInput, type Diagnostic, note, noted, option, say, warning } from '../core/diagnostics.js';
import {
  FORMAT_VERSION,
  listNames,
  partsOf as messageParts,
  type Recorded,
  recordSettings,
  sumOf,
  VERSION,
} from '../core/index.js';
import type { DataTable } from '../data/table/table.js';
import { OBSERVED, Plan, type Replicate } from '../engine/index.js';
import { bestFluctuation } from '../evaluate/further.js';
import { type Detail, type Forecasts, forecastPaths, type NextForecast, readNext } from '../evaluate/paths.js';
import { rivalWarnings } from '../evaluate/rival.js';
import { type Score, scoreSets } from '../evaluate/scores.js';
import { benchmarkLabel } from '../forecast/benchmarks.js';
import { periodLabel } from '../sample/sample.js';
import type { Scored, TaskSummary } from '../study/result.js';
import { nestingWarnings, overlapWarnings } from './cautions.js';
import { type Calibration, type DistributionScore, DistributionScorer } from './distributions/index.js';
import { builtInBenchmark, leastVarianceRows } from './estimates.js';
import { LostRows } from './gaps.js';
import { Measurer } from './measure.js';
import { partsOf, picked, type RowsOfEntries } from './parts.js';
import { added, frameOf, type Pooling } from './pool.js';
import { type ResolvedComparison, resolveComparison } from './resolve.js';
import { Scorer } from './score.js';
import { type Comparison, comparisonSettings, type ParsedComparison } from './settings.js';
import { type PeriodSheet, sheetMaker, sortRows } from './sheet.js';
import { pooledSnooping } from './snooping.js';
import { POOLED } from './standing.js';
import { type PooledSums, type Summary, summariseAll } from './summary.js';
import type { TableTask } from './tasks.js';

export interface ComparisonResult extends Scored {
  readonly kind: 'comparison';
  readonly study: Recorded<Comparison>;
  /** The forecasts of the other series and horizons, and those that have other dates than `forecasts`. */
  readonly otherForecasts: readonly Forecasts[];
  /** Empty for one series at one horizon against a benchmark, where `scores` says it all. */
  readonly summary: readonly Summary[];
  readonly distributions: readonly DistributionScore[];
  readonly calibration: readonly Calibration[];
}

/** A result holds the forecasts of a table's first series, and of the others up to so many values. */
const MOST_KEPT_FORECASTS = 1_000_000;

function describe(
  { lined, builtIn, comparison }: ResolvedComparison,
  { target, horizon, type }: TableTask,
): TaskSummary {
  const named = lined.isLong ? (comparison.benchmark ?? '') : comparison.benchmark === undefined ? '' : 'the benchmark';
  const label =
    lined.firstRelease && lined.series.length === 1 && !lined.series[0]
      ? `the ${target
          .toLowerCase()
          .replace('_', ' ')
          .replace(/ release$/, '')} release`
      : target;
  return { target, horizon, label, type, horizonTarget: null, benchmark: builtIn ? benchmarkLabel(builtIn) : named };
}

/** What a result holds of each task besides its scores. */
class Reader {
  readonly paths: Forecasts[] = [];
  readonly next: NextForecast[] = [];
  details: Detail[] = [];
  fluctuation: Scored['fluctuation'] = null;

  constructor(private readonly scorer: Scorer) {}

  keep(sheet: PeriodSheet, parts: readonly RowsOfEntries[], period: string): void {
    const { hasBenchmark, hasErrors } = this.scorer.basis;
    if (this.paths.length === 0) {
      const [{ rows, entries }] = parts;
      if (this.scorer.isFull)
        this.fluctuation = this.scorer.withSet(sheet, parts[0], period, (set) => bestFluctuation([set]));
      this.details = entries.flatMap(({ id }) => {
        const { labels = [], values = [] } = sheet.combined?.get(id)?.weights ?? {};
        const lists = values.map((weights) => Array.from(picked(weights, rows), (weight) => weight + 0));
        return labels.length > 0 ? { id, restriction: 'none', kind: 'weights', labels, values: lists } : [];
      });
    }
    for (const part of parts) {
      const paths = this.scorer.withSet(sheet, part, period, (set, calendar) => forecastPaths(calendar, [set]));
      const series =
        hasBenchmark && hasErrors ? paths.series : paths.series.map((one) => ({ ...one, squaredErrorGain: [] }));
      const none = {
        ...(!hasBenchmark && { benchmark: [], benchmarkEquityShare: [] }),
        ...(!hasErrors && { actual: [], excessReturn: [] }),
      };
      this.paths.push({ ...paths, ...none, series });
    }
  }

  keepNext(sheet: PeriodSheet, rows: readonly number[], period: string): void {
    this.scorer.withSet(sheet, { rows, entries: sheet.entries }, period, (set, { dates }) => {
      for (const [row, date] of dates.entries())
        this.next.push(...readNext([set], row, date).filter(({ forecast }) => Number.isFinite(forecast)));
    });
  }
}

/** The scores of a harder benchmark, on the rows that the first part has. */
function rivalScores(
  plan: Plan,
  scorer: Scorer,
  sheet: PeriodSheet,
  rows: readonly number[],
  period: string,
  id: string,
): Score[] {
  const entry = { id, family: 'members', values: builtInBenchmark(plan, sheet.task, id) } as const;
  return partsOf([entry], rows).flatMap((part) =>
    scorer.withSet(
      sheet,
      part,
      period,
      (set, calendar) =>
        scoreSets(calendar, [{ ...set, forecasts: [{ ...set.forecasts[0], isNonNested: true }] }], []).scores,
    ),
  );
}

/** A series with this share of the pooled loss decides the pooled scores by itself. */
const DOMINANT_SHARE = 0.75;

function dominanceWarnings({ lined }: ResolvedComparison, sums: readonly PooledSums[]): Diagnostic[] {
  const own = sums.filter(({ id }) => id === sums[0].id).map(({ bySeries }) => bySeries.avoidable);
  const losses = added(own);
  const share = losses.reduce((most, loss) => Math.max(most, loss)) / sumOf(losses);
  if (lined.series.length < 2 || !(share > DOMINANT_SHARE)) return [];
  const name = lined.series[losses.findIndex((loss) => loss / sumOf(losses) === share)];
  return [
    warning(
      'dominant-series',
    )`${name} has ${Math.floor(100 * share)}% of the pooled loss, so the pooled scores and tests are mostly its own; read the relative RMSE, the ranks and each series`,
  ];
}

function remarks(
  { comparison, tasks, lined }: ResolvedComparison,
  scores: readonly Score[],
  ids: readonly string[],
): Diagnostic[] {
  const [task] = tasks;
  const invests = leastVarianceRows(comparison) + task.steps - 1;
  const scored = new Set(scores.map(({ id }) => id));
  const unscored = ids.filter((id) => !scored.has(id));
  return [
    task.type === 'return' &&
      scores[0].utility !== null &&
      task.history.first + invests > task.start &&
      note(
        'investor-waits',
      )`The investor needs past outcomes for a variance, so holds the minimum equity share in the first ${invests} rows.`,
    unscored.length > 0 && note('never-scored')`No row could be scored for ${listNames(unscored)}.`,
    task.steps > task.horizon &&
      note(
        'delay',
      )`Each forecast is taken to know the outcomes up to ${task.steps - task.horizon} period${task.steps - task.horizon > 1 ? 's' : ''} before that in which it was made${lined.release ? ', as they first came out' : ''}; ${option('delay')} changes that.`,
  ].filter((one) => one !== false);
}

export async function executeComparison(
  tables: readonly DataTable[],
  parsed: ParsedComparison,
  replicate: Replicate,
): Promise<ComparisonResult> {
  const resolved = resolveComparison(tables, parsed);
  const { comparison, calendar, lined, tasks, notes } = resolved;
  if (lined.series.length > 1 && lined.series.includes(POOLED))
    throw badInput`results keep the name "${POOLED}" for all the series together; rename that series`;
  const plan = new Plan();
  plan.kernels.setReplication(comparison.seed, OBSERVED);
  const frame = frameOf(tasks, lined.axis.dates.length, lined.isCumulative);
  const pooling: Pooling = {
    frame,
    measurer: new Measurer(),
    settings: { ...comparison, lags: parsed.lags },
    isThinned: lined.hasHorizons,
  };
  const [scorer, lost] = [new Scorer(plan, resolved, pooling), new LostRows()];
  const [reader, distributions] = [new Reader(scorer), new DistributionScorer(resolved, pooling)];
  const periods = calendar.evaluationStarts.map((row) => periodLabel(calendar, row));
  const keepsAll = lined.places.length * comparison.forecasts.length <= MOST_KEPT_FORECASTS;
  const sheetsOf = sheetMaker(plan, resolved, replicate.watcher);
  const rivals: Score[] = [];
  let ids: string[] = [];
  for (const [at, task] of tasks.entries()) {
    for (const [index, sheet] of sheetsOf(task).entries()) {
      const [period, rival] = [periods[index], resolved.rivals[at]];
      const { scored, coming } = sortRows(resolved, sheet, index === 0 ? lost : undefined);
      if (index === 0 && coming.length > 0) reader.keepNext(sheet, coming, period);
      if (scored.length === 0) continue;
      const parts = scorer.score(sheet, scored, period);
      if (rival) rivals.push(...rivalScores(plan, scorer, sheet, scored, period, rival));
      if (index > 0) continue;
      distributions.score(sheet, scored, period);
      if (reader.paths.length === 0) {
        ids = sheet.entries.map(({ id }) => id);
        if (scorer.isFull)
          scorer.withSet(sheet, parts[0], period, (set) =>
            notes.push(
              ...(lined.hasHorizons ? [] : overlapWarnings(set)),
              ...(comparison.bootstrap > 0 ? nestingWarnings(set) : []),
            ),
          );
      }
      if (keepsAll || reader.paths.length === 0 || task.target === reader.paths[0].target)
        reader.keep(sheet, parts, period);
    }
  }
  const lostNotes = lost.notes();
  if (reader.paths.length === 0)
    throw badInput`no row can be scored. ${lostNotes.flatMap((one) => say`${messageParts(one)} `)}Choose another ${option('benchmark')}, or other dates`;

  const sums = scorer.sums();
  const longest = sums.filter(({ period, phase }) => period === periods[0] && phase === 'all');
  const isSimple = tasks.length === 1 && scorer.isFull;
  const pooled = isSimple ? { summary: [], scores: [], benchmarks: [] } : summariseAll(sums, pooling, scorer.basis);
  notes.push(
    ...lostNotes,
    ...scorer.notes(),
    ...remarks(resolved, scorer.scores, ids),
    ...rivalWarnings(rivals),
    ...dominanceWarnings(resolved, longest),
  );
  if (!keepsAll && lined.series.length > 1)
    notes.push(
      note(
        'first-series-only',
      )`The table is too large to repeat, so only ${reader.paths[0].target} has its forecasts in the result; ${option('where')} chooses another series.`,
    );
  const tests = comparison.bootstrap > 0 ? await pooledSnooping(longest, pooling, comparison, replicate, notes) : null;
  const { dates, frequency } = calendar;
  return {
    formatVersion: FORMAT_VERSION,
    kind: 'comparison',
    version: VERSION,
    study: recordSettings(comparisonSettings, {
      ...comparison,
      benchmark: parsed.benchmark === 'auto' ? 'auto' : comparison.benchmark,
    }),
    data: {
      sources: lined.sources,
      recipes: [],
      frequency,
      first: dates[0],
      last: dates[dates.length - 1],
      rows: dates.length,
    },
    tasks: tasks.map((task) => describe(resolved, task)),
    ...noted(notes),
    scores: scorer.scores.concat(pooled.scores),
    benchmarks: scorer.benchmarks.concat(pooled.benchmarks),
    rivals,
    summary: pooled.summary,
    ...distributions.results(),
    forecasts: reader.paths[0],
    otherForecasts: reader.paths.slice(1),
    details: reader.details,
    fluctuation: reader.fluctuation,
    next: reader.next,
    tests,
  };
}
