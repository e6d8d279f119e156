import type { Vector } from '../engine/handles.js';
import type { Plan } from '../engine/plan.js';
import type { ScoreSettings } from './settings.js';

/** What the investor faces. Row t of each series is about the `horizon` periods from t. */
export interface Market {
  /** The simple excess return, and the return of bills. */
  readonly excess: Vector;
  readonly rate: Vector;
  /** The equity share for each unit of forecast, from the variance known before row t. */
  readonly tolerance: Vector;
}

/** Whether a series could be returns in fractions: it never loses everything, and is mostly below 100%. */
export function couldBeReturn(values: readonly number[] | Float64Array): boolean {
  return values.every((value) => value > -1) && 2 * values.filter((value) => value < 1).length > values.length;
}

/** The variance of `excess` over the investor's window before each of the rows `first` up to but not including `end`. */
export function planVariance(plan: Plan, settings: ScoreSettings, excess: Vector, first: number, end: number): Vector {
  return plan.once(['variance', excess, first], () => {
    const window = `rolling:${settings.varianceWindow}` as const;
    const [mean, variance] = plan.vectors(2, end);
    plan.step(
      'windowMean',
      plan.schedule({ first, end, horizon: settings.horizon, window }),
      0,
      excess,
      mean,
      variance,
    );
    if (settings.variance === 'uncentred') plan.step('uncentre', first, end, mean, variance);
    return variance;
  });
}

export function planTolerance(plan: Plan, settings: ScoreSettings, excess: Vector, first: number, end: number): Vector {
  const variance = planVariance(plan, settings, excess, first, end);
  const tolerance = plan.vector(end);
  plan.step('riskTolerances', first, end, variance, settings.riskAversion, tolerance);
  return tolerance;
}
