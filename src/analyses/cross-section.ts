// Many targets taken together.

import { groups } from 'd3-array';
import { badInput, definedOrNull, meanOf, option, range } from '../core/index.js';
import { withSeries } from '../engine/index.js';
import { sharpeRatio } from '../evaluate/economic.js';
import type { Forecasts } from '../evaluate/paths.js';
import type { Score } from '../evaluate/scores.js';
import type { Restriction } from '../models/settings.js';
import type { Study } from '../study/settings.js';

/** How a forecast did across the targets, over the longest evaluation period. */
export interface TargetSummary {
  readonly id: string;
  readonly restriction: Restriction;
  readonly targets: number;
  readonly meanR2: number | null;
  readonly medianR2: number | null;
  /** The targets with a positive R², and with a Clark-West p-value of 5% or less. */
  readonly positive: number;
  readonly significant: number;
  readonly meanUtilityGain: number | null;
}

/** Equal holdings of the targets with the highest forecasts. Returns are a year's, in excess of bills, after costs. */
export interface Rotation {
  /** A forecast, `benchmark`, or `equal-weight` for holding every target. */
  readonly id: string;
  readonly restriction: Restriction;
  readonly meanReturn: number;
  readonly sharpe: number | null;
  /** The mean return less that of holding every target. */
  readonly gain: number;
  readonly turnover: number;
  /** For each of `forecasts.dates`. */
  readonly returns: readonly number[];
}

export interface CrossSection {
  /** The targets after the first. */
  readonly forecasts: readonly Forecasts[];
  readonly summary: readonly TargetSummary[];
  readonly hold: number;
  /** Empty unless every target is a return. */
  readonly rotation: readonly Rotation[];
}

export function summariseTargets(scores: readonly Score[]): TargetSummary[] {
  const whole = scores.filter(
    ({ phase, period, horizon }) => phase === 'all' && period === scores[0].period && horizon === scores[0].horizon,
  );
  return groups(whole, ({ restriction, id }) => `${restriction} ${id}`).map(([, group]) => {
    const r2 = group.flatMap((score) => score.r2 ?? []).sort((a, b) => a - b);
    return {
      id: group[0].id,
      restriction: group[0].restriction,
      targets: group.length,
      meanR2: definedOrNull(meanOf(r2)),
      medianR2: definedOrNull((r2[(r2.length - 1) >> 1] + r2[r2.length >> 1]) / 2),
      positive: r2.filter((value) => value > 0).length,
      significant: group.filter((score) => (score.clarkWestP ?? 1) <= 0.05).length,
      meanUtilityGain: definedOrNull(meanOf(group.flatMap((score) => score.utilityGain ?? []))),
    };
  });
}

/** Equal weights on the `hold` highest signals. Targets tied for the last places share them. */
function holdings(signals: readonly number[], hold: number): number[] {
  const cutoff = signals.toSorted((a, b) => b - a)[hold - 1];
  const above = signals.filter((signal) => signal > cutoff).length;
  const tied = signals.filter((signal) => signal === cutoff).length;
  return signals.map((signal) => (signal > cutoff ? 1 : signal === cutoff ? (hold - above) / tied : 0) / hold);
}

type Performance = Omit<Rotation, 'id' | 'restriction' | 'gain'>;

function rotate(
  study: Study,
  paths: readonly Forecasts[],
  signals: readonly (readonly number[])[],
  hold: number,
  perYear: number,
): Performance {
  const rows = range(0, paths[0].dates.length);
  const weights = rows.map((row) => signals.map((values) => values[row])).map((inRow) => holdings(inRow, hold));
  const earned = rows.map((row) =>
    paths.reduce((sum, path, target) => sum + weights[row][target] * path.excessReturn[row], 0),
  );
  const trades = rows.map((row) => {
    const before = row - paths[0].horizon;
    if (before < 0) return 0;
    return paths.reduce((sum, { excessReturn, riskFree }, target) => {
      const growth = (1 + riskFree[before] + excessReturn[before]) / (1 + riskFree[before] + earned[before]);
      return sum + Math.abs(weights[row][target] - weights[before][target] * growth);
    }, 0);
  });
  const returns = earned.map((value, row) => value - study.cost * trades[row]);
  const sharpe = definedOrNull(withSeries([returns], ([series]) => sharpeRatio(series, perYear)));
  return { meanReturn: perYear * meanOf(returns), sharpe, turnover: meanOf(trades), returns };
}

export function holdOf({ hold, target }: Study): number {
  if (hold === undefined) return Math.max(1, Math.round(target.length / 5));
  if (hold <= target.length) return hold;
  throw badInput`${option('hold', hold)} is more than the ${target.length} targets; hold fewer`;
}

export function crossSection(
  study: Study,
  paths: readonly Forecasts[],
  scores: readonly Score[],
  periodsAYear: number,
  invests: boolean,
): CrossSection {
  const hold = holdOf(study);
  const across = { forecasts: paths.slice(1), summary: summariseTargets(scores), hold };
  if (!invests) return { ...across, rotation: [] };
  const perYear = periodsAYear / paths[0].horizon;
  const benchmarks = paths.map((path) => path.benchmark);
  const everything = rotate(study, paths, benchmarks, paths.length, perYear);
  const entry = (id: string, restriction: Restriction, performance: Performance): Rotation => ({
    id,
    restriction,
    gain: performance.meanReturn - everything.meanReturn,
    ...performance,
  });
  const byForecast = paths[0].series.flatMap(({ id, restriction }) => {
    const series = paths.flatMap((path) =>
      path.series.filter((one) => one.id === id && one.restriction === restriction),
    );
    const signals = series.map((one) => one.values);
    return signals.length < paths.length ? [] : entry(id, restriction, rotate(study, paths, signals, hold, perYear));
  });
  const rotation = [
    ...byForecast,
    entry('benchmark', 'none', rotate(study, paths, benchmarks, hold, perYear)),
    entry('equal-weight', 'none', everything),
  ];
  return { ...across, rotation };
}
