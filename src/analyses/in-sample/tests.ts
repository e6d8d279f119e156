// The tests of one fitted regression.

import { chiSquaredTail, definedOrNull, fisherTail, normalTail, overlapOf } from '../../core/index.js';
import { type Plan, type Vector, withSeries } from '../../engine/index.js';
import { orthogonalityWald } from '../../evaluate/long-run.js';
import { hasStambaughBias } from '../../evaluate/stambaugh.js';
import { fitIvx, type IvxFit } from '../../inference/ivx.js';
import { bootstrapP } from '../../inference/quantiles.js';
import { laggedOf, type Term } from '../../models/model.js';
import type { StudyStage } from '../../study/plan.js';
import { onePeriodTarget, type Regression } from './regressions.js';
import type { Coefficient, InSampleRegression } from './result.js';

/** Twice the smaller tail, because Stambaugh bias moves the t statistic's distribution off 0. */
function equalTailedP(draws: Float64Array, observed: number): number {
  const tails = [draws.filter((t) => t >= observed), draws.filter((t) => t <= observed)];
  return Math.min(1, 2 * bootstrapP(Math.min(tails[0].length, tails[1].length), draws.length));
}

const ivxOf = (test?: Pick<IvxFit, 'wald' | 'p'>) => ({
  ivxWald: definedOrNull(test?.wald ?? NaN),
  ivxP: definedOrNull(test?.p ?? NaN),
});

export function coefficient(
  name: string,
  estimate: number,
  standardError: number,
  draws?: Float64Array,
  ivx?: IvxFit['slopes'][number],
): Coefficient {
  const t = estimate / standardError;
  return {
    name,
    estimate: estimate + 0,
    standardError,
    t: definedOrNull(t),
    p: definedOrNull(2 * normalTail(Math.abs(t))),
    wildP: draws && Number.isFinite(t) ? equalTailedP(draws, t) : null,
    ivxEstimate: definedOrNull(ivx?.estimate ?? NaN),
    ...ivxOf(ivx),
  };
}

/** A series' residuals from a constant and some terms, over the regression's rows. */
export function netOf(plan: Plan, series: Vector, terms: readonly Term[], { from, to }: Regression): Float64Array {
  return plan.scratch((inner) => {
    const residuals = inner.vector(to);
    inner.kernels.fitOnce(from, to, inner.columns([...laggedOf(terms), series]), inner.vector(terms.length), residuals);
    return inner.read(residuals, from, to);
  });
}

/** IVX takes the outcome to have no dynamics of its own, as a return has none. */
export function ivxFit(
  stage: StudyStage,
  { from, to, horizon }: Regression,
  predictors: readonly Term[],
): IvxFit | undefined {
  const { plan, study, sample } = stage;
  if (sample.targets[0].type !== 'return' || !['mean', 'zero'].includes(study.benchmark) || predictors.length === 0)
    return undefined;
  const end = to + horizon - 1;
  return fitIvx(
    plan.read(onePeriodTarget(stage), from, end),
    predictors.map(({ lagged }) => plan.read(lagged, from, end + 1)),
    horizon,
  );
}

/** With fewer, the joint IVX test of biased predictors rejects too often, and has no p-value. */
const ROWS_A_SLOPE = 120;

type JointTests = Pick<InSampleRegression, 'adjustedR2' | 'f' | 'fP' | 'ivxWald' | 'ivxP' | 'isBiased'>;

/** Of the `tested` regressors, beside the `nested` ones. `errors` are those of the fit without them. */
export function jointTests(
  { plan, study }: StudyStage,
  listing: Regression,
  { tested, nested }: Record<'tested' | 'nested', readonly Term[]>,
  { r2, errors, ivx }: { r2: number; errors: Float64Array; ivx: IvxFit | undefined },
): JointTests {
  const [slopes, rows, overlap] = [tested.length, errors.length - nested.length, overlapOf(listing.horizon, study)];
  const known = tested.map(({ lagged }) => netOf(plan, lagged, nested, listing));
  const [isBiased, wald] = withSeries(
    [errors, ...known],
    ([shocks, ...series], own) =>
      [
        series.some((values) => hasStambaughBias(values, shocks)),
        overlap > 1 ? orthogonalityWald(own, overlap, shocks, series) : Number.NaN,
      ] as const,
  );
  const freedom = rows - slopes - 1;
  const f = overlap > 1 ? wald / slopes : r2 / slopes / ((1 - r2) / freedom);
  return {
    adjustedR2: definedOrNull(1 - ((1 - r2) * (rows - 1)) / freedom),
    f: definedOrNull(f),
    fP: definedOrNull(overlap > 1 ? chiSquaredTail(f * slopes, slopes) : fisherTail(f, slopes, freedom)),
    ...ivxOf(ivx && isBiased && slopes > 1 && rows < ROWS_A_SLOPE * slopes ? { ...ivx, p: NaN } : ivx),
    isBiased,
  };
}
