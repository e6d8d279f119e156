// Which regressions are fitted in sample, and the steps that fit them.

import { splitId } from '../../core/methods.js';
import type { Vector } from '../../engine/handles.js';
import { withPlan } from '../../engine/plan.js';
import { commonStart } from '../../models/model.js';
import { loadSample } from '../buffers.js';
import { distinctMembers } from '../combinations.js';
import { namesIn, planForecasts, seriesOf } from '../members.js';
import { type Calendar, periodLabel } from '../sample.js';
import type { Stage } from '../stage.js';

/** The target of rows `from` up to but not including `to`, on some of its predictors. */
export interface Regression {
  readonly id: string;
  readonly period: string;
  readonly from: number;
  readonly to: number;
  readonly lags: number;
  /** Places among the first target's predictors. */
  readonly predictors: readonly number[];
}

export interface PlannedFit {
  /** The slopes, then the intercept. */
  readonly estimates: Vector;
  readonly errors: Vector;
  readonly t: Vector;
  readonly residuals: Vector | null;
}

export const firstPass = (stage: Stage) => ({ ...stage, target: 0, kind: 0, recordsDetails: true });

const SELECTS = /^best-subset-|-selection$/;

function periodsOf({ dates, evaluationStarts, phases }: Calendar): Map<string, [first: number, end: number]> {
  const subPeriods = phases
    .filter(({ name }) => name.includes('..'))
    .map(({ rows }) => [rows.indexOf(1), rows.lastIndexOf(1) + 1]);
  const spans = [
    [0, dates.length],
    [0, evaluationStarts[0]],
    ...evaluationStarts.map((first) => [first, dates.length]),
    ...subPeriods,
  ];
  return new Map(spans.map(([first, end]) => [periodLabel({ dates }, first, end - 1), [first, end]]));
}

/** What a selection model picks when its window is the period. */
function selectedBy({ study, sample }: Stage, id: string, first: number, end: number): string[] {
  return withPlan((plan) => {
    const loaded = loadSample(plan, sample);
    const predictors = loaded.targets[0].predictors.map((predictor) => ({
      ...predictor,
      start: Math.max(predictor.start, first - 1),
    }));
    const buffers = { ...loaded, targets: loaded.targets.with(0, { ...loaded.targets[0], predictors }) };
    const once = { ...study, models: [id], window: 'fixed' as const, restrict: [] };
    const [member] = distinctMembers(
      planForecasts(firstPass({ plan, study: once, sample, buffers, notes: [] }), end).families,
    );
    plan.run();
    const selected = member.details?.find((detail) => detail.kind === 'selected');
    const flags = selected ? plan.readColumns(selected.values, end, end + 1) : [];
    return selected?.labels.filter((_, index) => flags[index][0] === 1) ?? [];
  });
}

/** Each predictor on its own, and each of the study's kitchen-sink and selection models, over each period. */
export function listRegressions(stage: Stage, notes: string[]): Regression[] {
  const { study, sample } = stage;
  const all = seriesOf(firstPass(stage), 0).predictors;
  const known = all.map((predictor) => predictor.name);
  const joint = study.models.filter((id) => splitId(id)[0] === 'kitchen-sink' || SELECTS.test(splitId(id)[0]));
  const models = [...known.map((name) => `ols(${name})`), ...joint];
  return [...periodsOf(sample)].flatMap(([period, [first, end]]) =>
    models.flatMap((id): Regression[] => {
      const [label, input] = splitId(id);
      const offered = input === undefined ? known : namesIn(study, input, known);
      const from = Math.max(first, commonStart(offered.map((name) => all[known.indexOf(name)])));
      const to = end - study.horizon + 1;
      if (to - from < offered.length + 3) {
        notes.push(`In sample, ${period} has too few rows for some regressions, which are left out.`);
        return [];
      }
      const names = SELECTS.test(label) ? selectedBy(stage, id, first, end) : offered;
      // The rule of Champagne, Chrétien and Coggins, unless the study asks for more lags or its horizon needs them.
      const lags = Math.max(study.lags, Math.floor(4 * ((to - from) / 100) ** 0.25));
      return [{ id, period, from, to, lags, predictors: names.map((name) => known.indexOf(name)) }];
    }),
  );
}

export function planFit(
  stage: Stage,
  { from, to, lags, predictors }: Regression,
  t: Vector,
  keepsResiduals: boolean,
): PlannedFit {
  const { plan } = stage;
  const series = seriesOf(firstPass(stage), 0);
  const [estimates, errors] = plan.vectors(2, predictors.length + 1);
  const residuals = keepsResiduals ? plan.vector(to) : null;
  const columns = plan.columns([...predictors.map((place) => series.predictors[place].lagged), series.target]);
  plan.step('neweyWestFit', from, to, columns, lags, estimates, errors, residuals);
  plan.step('errorRatios', predictors.length, estimates, errors, 1, t);
  return { estimates, errors, t, residuals };
}
