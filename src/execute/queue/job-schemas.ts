// What a worker checks before it runs a job that came from elsewhere. The kernels check nothing.

import * as z from 'zod';
import type { Job } from '../../core/jobs.js';
import { sumOf } from '../../core/numbers.js';
import { count } from '../../core/settings.js';
import { withPlan } from '../../engine/plan.js';
import { flagWidth } from '../../inference/flags.js';
import { seedSetting } from '../../inference/settings.js';
import { CONFIDENCE_SET } from '../../inference/snooping/confidence-set.js';
import { SNOOPING_JOB_SCHEMAS } from '../../inference/snooping/job-schemas.js';
import { SUPERIORITY } from '../../inference/snooping/superiority.js';
import { BAGGING_LIMITS, ROWS as BAGGING_ROWS, LOCAL_TO_ZERO } from '../../simulate/plans/bagging.js';
import { stageOf, type Template } from '../../simulate/plans/drawing.js';
import {
  AUTOREGRESSIONS,
  HSIAO_WAN,
  ROWS as HSIAO_WAN_ROWS,
  type HsiaoWanInput,
  SCORING_ROW,
} from '../../simulate/plans/hsiao-wan.js';
import { planStudy, SIZE_POWER } from '../../simulate/plans/size-power.js';
import { distinctMembers } from '../../study/combinations.js';
import { DATA_MINING, type DataMiningInput } from '../../study/data-mining.js';
import { WILD_SLOPES, type WildSlopesInput } from '../../study/in-sample/wild.js';
import { planForecasts } from '../../study/members.js';
import { planEvaluations } from '../../study/plan.js';
import { planSlots } from '../../study/record.js';
import { MOST_STORED_NUMBERS } from '../tally.js';
import { index, misfit, numbers, templateShape } from './study-schemas.js';

/** The width of an input's records, or what is wrong with it. */
type Measure<Input> = (input: Input) => number | string;

function jobSchema<Input>(input: z.ZodType<Input>, measure: Measure<Input>): z.ZodType<Job> {
  return z.strictObject({ kind: z.string(), input, width: count(1, MOST_STORED_NUMBERS) }).transform((job, context) => {
    const width = measure(job.input);
    if (width === job.width) return job;
    context.addIssue(typeof width === 'string' ? width : `its records are ${width} wide, not ${job.width}`);
    return z.NEVER;
  });
}

/** Only a template that fits together may be planned, which is how most widths are found. */
function onTemplate<Input extends Template>(input: z.ZodType<Input>, measure: Measure<Input>): z.ZodType<Job> {
  return jobSchema(input, (checked) => misfit(checked) ?? measure(checked));
}

const planned = <Result>(template: Template, lay: (stage: ReturnType<typeof stageOf>) => Result): Result =>
  withPlan((plan) => lay(stageOf(plan, template)));

function measureDataMining(input: DataMiningInput): number | string {
  const [slots, width] = planned(input, (stage) => planSlots(planEvaluations(stage, false), input.study));
  const fits = slots.every(({ evaluation }, at) => input.observed[at]?.length === evaluation.rows.length);
  return fits ? width + Number(input.study.robustness !== undefined) : 'the observed statistics do not fit the study';
}

function measureWildSlopes({ study, sample, regressions }: WildSlopesInput): number | string {
  const fits = regressions.every(
    ({ from, to, predictors }) =>
      from + predictors.length < to &&
      to + study.horizon - 1 <= sample.dates.length &&
      predictors.every((place) => place < sample.targets[0].predictors.length),
  );
  return fits ? sumOf(regressions.map(({ predictors }) => predictors.length)) : 'a regression is not within the sample';
}

const WRONG_SHAPE = 'the sample or a point has the wrong shape for the design';
const HSIAO_WAN_PREDICTORS = 10;

function measureHsiaoWan(input: HsiaoWanInput): number | string {
  const { study, sample, design, points } = input;
  const fits =
    sample.dates.length === HSIAO_WAN_ROWS &&
    sample.series.length === HSIAO_WAN_PREDICTORS &&
    points.every(({ coefficients }) => design === 2 || coefficients.length === HSIAO_WAN_PREDICTORS) &&
    points.every(({ loadings }) => design !== 4 || loadings.length === HSIAO_WAN_PREDICTORS + 1);
  if (!fits) return WRONG_SHAPE;
  const { families } = planned(input, (stage) =>
    planForecasts({ ...stage, target: 0, kind: 0, recordsDetails: false }, SCORING_ROW),
  );
  return points.length * (distinctMembers(families).length + study.combine.length + 1);
}

const regression = z.strictObject({
  id: z.string(),
  period: z.string(),
  from: count(1),
  to: index,
  lags: count(0, 10_000),
  predictors: z.array(index),
});

const correlation = z.number().gt(-1).lt(1);

const pointsOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.strictObject(shape)).min(1);

/** A bias, a variance and a mean squared error for each of three estimators. */
const LIMITS_A_DRIFT = 9;

export const JOB_SCHEMAS: Readonly<Record<string, z.ZodType<Job>>> = {
  [DATA_MINING]: onTemplate(z.strictObject({ ...templateShape, observed: z.array(numbers) }), measureDataMining),
  [WILD_SLOPES]: onTemplate(z.strictObject({ ...templateShape, regressions: z.array(regression) }), measureWildSlopes),
  // The benchmark has no flag, and the reality check and SPA have four.
  [SUPERIORITY]: jobSchema(SNOOPING_JOB_SCHEMAS[SUPERIORITY], ({ losses }) => flagWidth(losses.length - 1 + 4)),
  [CONFIDENCE_SET]: jobSchema(SNOOPING_JOB_SCHEMAS[CONFIDENCE_SET], ({ losses }) => flagWidth(losses.length - 1)),
  [HSIAO_WAN]: onTemplate(
    z.strictObject({
      ...templateShape,
      design: count(1, 4),
      points: pointsOf({
        coefficients: z.array(z.number()).min(1),
        loadings: z.array(z.array(z.number()).length(AUTOREGRESSIONS.length)),
      }),
    }),
    measureHsiaoWan,
  ),
  [LOCAL_TO_ZERO]: onTemplate(
    z.strictObject({ ...templateShape, points: pointsOf({ sigma: z.number(), rho: correlation, b: z.number() }) }),
    (input) => {
      if (input.sample.dates.length !== BAGGING_ROWS || input.sample.series.length !== 1) return WRONG_SHAPE;
      const evaluations = planned(input, (stage) => planEvaluations(stage, false));
      return input.points.length * sumOf(evaluations.map(({ rows }) => rows.length));
    },
  ),
  [BAGGING_LIMITS]: jobSchema(
    z.strictObject({ seed: seedSetting.unwrap(), drifts: z.array(z.number()) }),
    ({ drifts }) => LIMITS_A_DRIFT * drifts.length,
  ),
  [SIZE_POWER]: onTemplate(
    z.strictObject({
      ...templateShape,
      points: pointsOf({ persistence: correlation, correlation, trueR2: z.number().min(0).lt(1) }),
    }),
    (input) => {
      if (input.sample.series.length === 0) return WRONG_SHAPE;
      const { outputs, slots } = planned(input, planStudy);
      const lists = [...outputs.map(({ evaluation }) => evaluation.rows), ...slots.map(({ maxima }) => maxima)];
      return input.points.length * sumOf(lists.map(({ length }) => length));
    },
  ),
};

/** The job that some data holds. It is never more than data: a kind from a fixed list, settings and numbers. */
export function checkJob(received: unknown): Job {
  const known = z.looseObject({ kind: z.enum(Object.keys(JOB_SCHEMAS)) }).safeParse(received);
  const checked = known.success ? JOB_SCHEMAS[known.data.kind].safeParse(received) : known;
  if (checked.success) return checked.data;
  const { path, message } = checked.error.issues[0];
  throw new Error(`the job is not valid: ${path.length > 0 ? `${path.join('.')}: ` : ''}${message}`);
}
