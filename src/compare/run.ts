// Forecasts made elsewhere enter the pipeline at its combine stage.

import type { Replicate } from '../core/jobs.js';
import type { Panel } from '../core/panel.js';
import { PERIODS_A_YEAR } from '../core/periods.js';
import { FORMAT_VERSION, VERSION } from '../core/version.js';
import type { Vector } from '../engine/handles.js';
import { Plan } from '../engine/plan.js';
import { planTolerance } from '../evaluate/investor.js';
import { snoopingTests } from '../inference/snooping/index.js';
import { lossTable, recordSettings, requireFinite, summariseData } from '../study/assemble.js';
import { chooseBlends, planBlend } from '../study/combinations.js';
import { forecastPaths, readDetails, readNext, readOutcome } from '../study/outcome.js';
import type { Evaluation } from '../study/plan.js';
import type { Recorded, Scored } from '../study/result.js';
import { periodLabel } from '../study/sample.js';
import { scoreOutcomes } from '../study/scores.js';
import type { PendingNote } from '../study/stage.js';
import { type ResolvedComparison, resolveComparison } from './resolve.js';
import { type Comparison, comparisonSettings, type ParsedComparison } from './settings.js';

export interface ComparisonResult extends Scored {
  readonly kind: 'comparison';
  readonly study: Recorded<Comparison>;
}

/** The investor stays out of the market until so many outcomes are known, or the whole of a shorter variance window. */
const LEAST_VARIANCE_ROWS = 12;

function planHistoricalMean(plan: Plan, actual: Vector, first: number, end: number, horizon: number): Vector {
  const [mean, variance] = plan.vectors(2, end);
  plan.step('windowMean', plan.schedule({ first, end, horizon, window: 'recursive' }), 0, actual, mean, variance);
  return mean;
}

function planComparison(plan: Plan, resolved: ResolvedComparison, notes: PendingNote[]): Evaluation[] {
  const { comparison, calendar, formed } = resolved;
  const { dates, evaluationStarts } = calendar;
  const { horizon, window, holdout } = comparison;
  const end = resolved.actual.length;
  const actual = plan.vector(resolved.actual);
  const benchmark = resolved.benchmark
    ? plan.vector(resolved.benchmark)
    : planHistoricalMean(plan, actual, evaluationStarts[0], end, horizon);
  const members = comparison.forecasts.map((id, index) => ({ id, forecast: plan.vector(resolved.forecasts[index]) }));
  const blends = chooseBlends(
    { ...comparison, sets: {} },
    members.map((member) => ({ id: member.id, members: [member] })),
    notes,
  );

  const invests = Math.min(LEAST_VARIANCE_ROWS, comparison.varianceWindow) + horizon - 1;
  if (invests > evaluationStarts[0]) {
    notes.push(
      () =>
        `The investor needs past outcomes for a variance, so holds the least equity share in the first ${invests} rows.`,
    );
  }
  const market = {
    excess: actual,
    rate: plan.vector(resolved.riskFree),
    tolerance: planTolerance(plan, comparison, actual, invests, end),
  };

  return evaluationStarts.map((first, index) => {
    const timing = { first, end, horizon, window };
    const remedy = 'start later with --evaluate-from, or widen --window';
    const stage = {
      plan,
      dates,
      actual,
      timing,
      trainFrom: formed,
      holdout,
      remedy,
      recordsDetails: index === 0,
      notes,
    };
    const rows = [...members, ...blends.map((blend) => planBlend(stage, blend))];
    const contest = { benchmark, forecasts: rows.map((row) => row.forecast) };
    const periodsAYear = PERIODS_A_YEAR[calendar.frequency];
    const scoring = {
      plan,
      settings: comparison,
      periodsAYear,
      first,
      end: dates.length,
      actual,
      ...contest,
      market,
      investing: contest,
    };
    return {
      target: comparison.actual,
      period: periodLabel(calendar, first),
      restriction: 'none',
      rows,
      memberCount: members.length,
      scoring,
    };
  });
}

export async function executeComparison(
  panel: Panel,
  parsed: ParsedComparison,
  replicate: Replicate,
): Promise<ComparisonResult> {
  const resolved = resolveComparison(panel, parsed);
  const { comparison, calendar, coming, notes } = resolved;
  const plan = new Plan();
  const pending: PendingNote[] = [];
  const evaluations = planComparison(plan, resolved, pending);
  plan.run();
  notes.push(...pending.flatMap((find) => find() ?? []));

  const outcomes = evaluations.map((evaluation) => readOutcome(evaluation));
  for (const outcome of outcomes) requireFinite(outcome, calendar.dates);
  const { scores, benchmarks } = scoreOutcomes(calendar, outcomes, notes);
  const longest = outcomes.slice(0, 1);
  const tests = comparison.bootstrap > 0 ? await snoopingTests(lossTable(longest), comparison, replicate, notes) : null;
  return {
    formatVersion: FORMAT_VERSION,
    kind: 'comparison',
    version: VERSION,
    study: recordSettings(comparisonSettings, comparison),
    data: summariseData({ panel, recipes: [] }, calendar),
    notes: [...new Set(notes)],
    scores,
    benchmarks,
    forecasts: forecastPaths(calendar, longest),
    details: readDetails(evaluations.slice(0, 1)),
    next: coming === undefined ? [] : readNext(evaluations.slice(0, 1), calendar.dates.length, coming),
    tests,
  };
}
