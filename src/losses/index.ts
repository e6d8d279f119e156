import {
  findMethod,
  type MethodCall,
  type Parameter,
  type Plugged,
  pluginsIn,
  splitOptions,
  tableOf,
} from '../core/index.js';
import { LOSS, offset, type Plan, Series, shared, type Vector } from '../engine/index.js';
import { pluginTable } from '../plugins/definition.js';
import type { Allowed, Loss } from './loss.js';
import { pluginLoss } from './plugin.js';

const level: Parameter = {
  label: 'LEVEL',
  expected: 'a level above 0 and below 1',
  accepts: (text) => /^[\d.]+$/.test(text) && Number(text) > 0 && Number(text) < 1,
};

const probability: Allowed = { words: 'from 0 to 1', holds: (value) => value >= 0 && value <= 1 };

const inKernel = (code: number, fromZero = code): Pick<Loss, 'code' | 'plan'> => ({
  code,
  plan: ({ plan, first, end, actual, forecast, parameter, isFromZero, out }) =>
    plan.step('pointLosses', first, end, actual, forecast, isFromZero ? fromZero : code, Number(parameter), out),
});

export const LOSSES = tableOf<Loss>()({
  squared: {
    ...inKernel(LOSS.squared),
    summary: 'The squared error, for forecasts of the mean',
    label: () => 'squared error',
    isSquared: true,
  },
  absolute: {
    ...inKernel(LOSS.absolute),
    summary: 'The absolute error, for forecasts of the median',
    label: () => 'absolute error',
  },
  qlike: {
    ...inKernel(LOSS.qlike, LOSS.qlikeFromZero),
    summary: 'ln f + y/f, for forecasts f of a variance y',
    label: () => 'QLIKE loss',
    domain: {
      outcomes: { words: 'of 0 or more', holds: (value) => value >= 0 },
      forecasts: { words: 'above 0', holds: (value) => value > 0 },
      isPositive: true,
    },
  },
  'pinball-0.05': {
    ...inKernel(LOSS.pinball),
    parameter: level,
    summary: 'The pinball loss, for forecasts of the quantile at LEVEL',
    label: (parameter) => `pinball loss at ${parameter}`,
  },
  brier: {
    ...inKernel(LOSS.squared),
    summary: 'The squared error of a probability',
    label: () => 'Brier score',
    isSquared: true,
    domain: { outcomes: probability, forecasts: probability },
  },
  'log-score': {
    ...inKernel(LOSS.logScore),
    summary: 'Minus the log of the probability given to what happened',
    label: () => 'log score',
    domain: {
      outcomes: probability,
      forecasts: { ...probability, words: 'from 0 to 1 that give what happens some chance' },
    },
  },
});

/** Any settings that may name a loss. The default is the squared error. */
export interface LossChoice extends Plugged {
  readonly loss?: string;
}

export const GIVEN_LOSS = 'given';

/** A comparison's columns may be losses already. Nothing that makes forecasts can use this. */
const EVERY_LOSS = [
  ...LOSSES,
  ...tableOf<Loss>()({
    [GIVEN_LOSS]: {
      summary: 'The values themselves',
      label: () => 'loss',
      plan: ({ plan, first, end, forecast, out }) =>
        plan.step('setScaled', offset(out, first), 1, offset(forecast, first), end - first),
    },
  }),
];

/** Only that part of some settings. */
export const lossChoiceIn = (settings: LossChoice): LossChoice => ({ loss: settings.loss, ...pluginsIn(settings) });

const lossesIn = pluginTable(LOSSES, 'loss', pluginLoss);

export const findLoss = (choice: LossChoice): MethodCall<Loss> =>
  findMethod(choice.loss === GIVEN_LOSS ? EVERY_LOSS : lossesIn(choice), 'loss', choice.loss ?? 'squared');

/** A result has no code, so this and what follows go by the record alone. */
const isPlugin = ({ loss = '', plugins }: LossChoice): boolean => Object.hasOwn(plugins ?? {}, splitOptions(loss)[0]);

export const isSquared = (choice: LossChoice): boolean =>
  !isPlugin(choice) && findLoss(choice).method.isSquared === true;

export function lossLabel(choice: LossChoice): string {
  if (isPlugin(choice)) return `${choice.loss} loss`;
  const { method, parameter } = findLoss(choice);
  return method.label(parameter);
}

/** The outcomes of rows `first` up to but not including `end`. */
export interface Outcomes {
  readonly first: number;
  readonly end: number;
  readonly actual: Vector;
}

const planPath = shared((plan, choice: LossChoice, outcomes: Outcomes, forecast: Vector, isFromZero: boolean) => {
  const { method, parameter, options } = findLoss(choice);
  const out = plan.vector(outcomes.end);
  method.plan({ ...outcomes, plan, parameter, options, forecast, isFromZero, out });
  return out;
});

/** Each forecast's loss in each row. */
export const planLosses = (
  plan: Plan,
  choice: LossChoice,
  { first, end, actual }: Outcomes,
  forecasts: readonly Vector[],
  isFromZero = false,
): Vector[] =>
  forecasts.map((forecast) => planPath(plan, lossChoiceIn(choice), { first, end, actual }, forecast, isFromZero));

/** The losses of a forecast that is already in memory. */
export function measureLosses(
  whole: Plan,
  choice: LossChoice,
  outcomes: Outcomes,
  forecast: Vector,
  isFromZero = false,
): Series {
  const [path] = whole.now((plan) => planLosses(plan, choice, outcomes, [forecast], isFromZero));
  return new Series(whole, path, outcomes.end).part(outcomes.first);
}

/** A copy of the same. */
export const readLosses = (
  whole: Plan,
  choice: LossChoice,
  outcomes: Outcomes,
  forecast: Vector,
  isFromZero = false,
): Float64Array => whole.scratch((plan) => measureLosses(plan, choice, outcomes, forecast, isFromZero).read());
