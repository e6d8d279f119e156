// One replication of Hsiao and Wan's (2014) designs. Row 0 only holds the first lagged predictors.

import type { Job, RangeRunner } from '../../core/jobs.js';
import { range } from '../../core/numbers.js';
import { lagged, offset, type Vector } from '../../engine/handles.js';
import { Plan } from '../../engine/plan.js';
import { replicating } from '../../engine/replicate.js';
import { squaredErrors } from '../../evaluate/statistics.js';
import { chooseBlends, distinctMembers, planBlend } from '../../study/combinations.js';
import { planForecasts } from '../../study/members.js';
import { type Drawing, drawing, stageOf, type Template } from './drawing.js';

export const HSIAO_WAN = 'hsiao-wan';

/** The models are estimated before the first of these rows, the weights before the second, and the rest is scored. */
export const [TRAINING_ROW, SCORING_ROW, ROWS] = [101, 201, 221];

export interface HsiaoWanPoint {
  /** The true forecast's coefficients: on the predictors, or in design 2 on past shocks. */
  readonly coefficients: readonly number[];
  /** In design 4, the three factor loadings of the target and then of each predictor. */
  readonly loadings: readonly (readonly number[])[];
}

export interface HsiaoWanInput extends Template {
  readonly design: number;
  readonly points: readonly HsiaoWanPoint[];
}

/** The persistence and shock deviation of the first three predictors, and of design 4's factors. */
export const AUTOREGRESSIONS = [
  [0.5, 0.75],
  [0.7, 0.5],
  [0.9, 1.5],
] as const;

type Drawn = ReturnType<typeof stageOf>;

/** Row t gets the weighted predictors of row t - 1. */
function predicted({ plan, x }: Drawn, draw: Drawing, weights: readonly number[]): Vector {
  const out = plan.vector(ROWS + 1);
  draw.sum(x, weights, offset(out, 1));
  return out;
}

// Each fills the sample and gives the true model's forecast.

function regression(stage: Drawn, draw: Drawing, { coefficients }: HsiaoWanPoint): Vector {
  const { x, y } = stage;
  for (const [index, [persistence, deviation]] of AUTOREGRESSIONS.entries())
    draw.autoregression(persistence, deviation, x[index]);
  draw.beta(1, 1, 1, x[3]);
  draw.beta(1, 1, 3, x[4]);
  draw.beta(1, 0, 1, x[5]);
  draw.beta(3, 0, 1, x[6]);
  draw.gamma(3, x[7]);
  draw.gamma(1, x[8]);
  draw.autoregression(0, 0.5, x[9]);
  const truth = predicted(stage, draw, coefficients);
  draw.sum([truth, draw.normals()], [1, 1], y);
  return truth;
}

function movingAverage({ plan, x, y }: Drawn, draw: Drawing, { coefficients }: HsiaoWanPoint): Vector {
  const [order, long] = [coefficients.length, ROWS + x.length];
  const shocks = offset(draw.normals(plan.vector(long + order), long + order), order);
  const past = range(1, order + 1).map((lag) => offset(shocks, -lag));
  const expected = draw.sum(past, coefficients, plan.vector(long), long);
  const series = offset(draw.sum([expected, shocks], [1, 1], plan.vector(long), long), x.length);
  draw.sum([series], [1], y);
  for (const [lag, values] of x.entries()) draw.sum([offset(series, -lag)], [1], values);
  return offset(expected, x.length);
}

function commonFactors(stage: Drawn, draw: Drawing, { coefficients, loadings }: HsiaoWanPoint): Vector {
  const factors = AUTOREGRESSIONS.map(([persistence, deviation]) => draw.autoregression(persistence, deviation));
  [offset(stage.y, 1), ...stage.x].forEach(
    (out, index) => void draw.sum([...factors, draw.normals()], [...loadings[index], 1], out),
  );
  return predicted(stage, draw, coefficients);
}

const SAMPLERS = [regression, movingAverage, regression, commonFactors];

/** Model k uses the first k predictors. */
function nestedForecasts(stage: Drawn, design: number): Vector[] {
  const { plan, study, x, y } = stage;
  const sizes = range(1, (design === 1 || design === 3 ? 8 : x.length) + 1);
  if (design !== 3) {
    const models = sizes.map((size) => `kitchen-sink(${study.predictors.slice(0, size).join('+')})`);
    const pass = { ...stage, study: { ...study, models }, target: 0, kind: 0, recordsDetails: false };
    return distinctMembers(planForecasts(pass, TRAINING_ROW).families).map((member) => member.forecast);
  }
  return sizes.map((size) => {
    const [slopes, forecast] = [plan.vector(size), plan.vector(ROWS + 1)];
    plan.step('fitWithoutConstant', 1, TRAINING_ROW, plan.columns([...x.slice(0, size).map(lagged), y]), slopes);
    plan.step('weightedSum', ROWS, 0, plan.columns(x.slice(0, size)), slopes, offset(forecast, 1));
    return forecast;
  });
}

/** A record holds, for each point, the mean squared errors of the study's models, its combinations and the true model. */
export function openHsiaoWan({ input, width }: Job<HsiaoWanInput>): RangeRunner {
  const { study, sample, design, points } = input;
  const plan = new Plan();
  const draw = drawing(plan, ROWS);
  const record = plan.vector(width);
  points.forEach((point, index) => {
    const stage = stageOf(plan, input);
    const truth = SAMPLERS[design - 1](stage, draw, point);
    const models = distinctMembers(
      planForecasts({ ...stage, target: 0, kind: 0, recordsDetails: false }, SCORING_ROW).families,
    );
    const members = nestedForecasts(stage, design).map((forecast, size) => ({ id: String(size + 1), forecast }));
    const timing = { first: SCORING_ROW, end: ROWS, horizon: 1, window: study.weights };
    const training = {
      timing,
      trainFrom: TRAINING_ROW,
      holdout: SCORING_ROW - TRAINING_ROW,
      remedy: 'widen --weights',
    };
    const blending = { ...stage, ...training, dates: sample.dates, actual: stage.y, recordsDetails: false };
    const combined = chooseBlends(study, [{ id: 'all', members }], []).map((blend) => planBlend(blending, blend));
    const forecasts = [...models, ...combined].map((member) => member.forecast);
    const sums = squaredErrors({
      plan,
      settings: study,
      first: SCORING_ROW,
      end: ROWS,
      actual: stage.y,
      forecasts,
      benchmark: truth,
    });
    plan.step(
      'setScaled',
      offset(record, (index * width) / points.length),
      1 / (ROWS - SCORING_ROW),
      sums,
      forecasts.length + 1,
    );
  });
  return replicating(plan, study.seed, record, width);
}
