// The one pipeline: sample -> forecast -> restrict -> combine -> score.

import { PERIODS_A_YEAR } from '../core/periods.js';
import type { Vector } from '../engine/handles.js';
import { planTolerance } from '../evaluate/investor.js';
import type { Scoring } from '../evaluate/statistics.js';
import type { Member } from '../models/model.js';
import type { Restriction } from '../models/settings.js';
import { overHorizon } from './buffers.js';
import { chooseBlends, distinctMembers, isTrained, planBlend } from './combinations.js';
import { bounded, type Forecasts, isBounded, planForecasts, restrict } from './members.js';
import type { FamilyName } from './result.js';
import { periodLabel } from './sample.js';
import type { Pass, Stage } from './stage.js';

/** The forecasts of one target over one evaluation period under one restriction: the members, then the combinations. */
interface Lineup {
  readonly first: number;
  readonly restriction: Restriction;
  readonly actual: Vector;
  readonly benchmark: Vector;
  readonly members: readonly Member[];
  readonly combinations: readonly Member[];
}

/** One table of the result. */
export interface Evaluation {
  readonly target: string;
  readonly period: string;
  readonly restriction: Restriction;
  /** The members, then the combinations. */
  readonly rows: readonly Member[];
  readonly memberCount: number;
  readonly scoring: Scoring;
}

export function familyOf({ memberCount }: Evaluation, row: number): FamilyName {
  return row < memberCount ? 'members' : 'combinations';
}

function planLineup(
  pass: Pass,
  forecasts: Forecasts,
  forecastsFrom: number,
  first: number,
  restriction: Restriction,
): Lineup {
  const { plan, study, sample, buffers, notes } = pass;
  const { actual, benchmark, families } = forecasts;
  const restricted = (member: Member): Member => restrict(pass, actual, member, restriction, forecastsFrom);
  const combinations = chooseBlends(study, families, notes).map((blend) => {
    const members = study.restrictAfter ? blend.members : blend.members.map(restricted);
    // What needs no training is the same in every evaluation period, and is made once, for the longest.
    const from = blend.call.method.trainingRows || study.window === 'fixed' ? first : sample.evaluationStarts[0];
    const stage = {
      plan,
      notes,
      actual,
      dates: sample.dates,
      timing: { first: from, end: buffers.rows + 1, horizon: study.horizon, window: study.weights },
      trainFrom: Math.max(from - study.holdout, forecastsFrom),
      holdout: study.holdout,
      remedy: 'lengthen --holdout or --weights',
      recordsDetails: pass.recordsDetails && from === sample.evaluationStarts[0],
    };
    const key = ['blend', blend.id, members.map((member) => member.forecast), from];
    const combined = plan.once(key, () => planBlend(stage, { ...blend, members }));
    const needsBounds = isBounded(restriction) && study.restrictAfter;
    return needsBounds ? { ...combined, forecast: bounded(pass, actual, combined.forecast, from) } : combined;
  });
  return { first, restriction, actual, benchmark, members: distinctMembers(families).map(restricted), combinations };
}

export function planPass(pass: Pass): Lineup[] {
  const { study, sample } = pass;
  const isFixed = study.window === 'fixed';
  const lead = isFixed || study.combine.some(isTrained) ? study.holdout : 0;
  const made = new Map<number, Forecasts>();
  return sample.evaluationStarts.flatMap((first) => {
    // A fixed window is estimated before each period's own holdout. Any other serves every period.
    const from = (isFixed ? first : sample.evaluationStarts[0]) - lead;
    const forecasts = made.get(from) ?? planForecasts(pass, from);
    made.set(from, forecasts);
    return study.restrict.map((restriction) => planLineup(pass, forecasts, from, first, restriction));
  });
}

const forecastsIn = ({ members, combinations }: Lineup): Vector[] =>
  [...members, ...combinations].map((row) => row.forecast);

/** Adds every forecast of a study to its plan. The caller adds the statistics that it wants of each evaluation. */
export function planEvaluations(stage: Stage, recordsDetails: boolean): Evaluation[] {
  const { plan, study, sample, buffers } = stage;
  return buffers.targets.flatMap(({ returns }, target) => {
    const passes = returns.map((_, kind) =>
      planPass({ ...stage, target, kind, recordsDetails: recordsDetails && target === 0 && kind === 0 }),
    );
    const [excess, rate] = overHorizon(plan, study, buffers, returns[returns.length - 1], false);
    const tolerance = planTolerance(plan, study, excess, sample.evaluationStarts[0], buffers.rows + 1);
    return passes[0].map((lineup, index): Evaluation => {
      const { first, restriction, actual, benchmark, members, combinations } = lineup;
      const simple = passes[passes.length - 1][index];
      const scoring: Scoring = {
        plan,
        settings: study,
        periodsAYear: PERIODS_A_YEAR[sample.frequency],
        first,
        end: buffers.rows - study.horizon + 1,
        actual,
        benchmark,
        forecasts: forecastsIn(lineup),
        market: { excess, rate, tolerance },
        investing: { benchmark: simple.benchmark, forecasts: forecastsIn(simple) },
      };
      const labels = { target: sample.targets[target].name, period: periodLabel(sample, first), restriction };
      return { ...labels, rows: [...members, ...combinations], memberCount: members.length, scoring };
    });
  });
}
