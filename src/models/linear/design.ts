import type { DetailKind } from '../../core/details.js';
import type { Columns, Matrix, Schedule } from '../../engine/handles.js';
import { commonStart, type Member, type ModelContext, type Predictor, requireRows } from '../model.js';
import { dependenceNote, usableShares } from './dependence.js';

/** The regressors of a model on many predictors. */
export interface Design {
  readonly names: readonly string[];
  /** The first row that the model uses. */
  readonly start: number;
  /** What its kernel takes first: the windows, and the regressors followed by the target. */
  readonly inputs: readonly [schedule: Schedule, earliest: number, columns: Columns];
}

export function designOf(context: ModelContext, predictors: readonly Predictor[] = context.predictors): Design {
  const start = commonStart(context.predictors);
  requireRows(context, context.id, start, 3);
  const columns = context.plan.columns([...predictors.map((predictor) => predictor.lagged), context.target]);
  return { names: predictors.map((predictor) => predictor.name), start, inputs: [context.schedule, start, columns] };
}

/**
 * The design without the predictors that no window of the observed sample can use. That changes no forecast of the
 * data. It halves a search for each one, and keeps them out of pseudo-samples, where they are no longer dependent.
 */
export function independentDesign(context: ModelContext): Design {
  const { plan, timing, predictors, schedule, target } = context;
  return plan.once(['independentDesign', schedule, target, predictors.map(({ name }) => name)], () => {
    const all = designOf(context);
    const shares = usableShares(plan, timing, all.start, all.inputs[2], predictors.length);
    const usable = predictors.filter((_, index) => shares[index] > 0);
    context.note(() => dependenceNote('regressions on many predictors', all.names, shares));
    // Buffers that a simulation has yet to fill hold nothing usable, and say nothing of its samples.
    return usable.length > 0 ? designOf(context, usable) : all;
  });
}

/** The one member of a model, and then room for each of its details, by their labels: null if they will not be read. */
export function newMember(
  { plan, timing, id, recordsDetails }: ModelContext,
  labelsByKind: Partial<Record<DetailKind, readonly string[]>> = {},
): [Member, ...(Matrix | null)[]] {
  const forecast = plan.vector(timing.end);
  const kinds = Object.entries(labelsByKind) as [DetailKind, readonly string[]][];
  if (!recordsDetails) return [{ id, forecast }, ...kinds.map(() => null)];
  const details = kinds.map(([kind, labels]) => ({ kind, labels, values: plan.matrix(timing.end, labels.length) }));
  return [{ id, forecast, details }, ...details.map((detail) => detail.values)];
}
