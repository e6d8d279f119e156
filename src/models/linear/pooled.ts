import { InputError } from '../../core/errors.js';
import { listNames } from '../../core/names.js';
import type { Vector } from '../../engine/handles.js';
import { slopeMember } from '../bivariate.js';
import { commonStart, type Model, type ModelContext, type Predictor, requireRows } from '../model.js';

/** Each target's predictor of this name, for the targets that have one. */
function namesakes({ peers }: ModelContext, name: string): Predictor[] {
  return peers.flatMap((peer) => peer.predictors.filter((predictor) => predictor.name === name));
}

/** One step makes every target's forecast. */
function planPool(context: ModelContext, name: string): { forecasts: Vector[]; slope: Vector } {
  const { plan, schedule, timing, peers } = context;
  const targets = peers.map((peer) => peer.target);
  return plan.once(['pooledOls', schedule, targets, name], () => {
    const predictors = namesakes(context, name);
    const start = commonStart(predictors);
    requireRows(context, `pooled(${name})`, start, 3);
    const [slope, ...forecasts] = plan.vectors(peers.length + 1, timing.end);
    const inputs = [plan.columns(targets), plan.columns(predictors.map((predictor) => predictor.lagged))] as const;
    plan.step('pooledOls', schedule, start, ...inputs, plan.columns(forecasts), slope);
    return { forecasts, slope };
  });
}

/** Hjalmarsson (2010). */
export const pooled: Model = {
  name: 'pooled',
  summary: 'A regression on each predictor in turn, with one slope for all the targets and an intercept for each',
  perPredictor: true,
  plan(context) {
    const { peers, predictors } = context;
    const isShared = (name: string): boolean => namesakes(context, name).length === peers.length;
    const shared = predictors.filter(({ name }) => isShared(name));
    if (shared.length === 0) {
      throw new InputError(`${context.id} needs a predictor that every target has; name one with --predictors`);
    }
    context.note(() => {
      if (peers.length === 1) return 'With one target, pooled is the same as ols; name several with --target.';
      const names = new Set(peers.flatMap((peer) => peer.predictors.map(({ name }) => name)));
      const skipped = [...names].filter((name) => !isShared(name));
      return skipped.length > 0
        ? `pooled skips the predictors that not every target has: ${listNames(skipped)}.`
        : undefined;
    });
    const place = peers.findIndex((peer) => peer.target === context.target);
    return shared.map((predictor) => {
      const { forecasts, slope } = planPool(context, predictor.name);
      return slopeMember(context, predictor, forecasts[place], slope);
    });
  },
};
