// Many targets taken together.

import { InputError } from '../core/errors.js';
import { definedOrNull, meanOf, range } from '../core/numbers.js';
import { sharpeRatio } from '../evaluate/economic.js';
import type { Restriction } from '../models/settings.js';
import type { CrossSection, Forecasts, Rotation, Score, TargetSummary } from './result.js';
import type { Study } from './settings.js';

function summarise(scores: readonly Score[]): TargetSummary[] {
  const groups = new Map<string, Score[]>();
  for (const score of scores) {
    if (score.phase !== 'all' || score.period !== scores[0].period) continue;
    const key = `${score.restriction} ${score.id}`;
    groups.set(key, [...(groups.get(key) ?? []), score]);
  }
  return [...groups.values()].map((group) => {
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
  const weights = rows.map((row) =>
    holdings(
      signals.map((values) => values[row]),
      hold,
    ),
  );
  const earned = rows.map((row) =>
    paths.reduce((sum, path, target) => sum + weights[row][target] * path.excessReturn[row], 0),
  );
  const trades = rows.map((row) => {
    const before = row - study.horizon;
    if (before < 0) return 0;
    return paths.reduce((sum, { excessReturn, riskFree }, target) => {
      const growth = (1 + riskFree[before] + excessReturn[before]) / (1 + riskFree[before] + earned[before]);
      return sum + Math.abs(weights[row][target] - weights[before][target] * growth);
    }, 0);
  });
  const returns = earned.map((value, row) => value - study.cost * trades[row]);
  const sharpe = definedOrNull(sharpeRatio(Float64Array.from(returns), perYear));
  return { meanReturn: perYear * meanOf(returns), sharpe, turnover: meanOf(trades), returns };
}

export function holdOf({ hold, target }: Study): number {
  if (hold === undefined) return Math.max(1, Math.round(target.length / 5));
  if (hold <= target.length) return hold;
  throw new InputError(`--hold ${hold} is more than the ${target.length} targets; hold fewer`);
}

export function crossSection(
  study: Study,
  paths: readonly Forecasts[],
  scores: readonly Score[],
  periodsAYear: number,
): CrossSection {
  const hold = holdOf(study);
  const perYear = periodsAYear / study.horizon;
  const benchmarks = paths.map((path) => path.benchmark);
  const everything = rotate(study, paths, benchmarks, paths.length, perYear);
  const entry = (id: string, restriction: Restriction, performance: Performance): Rotation => ({
    id,
    restriction,
    gain: performance.meanReturn - everything.meanReturn,
    ...performance,
  });
  const byForecast = paths[0].series.flatMap(({ id, restriction }) => {
    const signals = paths.flatMap(({ series }) =>
      series.filter((one) => one.id === id && one.restriction === restriction),
    );
    if (signals.length < paths.length) return [];
    return [
      entry(
        id,
        restriction,
        rotate(
          study,
          paths,
          signals.map((one) => one.values),
          hold,
          perYear,
        ),
      ),
    ];
  });
  const rotation = [
    ...byForecast,
    entry('benchmark', 'none', rotate(study, paths, benchmarks, hold, perYear)),
    entry('equal-weight', 'none', everything),
  ];
  return { forecasts: paths.slice(1), summary: summarise(scores), hold, rotation };
}
