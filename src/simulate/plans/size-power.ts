// One replication of a size-and-power study: a drawn sample, the study on it, and perhaps a whole bootstrap inside.

import { type Job, type RangeRunner, recordColumn } from '../../core/jobs.js';
import { offset, type Vector } from '../../engine/handles.js';
import { Plan, withPlan } from '../../engine/plan.js';
import { STATISTICS } from '../../evaluate/statistics.js';
import { bootstrapP } from '../../inference/quantiles.js';
import { dataMiningJob, planDataMining } from '../../study/data-mining.js';
import { planEvaluations } from '../../study/plan.js';
import { planSlots, type Slot } from '../../study/record.js';
import { type Drawing, drawing, stageOf, type Template } from './drawing.js';

export const SIZE_POWER = 'size-power';

/** About the monthly equity premium's. */
const [MEAN, DEVIATION] = [0.005, 0.045];

export interface SizePowerPoint {
  readonly persistence: number;
  readonly correlation: number;
  readonly trueR2: number;
}

export interface SizePowerInput extends Template {
  readonly points: readonly SizePowerPoint[];
}

export const ROW_STATISTICS = ['r2', 'utilityGain', 'clarkWest', 'dieboldMariano'] as const;

type Drawn = ReturnType<typeof stageOf>;

/** Predictors have unit variance, and every one's shock is correlated with the return's. Only the first predicts. */
function planSample(
  { plan, x, y, buffers: { rows } }: Drawn,
  draw: Drawing,
  { persistence, correlation, trueR2 }: SizePowerPoint,
): void {
  const news = draw.normals();
  for (const values of x) {
    draw.sum([news, draw.normals()], [correlation, Math.sqrt(1 - correlation ** 2)], values);
    plan.step('autoregress', rows, persistence, Math.sqrt(1 - persistence ** 2), values);
  }
  const weights = [trueR2, 1 - trueR2].map((share) => DEVIATION * Math.sqrt(share));
  draw.sum([news], [DEVIATION], y, 1, MEAN);
  draw.sum([x[0], offset(news, 1)], weights, offset(y, 1), rows - 1, MEAN);
}

/** Adds the study's steps. Its part of a record is each evaluation's row statistics, then each slot's family p-values. */
export function planStudy(stage: Drawn) {
  const evaluations = planEvaluations(stage, false);
  const [slots, slotWidth] = planSlots(stage.study.bootstrap > 0 ? evaluations : [], stage.study);
  const outputs = evaluations.flatMap((evaluation) =>
    ROW_STATISTICS.map((statistic) => ({ evaluation, statistic, values: STATISTICS[statistic](evaluation.scoring) })),
  );
  return { outputs, slots, slotWidth };
}

/** The data-mining p-value of each family's best forecast, from a bootstrap of the sample now in the buffers. */
function nestedPValues(
  { plan, study, sample, x, y }: Drawn,
  slots: readonly Slot[],
  slotWidth: number,
  replication: number,
): number[] {
  const read = (values: Vector): Float64Array => plan.read(values, 0, sample.dates.length);
  const drawn = {
    ...sample,
    targets: [{ ...sample.targets[0], returns: [read(y)] }],
    series: x.map((values) => ({ values: read(values), start: 0 })),
  };
  const observed = slots.map(({ values, evaluation }) => plan.read(values, 0, evaluation.rows.length));
  const records = new Float64Array(study.bootstrap * slotWidth);
  withPlan((inner) => {
    const record = planDataMining(inner, dataMiningJob(study, drawn, observed, slotWidth));
    for (let index = 0; index < study.bootstrap; index++) {
      inner.kernels.setReplication(study.seed, replication);
      inner.kernels.nestReplication(index);
      inner.run();
      inner.readInto(record, slotWidth, records, index * slotWidth);
    }
  });
  return slots.flatMap(({ maxima }, slot) =>
    maxima.map(({ from, to, at }) => {
      const best = Math.max(...observed[slot].subarray(from, to).filter(Number.isFinite));
      return bootstrapP(recordColumn(records, slotWidth, at).filter((value) => value >= best).length, study.bootstrap);
    }),
  );
}

export function openSizePower({ input, width }: Job<SizePowerInput>): RangeRunner {
  const plan = new Plan();
  const draw = drawing(plan, input.sample.dates.length);
  const points = input.points.map((point) => {
    const stage = stageOf(plan, input);
    planSample(stage, draw, point);
    return { stage, ...planStudy(stage) };
  });
  return (from, to) => {
    const records = new Float64Array((to - from) * width);
    let at = 0;
    for (let replication = from; replication < to; replication++) {
      plan.kernels.setReplication(input.study.seed, replication);
      plan.run();
      for (const { stage, outputs, slots, slotWidth } of points) {
        for (const { values, evaluation } of outputs) {
          plan.readInto(values, evaluation.rows.length, records, at);
          at += evaluation.rows.length;
        }
        if (slots.length > 0) for (const p of nestedPValues(stage, slots, slotWidth, replication)) records[at++] = p;
      }
    }
    return records;
  };
}
