import type { Vector } from '../../engine/handles.js';
import type { Plan } from '../../engine/plan.js';
import { PURPOSE } from '../../engine/replicate.js';
import { loadSample } from '../../study/buffers.js';
import type { Sample } from '../../study/sample.js';
import type { Study } from '../../study/settings.js';
import type { Stage } from '../../study/stage.js';

/** A study, and a sample of the right shape for it. */
export interface Template {
  readonly study: Study;
  readonly sample: Sample;
}

/** The template in a plan's memory, with the buffers that a design fills. */
export function stageOf(plan: Plan, { study, sample }: Template): Stage & { readonly y: Vector; readonly x: Vector[] } {
  const buffers = loadSample(plan, sample);
  return {
    plan,
    study,
    sample,
    buffers,
    notes: [],
    y: buffers.targets[0].returns[0],
    x: buffers.regressors.map(({ values }) => values),
  };
}

/** Adds steps that draw series of `rows` values, each from the next stream. Each gives the vector that it fills. */
export function drawing(plan: Plan, rows: number) {
  let stream = 0;
  const normals = (out: Vector = plan.vector(rows), count = rows): Vector => {
    plan.step('drawNormals', count, PURPOSE.simulation, stream++, out);
    return out;
  };
  return {
    normals,
    autoregression(persistence: number, deviation: number, out: Vector = plan.vector(rows)): Vector {
      plan.step('autoregress', rows, persistence, deviation, normals(out));
      return out;
    },
    beta: (shape: number, low: number, width: number, out: Vector): void =>
      plan.step('drawBeta', rows, stream++, shape, low, width, out),
    gamma: (shape: number, out: Vector): void => plan.step('drawGamma', rows, stream++, shape, out),
    /** A weighted sum of series, over `count` rows. */
    sum(series: readonly Vector[], weights: readonly number[], out: Vector, count = rows, constant = 0): Vector {
      plan.step('weightedSum', count, constant, plan.columns(series), plan.vector(weights), out);
      return out;
    },
  };
}

export type Drawing = ReturnType<typeof drawing>;
