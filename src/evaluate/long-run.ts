// Standard errors of means over dependent periods: Newey-West if lags are set, and otherwise equal-weighted cosines.

import { studentTail, upperQuantile } from '../core/index.js';
import { type Integers, type Matrix, type Plan, power, type Series, shared } from '../engine/index.js';
import type { TestSettings } from './settings.js';

/** More terms than this would gain no power. */
const MOST_TERMS = 40;
const FEWEST_TERMS = 2;

/** The rule of Lazarus, Lewis, Stock and Watson (2018), with no cosine faster than one turn in four horizons. */
const cosineTerms = (rows: number, horizon: number): number =>
  Math.floor(Math.min(MOST_TERMS, 0.4 * power(rows, 2 / 3), rows / (2 * horizon)));

/** Whether there are enough periods for any test. */
export const canTest = ({ horizon, lags }: TestSettings, rows: number): boolean =>
  lags === undefined ? cosineTerms(rows, horizon) >= FEWEST_TERMS : rows > horizon;

/** The degrees of freedom of a mean over its standard error. */
export const freedomOf = ({ horizon, lags }: TestSettings, rows: number): number =>
  lags === undefined ? cosineTerms(rows, horizon) : rows - 1;

/** For series whose dependence outlasts the horizon. */
export const withHalfTheCosines = (settings: TestSettings, rows: number): TestSettings =>
  settings.lags ? settings : { ...settings, horizon: Math.max(settings.horizon, 2.5 * power(rows, 1 / 3)) };

const basisOf = shared((plan, rows: number, terms: number) => plan.kernels.cosineBasis(rows, terms));

/** The arguments that tell a kernel which long-run variance to use. */
export function varianceRule(
  plan: Plan,
  { horizon, lags, spacing }: TestSettings,
  rows: number,
): [number, Matrix | null, Integers | null] {
  // A part of the rows, such as the recessions, is taken as it comes.
  const places = spacing?.length === rows ? spacing : undefined;
  const periods = places ? places[rows - 1] + 1 : rows;
  const cosines = lags === undefined ? basisOf(plan, periods, Math.max(1, cosineTerms(rows, horizon))) : null;
  return [lags ?? 0, cosines, places ? plan.integers(places) : null];
}

/** The standard error of a series' mean; NaN if it has too few periods. */
export function standardError(plan: Plan, settings: TestSettings, series: Series): number {
  const rows = series.length;
  if (!canTest(settings, rows)) return Number.NaN;
  const rule = varianceRule(plan, settings, rows);
  return Math.sqrt(plan.kernels.longRunVariance(series.centred().vector, rows, ...rule) / rows);
}

const criticalValues = new Map<number, number>();

/** Half the width of a 95% interval for a series' mean. */
export function marginOf(plan: Plan, settings: TestSettings, series: Series): number {
  if (!canTest(settings, series.length)) return Number.NaN;
  const freedom = freedomOf(settings, series.length);
  const critical = criticalValues.get(freedom) ?? upperQuantile((t) => studentTail(t, freedom), 0.025);
  criticalValues.set(freedom, critical);
  return critical * standardError(plan, settings, series);
}

/** The Wald statistic of the null that the errors cannot be forecast from these series, which were known before them. */
export function orthogonalityWald(plan: Plan, horizon: number, errors: Series, known: readonly Series[]): number {
  return plan.kernels.overlapWald(
    errors.length,
    horizon,
    errors.vector,
    plan.columns(known.map(({ vector }) => vector)),
  );
}
