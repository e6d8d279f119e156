// Forecasts made elsewhere enter the pipeline at its combine stage.

import { badInput, note, noted, option, say } from '../core/diagnostics.js';
import { FORMAT_VERSION, partsOf as messageParts, type Recorded, recordSettings, VERSION } from '../core/index.js';
import type { DataTable } from '../data/table/table.js';
import { OBSERVED, Plan, type Replicate } from '../engine/index.js';
import type { Forecasts } from '../evaluate/paths.js';
import { rivalWarnings } from '../evaluate/rival.js';
import { type Score, scoreSets } from '../evaluate/scores.js';
import { benchmarkLabel } from '../forecast/benchmarks.js';
import { periodLabel } from '../sample/sample.js';
import type { Scored, TaskSummary } from '../study/result.js';
import { nestingWarnings, overlapWarnings } from './cautions.js';
import { type Calibration, type DistributionScore, DistributionScorer } from './distributions/index.js';
import { builtInBenchmark } from './estimates.js';
import { LostRows } from './gaps.js';
import { Measurer } from './measure.js';
import { partsOf } from './parts.js';
import { frameOf, type Pooling } from './pool.js';
import { Reader } from './reader.js';
import { dominanceWarnings, remarks } from './remarks.js';
import { type ResolvedComparison, resolveComparison } from './resolve.js';
import { Scorer } from './score.js';
import { type Comparison, comparisonSettings, type ParsedComparison } from './settings.js';
import { type PeriodSheet, sheetMaker, sortRows } from './sheet.js';
import { pooledSnooping } from './snooping.js';
import { POOLED } from './standing.js';
import { type Summary, summariseAll } from './summary.js';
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
