// What kind of series the target is. The investor and a horizon both assume a return.

import { listNames } from '../core/names.js';
import type { Dataset } from '../data/dataset.js';
import { couldBeReturn } from '../evaluate/investor.js';
import type { ChosenColumns } from './columns.js';
import type { SampleTarget } from './sample.js';
import type { ParsedStudy, Study } from './settings.js';
import type { Span } from './span.js';

/** Only rows `before` the evaluation decide, so that no forecast depends on later ones. FRED-MD's series are changes. */
export function resolveAdditive(
  study: ParsedStudy,
  { recipes }: Dataset,
  { targets, riskFree }: ChosenColumns,
  before: Span,
  notes: string[],
): boolean {
  if (study.additive !== undefined || study.premium === 'log') return study.additive ?? false;
  const isChange = recipes.includes('fred-md') && !riskFree;
  const adds = isChange || targets.some(({ returns }) => !couldBeReturn(returns[0].subarray(before.first, before.end)));
  if (adds && study.horizon > 1) {
    notes.push(
      'The target is not a simple return in fractions, so it is added up over the horizon; --no-additive compounds it.',
    );
  }
  return adds;
}

/** A note if any of these series is not a return. */
export function notReturns(series: readonly (readonly [name: string, values: Float64Array])[]): string[] {
  const names = series.filter(([, values]) => !couldBeReturn(values)).map(([name]) => name);
  if (names.length === 0) return [];
  return [
    `Utility, Sharpe ratios and equity shares mean nothing for what is not a return in fractions: ${listNames(names, 5)}. If it is in percent, name it in --percent.`,
  ];
}

export function targetNotes(
  { riskFree, excess }: Study,
  { roles }: Dataset,
  targets: readonly SampleTarget[],
): string[] {
  const others = notReturns(targets.map(({ name, returns }) => [name, returns[returns.length - 1]]));
  if (others.length > 0 || excess || riskFree !== 'none' || !roles.riskFree || targets[0].name === roles.target)
    return others;
  return [`The investor's scores take the target as an excess return; if it is a total return, add --excess.`];
}
