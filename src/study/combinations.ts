// The combine stage of the pipeline.

import type { Combination } from '../combine/combination.js';
import { COMBINATIONS } from '../combine/index.js';
import { InputError } from '../core/errors.js';
import { findMethod, type MethodCall, splitId, splitInput } from '../core/methods.js';
import { unknownName } from '../core/names.js';
import { firstWindowRows, type Timing } from '../core/timing.js';
import type { Vector } from '../engine/handles.js';
import type { Plan } from '../engine/plan.js';
import type { Member } from '../models/model.js';
import { type Family, namesIn } from './members.js';
import type { Study } from './settings.js';
import type { PendingNote } from './stage.js';

/** One combined forecast to make. */
export interface Blend {
  readonly id: string;
  readonly input: string;
  readonly call: MethodCall<Combination>;
  readonly members: readonly Member[];
}

type Choices = Pick<Study, 'combine' | 'sets'>;

function distinct<Item extends { readonly id: string }>(items: readonly Item[]): Item[] {
  const ids = items.map((item) => item.id);
  return items.filter((item, index) => ids.indexOf(item.id) === index);
}

export function distinctMembers(families: readonly Family[]): Member[] {
  return distinct(families.flatMap((family) => family.members));
}

/** `all`, a model, a forecast's id, a model on a set as in `ols(rates)`, a set of forecasts, or several joined by `+`. */
function membersIn(study: Choices, families: readonly Family[], input: string): readonly Member[] {
  const everyone = distinctMembers(families);
  if (input === 'all') return everyone;
  const named = families.find(({ id }) => id === input)?.members ?? everyone.filter(({ id }) => id === input);
  if (named.length > 0) return named;

  const parts = splitInput(input);
  if (parts.length > 1) return [...new Set(parts.flatMap((part) => membersIn(study, families, part)))];
  const [label, set] = splitId(input);
  const family = families.find(({ id }) => id === label)?.members.filter((member) => member.predictor) ?? [];
  if (set === undefined || family.length === 0) {
    throw unknownName(
      'model or forecast',
      input,
      ['all', ...new Set([...families, ...everyone].map(({ id }) => id))],
      'the study',
    );
  }
  const predictors = family.map((member) => member.predictor as string);
  return namesIn(study, set, predictors).map((name) => family[predictors.indexOf(name)]);
}

function objectionTo({ id, call, members }: Blend, families: readonly Family[]): string | undefined {
  if (families.some((family) => family.id === id)) return 'has the name of another forecast';
  return members.length < 2 ? 'needs at least 2 forecasts' : call.method.objection?.(members, call.parameter);
}

/**
 * A method with an input combines that. A bare one combines each model that gives several forecasts or, if none does,
 * all the forecasts. One of several that cannot be made is left out with a note. Blends of one input stay together.
 */
export function chooseBlends(study: Choices, families: readonly Family[], notes: PendingNote[]): Blend[] {
  const several = families.filter(({ members }) => members.length > 1).map(({ id }) => id);
  const blends = study.combine.flatMap((request) => {
    const call = findMethod(COMBINATIONS, 'combination', request);
    const inputs = call.input === undefined ? (several.length > 0 ? several : ['all']) : [call.input];
    return inputs.flatMap((input): Blend[] => {
      const id = `${call.label}(${input})`;
      const members = membersIn(study, families, input);
      const objection = objectionTo({ id, input, call, members }, families);
      if (objection === undefined) return [{ id, input, call, members }];
      if (study.combine.length === 1 && inputs.length === 1)
        throw new InputError(`${id} ${objection}; drop it from --combine`);
      notes.push(() => `${id} is left out: it ${objection}.`);
      return [];
    });
  });
  const inputs = [...new Set(blends.map((blend) => blend.input))];
  return inputs.flatMap((input) => distinct(blends.filter((blend) => blend.input === input)));
}

export function isTrained(request: string): boolean {
  return findMethod(COMBINATIONS, 'combination', request).method.trainingRows !== undefined;
}

export interface BlendStage {
  readonly plan: Plan;
  readonly dates: readonly string[];
  readonly actual: Vector;
  readonly timing: Timing;
  readonly trainFrom: number;
  readonly holdout: number;
  /** How the user can give the weights more rows. */
  readonly remedy: string;
  readonly recordsDetails: boolean;
  readonly notes: PendingNote[];
}

export function planBlend(stage: BlendStage, { id, call, members }: Blend): Member {
  const { plan, timing, trainFrom } = stage;
  const needed = call.method.trainingRows?.(members.length, call.parameter) ?? 0;
  const rows = firstWindowRows(timing, trainFrom);
  if (rows < needed) {
    throw new InputError(
      `${id} needs ${needed} past forecasts to train on, but has ${rows} for ${stage.dates[timing.first]}; ${stage.remedy}`,
    );
  }
  const note = (find: PendingNote): void => void stage.notes.push(find);
  const context = { ...stage, id, parameter: call.parameter, members, schedule: plan.schedule(timing), note };
  const { forecast, weights, hasIntercept } = call.method.plan(context);
  const labels = [...members.map((member) => member.id), ...(hasIntercept ? ['intercept'] : [])];
  return { id, forecast, details: weights ? [{ kind: 'weights', labels, values: weights }] : [] };
}
