// The forecast and restrict stages of the pipeline.

import { InputError } from '../core/errors.js';
import { findMethod } from '../core/methods.js';
import { unknownName } from '../core/names.js';
import { PERIODS_A_YEAR } from '../core/periods.js';
import type { Timing } from '../core/timing.js';
import { lagged, type Vector } from '../engine/handles.js';
import { planVariance } from '../evaluate/investor.js';
import { MODELS } from '../models/index.js';
import type { Member, Predictor, Series } from '../models/model.js';
import type { Restriction } from '../models/settings.js';
import { overHorizon } from './buffers.js';
import type { Study } from './settings.js';
import type { Pass } from './stage.js';

/** The forecasts that one entry of `models` gives. */
export interface Family {
  /** The entry as written: `ols`, or `ols(rates)`. */
  readonly id: string;
  readonly members: readonly Member[];
}

export interface Forecasts {
  readonly actual: Vector;
  readonly benchmark: Vector;
  readonly families: readonly Family[];
}

/** The names that an input stands for: a set, a predictor, or several joined by `+`. */
export function namesIn({ sets }: Pick<Study, 'sets'>, input: string, known: readonly string[]): string[] {
  if (Object.hasOwn(sets, input)) return [...sets[input]];
  const find = (name: string): string | undefined =>
    known.includes(name) ? name : known.find((other) => other.toLowerCase() === name.toLowerCase());
  return (find(input) ? [input] : input.split('+')).map((name) => {
    const found = find(name);
    if (found === undefined) throw unknownName('predictor or set', name, [...known, ...Object.keys(sets)], 'the study');
    return found;
  });
}

const inLogs = ({ study, kind }: Pass): boolean => study.premium === 'log' && kind === 0;

export function seriesOf(pass: Pass, index: number): Series {
  const { plan, study, sample, buffers, kind } = pass;
  const { returns, predictors } = buffers.targets[index];
  const [target] = overHorizon(plan, study, buffers, returns[kind], inLogs(pass));
  const described = predictors.map(({ values, start }, position): Predictor => {
    const { name } = sample.targets[index].predictors[position];
    const planSign = (): Vector => {
      if (Object.hasOwn(study.signs, name)) return plan.vector([study.signs[name]]);
      if (!study.fullSampleSigns) {
        throw new InputError(
          `the slope restriction needs the expected sign of ${name}; give it with --signs "${name}=+", or use --full-sample-signs`,
        );
      }
      const sign = plan.vector(1);
      plan.step('slopeSign', start + 1, buffers.rows - study.horizon + 1, plan.columns([lagged(values), target]), sign);
      return sign;
    };
    return { name, lagged: lagged(values), start: start + 1, sign: () => plan.once(['sign', name, target], planSign) };
  });
  return { name: sample.targets[index].name, target, predictors: described };
}

function capsOf(pass: Pass, actual: Vector, first: number): Vector {
  const { plan, study, sample, buffers } = pass;
  const { cap = Number.POSITIVE_INFINITY, maxSharpe, horizon } = study;
  const end = buffers.rows + 1;
  return plan.once(['caps', actual, first], () => {
    const caps = plan.vector(new Float64Array(end).fill(cap));
    if (maxSharpe !== undefined) {
      const sharpe = maxSharpe * Math.sqrt(horizon / PERIODS_A_YEAR[sample.frequency]);
      plan.step('sharpeCaps', first, end, planVariance(plan, study, actual, first, end), sharpe, cap, caps);
    }
    return caps;
  });
}

/** Every model's unrestricted forecasts, and the benchmark, from row `first` to the period after the sample. */
export function planForecasts(pass: Pass, first: number): Forecasts {
  const { plan, study, sample, buffers, kind } = pass;
  const timing: Timing = { first, end: buffers.rows + 1, horizon: study.horizon, window: study.window };
  const peers = sample.targets.map((_, index) => seriesOf(pass, index));
  const series = peers[pass.target];
  const schedule = plan.schedule(timing);
  const [benchmark, variance] = plan.vectors(2, timing.end);
  plan.step('windowMean', schedule, 0, series.target, benchmark, variance);

  const noRate = plan.vector(buffers.rows);
  const shared = {
    ...series,
    plan,
    settings: study,
    dates: sample.dates,
    timing,
    schedule,
    benchmark,
    covariates: buffers.covariates.map(
      (values) => overHorizon(plan, study, { ...buffers, riskFree: noRate }, values, false)[0],
    ),
    peers,
    restrictions: study.restrict,
    caps: () => capsOf(pass, series.target, first),
    recordsDetails: pass.recordsDetails,
    note: (find: () => string | undefined) => void pass.notes.push(find),
  };
  const known = series.predictors.map((predictor) => predictor.name);
  const families = study.models.map((id): Family => {
    const { method, label, parameter, input } = findMethod(MODELS, 'model', id);
    const names = input === undefined ? known : namesIn(study, input, known);
    if (names.length === 0)
      throw new InputError(`the set ${input} has no predictors, so ${id} cannot run; drop it from --models`);
    const predictors = names.map((name) => series.predictors[known.indexOf(name)]);
    const own = method.input && lagged(buffers.regressors[sample.modelInputs[method.name][kind]].values);
    return { id, members: method.plan({ ...shared, id, label, parameter, predictors, input: own }) };
  });
  return { actual: series.target, benchmark, families };
}

/** A forecast held between the study's floor and caps, from row `first`. */
export function bounded(pass: Pass, actual: Vector, forecast: Vector, first: number): Vector {
  const { plan, study, buffers } = pass;
  return plan.once(['bound', forecast, first], () => {
    const out = plan.vector(buffers.rows + 1);
    plan.step('bound', first, buffers.rows + 1, forecast, study.floor, capsOf(pass, actual, first), out);
    return out;
  });
}

export const isBounded = (restriction: Restriction): boolean => restriction === 'forecast' || restriction === 'both';

export function restrict(pass: Pass, actual: Vector, member: Member, restriction: Restriction, first: number): Member {
  const signed = restriction === 'both' ? (member.restricted?.slope ?? member.forecast) : member.forecast;
  const own = member.restricted?.[restriction];
  return { ...member, forecast: own ?? (isBounded(restriction) ? bounded(pass, actual, signed, first) : signed) };
}
