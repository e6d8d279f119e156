// Picking rows out of a result.

import { extent } from 'd3-array';
import type { CrossSection } from '../analyses/cross-section.js';
import type { StudyResult } from '../analyses/run.js';
import type { ComparisonResult } from '../compare/run.js';
import { isWellTried } from '../compare/standing.js';
import { diagnosticsOf, type Noted } from '../core/index.js';
import type { Forecasts } from '../evaluate/paths.js';
import type { Score } from '../evaluate/scores.js';
import { isEconomic, type Statistic } from '../evaluate/statistics.js';
import { isSquared } from '../losses/index.js';
import type { Restriction } from '../models/settings.js';
import type { Scored } from '../study/result.js';

export const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

type Measure<Item> = (item: Item) => number | null | undefined;

/** The items from the greatest value down. Undefined values come last, and ties keep their order. */
export function ranked<Item>(items: readonly Item[], measure: Measure<Item>): Item[] {
  const measured = items.map((item) => ({ item, value: measure(item) ?? -Number.MAX_VALUE }));
  return measured.sort((a, b) => b.value - a.value).map(({ item }) => item);
}

export const bestBy = <Item>(items: readonly Item[], measure: Measure<Item>): Item => ranked(items, measure)[0];

/** NaN for no values. */
export const extentOf = (values: readonly number[]): number[] => extent(values).map((end) => end ?? Number.NaN);

export interface Named {
  readonly id: string;
  readonly restriction: Restriction;
}

export const isSame = (a: Named, b: Named): boolean => a.id === b.id && a.restriction === b.restriction;

/** How well a forecast did under the result's loss. A result of the first release has only R². */
export const meritOf = ({ skill, r2 }: Score): number | null => (skill === undefined ? r2 : skill);

export const wins = (score: Score): boolean => (meritOf(score) ?? 0) > 0;

/** The statistic that a result's verdict rests on. */
export const meritName = ({ study }: StudyResult | ComparisonResult): 'r2' | 'skill' =>
  isSquared(study) ? 'r2' : 'skill';

/** Of a comparison of one series at one horizon: whether its forecasts differ in their dates, so that each shows its count. */
export const isPairwise = (result: StudyResult | ComparisonResult): boolean =>
  result.kind === 'comparison' && result.otherForecasts?.length > 0;

/** Whether the phase is a span of dates that the user named, and not the whole period or a part of the business cycle. */
export const isSubPeriod = ({ phase }: Score): boolean => phase.includes('..');

/** A sub-period is scored only from the start of the evaluation. */
export function scoredPhase(score: Score): string {
  const [[from, to], [start]] = [score.phase.split('..'), score.period.split('..')];
  const isCut = isSubPeriod(score) && score.observations > 0 && from.localeCompare(start, 'en', { numeric: true }) < 0;
  return isCut ? `${start}..${to}` : score.phase;
}

/** The scores over the whole of one period: by default, the first target's longest. */
export const scoresIn = ({ scores }: Scored, target = scores[0].target, period = scores[0].period): Score[] =>
  scores.filter((one) => one.target === target && one.period === period && one.phase === 'all');

export const crossSectionOf = (result: StudyResult | ComparisonResult): CrossSection | null =>
  result.kind === 'study' ? result.crossSection : null;

export const allForecasts = (result: StudyResult | ComparisonResult): Forecasts[] => [
  result.forecasts,
  ...(crossSectionOf(result)?.forecasts ?? []),
];

/** Of every target at every horizon. */
export const everyPath = (result: StudyResult | ComparisonResult): Forecasts[] => [
  ...allForecasts(result),
  ...((result.kind === 'study' ? result.laterHorizons : result.otherForecasts) ?? []),
];

export const horizonOf = ({ tasks }: Scored): number => tasks[0].horizon;

/** An investor's scores mean nothing for other outcomes, so the printed tables leave them out. */
export const hasInvestor = ({ tasks }: Scored): boolean => tasks.some(({ type }) => type === 'return');

/** The score of the forecast that makes the mean too easy to beat, if this target has one. */
export const rivalOf = ({ rivals }: Scored, { target, period, phase }: Score): Score | undefined =>
  rivals.find((one) => one.target === target && one.period === period && one.phase === phase);

/** Whether every target has such a forecast, so that no test against the mean says anything. */
export const isTooEasy = (result: Scored): boolean =>
  result.tasks.every(({ target }) => result.rivals.some((rival) => rival.target === target));

export const warningsIn = (result: Noted): string[] =>
  diagnosticsOf(result).flatMap(({ severity, message }) => (severity === 'warning' ? message : []));

export const isPrinted = (result: StudyResult | ComparisonResult, statistic: Statistic): boolean =>
  !isEconomic(statistic) || hasInvestor(result);

/** Only a study with a risk-free rate says that it is about returns, which read best in percent. */
export const isAboutReturns = (result: StudyResult | ComparisonResult): boolean =>
  result.kind === 'study' && result.study.riskFree !== 'none' && hasInvestor(result);

/** Forecasts from elsewhere need not nest the benchmark, and a model that cannot has no Clark-West test; nor has any loss but the squared error. */
export const isNested = ({ kind, study }: StudyResult | ComparisonResult, score: Score): boolean =>
  kind === 'study' && isSquared(study) && score.clarkWestP !== null;

/** Without those that have few of the rows. */
export function wellTried<Row extends Pick<Score, 'observations'>>(scores: readonly Row[]): Row[] {
  const most = scores.reduce((rows, { observations }) => Math.max(rows, observations), 0);
  return scores.filter(({ observations }) => isWellTried(observations, most));
}

/** The benchmark as one more row beside this score: its own errors and portfolio, no gain over itself, and no test. */
export function benchmarkRow({ benchmarks }: Scored, beside: Score): Score | undefined {
  const { target, period, phase, observations, family, restriction } = beside;
  const own = benchmarks.find(
    (one) => one.target === target && one.period === period && one.phase === phase && one.observations === observations,
  );
  const gain = beside.utilityGain === null ? null : 0;
  const gains = { r2: 0, skill: 0, utilityGain: gain, netUtilityGain: gain };
  const blank = Object.fromEntries(Object.keys(beside).map((key) => [key, null])) as unknown as Score;
  return own && { ...blank, ...own, ...gains, id: 'benchmark', family, restriction };
}

/** The test that suits a forecast against the benchmark. */
export const ownTest = (result: StudyResult | ComparisonResult, score: Score): { name: string; p: number | null } =>
  isNested(result, score)
    ? { name: 'Clark-West', p: score.clarkWestP }
    : { name: 'Diebold-Mariano', p: score.dieboldMarianoP };
