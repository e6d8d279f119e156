// Which columns a study uses, and as what.

import { InputError } from '../core/errors.js';
import { findMethod, splitId } from '../core/methods.js';
import { listNames } from '../core/names.js';
import { type Column, findColumn, panelName, requireColumn } from '../core/panel.js';
import type { Dataset } from '../data/dataset.js';
import { log1p } from '../engine/elementary.js';
import { MODELS } from '../models/index.js';
import { BEST_VARIABLES } from './preselect.js';
import type { ParsedStudy } from './settings.js';

export interface ChosenTarget {
  readonly name: string;
  /** The one-period returns; then the simple ones, if those are logs. */
  readonly returns: readonly Float64Array[];
  /** Each under the name that the study gives it, which may hold `{target}`. */
  readonly predictors: readonly { readonly name: string; readonly column: Column }[];
}

export interface ChosenColumns {
  readonly targets: readonly ChosenTarget[];
  readonly covariates: readonly Column[];
  readonly riskFree: Column | undefined;
  readonly recession: Column | undefined;
}

export const TARGET_PLACEHOLDER = '{target}';

/** The column that a setting names; the fallback if it names none; nothing if it says `none`. */
export function optionalColumn(
  { panel }: Pick<Dataset, 'panel'>,
  name: string | undefined,
  fallback?: string,
): Column | undefined {
  const chosen = name ?? fallback;
  return chosen === undefined || chosen === 'none' ? undefined : requireColumn(panel, chosen);
}

/** Columns by name, where `assets` stands for all the returns of a French library file. */
function columnsNamed({ panel, roles }: Dataset, names: readonly string[]): Column[] {
  const expanded = names.flatMap((name) =>
    name === 'assets' && !findColumn(panel, name) ? (roles.assets ?? name) : name,
  );
  return [...new Set(expanded.map((name) => requireColumn(panel, name)))];
}

function returnsOf(dataset: Dataset, study: ParsedStudy, target: Column, riskFree: Column | undefined): Float64Array[] {
  const { panel, roles } = dataset;
  const isRecipes = target.name === roles.target;
  if (study.excess && isRecipes && roles.riskFree) {
    throw new InputError(`${target.name} is already an excess return; leave out --excess`);
  }
  if (isRecipes && roles.simpleTarget) return [target.values, requireColumn(panel, roles.simpleTarget).values];
  if (study.excess && !riskFree) {
    throw new InputError(
      '--excess needs a risk-free rate; name its column with --risk-free, or add a file that has one',
    );
  }
  const rate = (row: number): number => riskFree?.values[row] ?? 0;
  const simple = study.excess ? target.values.map((value, row) => value - rate(row)) : target.values;
  if (study.premium === 'simple') return [simple];
  const ruined = simple.findIndex((value, row) => value + rate(row) <= -1);
  if (ruined >= 0) {
    throw new InputError(
      `${target.name} is ${target.values[ruined]} in ${panel.dates[ruined]}, a loss of everything, which has no log; if it is in percent, add --percent ${target.name}`,
    );
  }
  return [simple.map((value, row) => log1p(value + rate(row)) - log1p(rate(row))), simple];
}

/** The study's predictors, and any that only its sets or its models name. */
function predictorNames(dataset: Dataset, study: ParsedStudy, taken: readonly (Column | undefined)[]): string[] {
  const { panel, roles } = dataset;
  const others = (): string[] => panel.columns.filter((column) => !taken.includes(column)).map((column) => column.name);
  const listed = study.predictors ?? roles.predictors ?? (study.laggedTargets ? [] : others());
  const inModels = study.models
    .flatMap((id) => splitId(id)[1] ?? [])
    .filter((input) => input !== BEST_VARIABLES && !Object.hasOwn(study.sets, input));
  const extra = inModels.flatMap((input) => (findColumn(panel, input) ? [input] : input.split('+')));
  const names = [
    ...listed.filter((name) => name !== 'none' || findColumn(panel, name)),
    ...Object.values(study.sets).flat(),
    ...extra,
  ];
  return [
    ...new Set(names.map((name) => (name.includes(TARGET_PLACEHOLDER) ? name : requireColumn(panel, name).name))),
  ];
}

export function chooseColumns(dataset: Dataset, study: ParsedStudy): ChosenColumns {
  const { panel, roles } = dataset;
  const targetNames = study.target ?? (roles.target ? [roles.target] : []);
  if (targetNames.length === 0) {
    const choices = listNames(panel.columns.map((column) => column.name));
    throw new InputError(`say which column of ${panelName(panel)} to forecast with --target; it has ${choices}`);
  }
  const targets = columnsNamed(dataset, targetNames);
  const usesRecipesRate = study.excess || targets.some((target) => target.name === roles.target);
  const riskFree = optionalColumn(dataset, study.riskFree, usesRecipesRate ? roles.riskFree : undefined);
  const recession = optionalColumn(dataset, study.recession, roles.recession);

  const usesCovariates = study.models.some((id) => findMethod(MODELS, 'model', id).method.usesCovariates);
  if (study.covariates?.length && !study.covariates.some((name) => name === 'assets' || findColumn(panel, name))) {
    throw new InputError(
      `${panelName(panel)} has none of the covariates ${listNames(study.covariates, 3)}; give their file with --covariates FILE`,
    );
  }
  const offered = columnsNamed(dataset, study.covariates ?? (usesCovariates ? (roles.assets ?? []) : []));
  const covariates = offered.filter((column) => !targets.includes(column));
  if (usesCovariates && covariates.length === 0) {
    throw new InputError('the covariate model needs the returns of other assets; give them with --covariates FILE');
  }

  const names = predictorNames(dataset, study, [...targets, ...covariates, riskFree, recession]);
  const chosen = targets.map((target) => {
    const own = names.map((name) => ({
      name,
      column: requireColumn(
        panel,
        name.replaceAll(TARGET_PLACEHOLDER, () => target.name),
      ),
    }));
    const others = study.laggedTargets
      ? targets.filter((other) => other !== target && !names.includes(other.name))
      : [];
    const predictors = [...own, ...others.map((column) => ({ name: column.name, column }))];
    if (predictors.length === 0) {
      throw new InputError(
        `there is nothing to forecast ${target.name} from; name columns with --predictors, or add a file of them`,
      );
    }
    return { name: target.name, returns: returnsOf(dataset, study, target, riskFree), predictors };
  });
  return { targets: chosen, covariates: usesCovariates ? covariates : [], riskFree, recession };
}
