// Models that fit every subset of the predictors, and then choose one or average them.

import { InputError } from '../../core/errors.js';
import { countParameter } from '../../core/methods.js';
import { type Member, type Model, type ModelContext, requireRows } from '../model.js';
import { type Design, independentDesign, newMember } from './design.js';
import { CRITERIA, rowsToSearch, searchableSize, searchObjection, WEIGHTINGS } from './search.js';

/** Throws unless subsets of `least` to `most` predictors can be searched. `settings` name what sets each. */
function requireSizes(context: ModelContext, design: Design, least: number, most: number, settings: string[]): void {
  const { id } = context;
  const count = design.names.length;
  if (least > count) {
    throw new InputError(`${id} needs ${least} independent predictors, but has ${count}; lower ${settings[0]}`);
  }
  const objection = searchObjection(count, most, 'predictors');
  if (objection) {
    throw new InputError(
      `${id} ${objection}; set ${settings[1]} to at most ${searchableSize(count)}, or use fewer predictors`,
    );
  }
  requireRows(context, id, design.start, rowsToSearch(most));
}

/** The sizes that the study's settings allow. */
function sizesOf(context: ModelContext, design: Design): [least: number, most: number] {
  const { minSubset, maxSubset = Number.POSITIVE_INFINITY } = context.settings;
  if (minSubset > maxSubset) {
    throw new InputError(`--min-subset is ${minSubset} and --max-subset is ${maxSubset}; the first cannot be greater`);
  }
  const most = Math.min(maxSubset, design.names.length);
  requireSizes(context, design, minSubset, most, ['--min-subset', '--max-subset']);
  return [minSubset, most];
}

export function bestSubset(criterion: keyof typeof CRITERIA): Model {
  return {
    name: `best-subset-${criterion}`,
    summary: `The regression on the subset of predictors with the least ${criterion.toUpperCase().replace('CC', 'Cc')}`,
    plan(context) {
      const design = independentDesign(context);
      const sizes = sizesOf(context, design);
      const [member, selected] = newMember(context, { selected: design.names });
      context.plan.step('bestSubset', ...design.inputs, ...sizes, CRITERIA[criterion], member.forecast, null, selected);
      return [member];
    },
  };
}

function bayesianAverage(context: ModelContext, weighting: number, priorOdds: number): Member[] {
  const design = independentDesign(context);
  const sizes = sizesOf(context, design);
  const [member, inclusion] = newMember(context, { inclusion: design.names });
  context.plan.step(
    'averageSubsets',
    ...design.inputs,
    ...sizes,
    weighting,
    priorOdds,
    member.forecast,
    null,
    inclusion,
  );
  return [member];
}

export const bma: Model = {
  name: 'bma',
  summary: "Bayesian model averaging over all subsets of the predictors, with Zellner's g-prior",
  plan(context) {
    const { priorInclusion } = context.settings;
    return bayesianAverage(context, WEIGHTINGS.posterior, priorInclusion / (1 - priorInclusion));
  },
};

export const mabic: Model = {
  name: 'mabic',
  summary: 'The regressions on all subsets of the predictors, weighted by exp(-BIC/2)',
  plan: (context) => bayesianAverage(context, WEIGHTINGS.bic, 1),
};

/** Elliott, Gargano and Timmermann (2013). */
export const completeSubsets: Model = {
  name: 'complete-subsets',
  parameter: countParameter('K', 2),
  summary: 'The mean of the regressions on every K of the predictors',
  plan(context) {
    const design = independentDesign(context);
    const size = Number(context.parameter);
    requireSizes(context, design, size, size, ['K', 'K']);
    const [member] = newMember(context);
    context.plan.step('averageSubsets', ...design.inputs, size, size, WEIGHTINGS.equal, 1, member.forecast, null, null);
    return [member];
  },
};
