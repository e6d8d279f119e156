import { listNames } from '../../core/names.js';
import { commonStart, type ModelContext } from '../model.js';

/** Tells the user of predictors that could not be standardised in some window. */
export function noteLeftOut(context: ModelContext): void {
  const { plan, timing, schedule, predictors } = context;
  context.note(() => {
    const [mean, variance] = plan.vectors(2, timing.end);
    const constants = predictors.filter(({ lagged }) => {
      plan.kernels.windowMean(schedule, commonStart(predictors), lagged, mean, variance);
      return plan.read(variance, timing.first, timing.end).includes(0);
    });
    if (constants.length === 0) return undefined;
    const names = listNames(constants.map((predictor) => predictor.name));
    return `${context.id} leaves a predictor out while it is constant: ${names}.`;
  });
}
