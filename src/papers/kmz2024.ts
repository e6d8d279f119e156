// Kelly, Malamud and Zhou (2024) judge a forecast by the strategy whose position it is.

import type { StudyResult } from '../analyses/run.js';
import { definedOrNull, periodsAYear } from '../core/index.js';
import { withSeries } from '../engine/index.js';
import { sharpeRatio } from '../evaluate/economic.js';
import { type Figure, figure, type OwnFigure } from './figures.js';

const [SHARPE, T, LOSS, P] = ['Sharpe', 't', 'Largest loss', 'Data-mining p'];
const DIGITS: Readonly<Record<string, number>> = { [SHARPE]: 2, [T]: 1, [LOSS]: 1, [P]: 3 };

/**
 * For a window of 12 and a shrinkage of 1,000. Where nothing is random the margin is under two units of the last printed
 * digit. Otherwise it is three times the standard deviation over draws of the features, from test/reference/kmz2024.py.
 */
const PRINTED = [
  ['linear-features', SHARPE, 0.46, 0.018],
  ['linear-features', T, 4.4, 0.18],
  ['linear-features', LOSS, 2.4, 0.18],
  ['random-features', SHARPE, 0.47, 0.053],
] as const;

export const KMZ2024_MARGIN =
  '1.8 units of the last printed digit (for random features, 3 standard deviations of a draw)';

/** Each forecast's strategy, and then holding the target throughout. */
export function timingFigures({ forecasts, scores, data }: StudyResult): OwnFigure[] {
  const { dates, excessReturn, series, horizon } = forecasts;
  const table = `Market timing, ${scores[0].period}`;
  const strategies = series
    .filter(({ restriction }) => restriction === series[0].restriction)
    .map(({ id, equityShare }) => [id, equityShare] as const);
  return [...strategies, ['buy and hold', dates.map(() => 1)] as const].flatMap(([row, shares]) => {
    const earned = Float64Array.from(shares, (share, date) => (share ?? Number.NaN) * excessReturn[date]);
    const sharpeOver = (periods: number): number => withSeries([earned], ([series]) => sharpeRatio(series, periods));
    const values = {
      [SHARPE]: sharpeOver(periodsAYear(data.frequency, dates) / horizon),
      // Overlapping returns would inflate it.
      [T]: horizon === 1 ? sharpeOver(dates.length) : undefined,
      [LOSS]: earned.reduce((worst, value) => Math.max(worst, -value), 0),
      [P]: scores.find(({ id }) => id === row)?.dataMiningP?.sharpe ?? undefined,
    };
    return Object.entries(values).flatMap(([column, value]) =>
      value === undefined
        ? []
        : { table, row, column, ours: definedOrNull(value), percent: false, digits: DIGITS[column] },
    );
  });
}

export function kmz2024Figures(result: StudyResult): Figure[] {
  const own = timingFigures(result);
  return PRINTED.flatMap(([row, column, printed, margin]) => {
    const ours = own.find((one) => one.row === row && one.column === column)?.ours;
    return figure({ table: 'Window 12, shrinkage 1,000', row, column }, printed, ours, margin, false, DIGITS[column]);
  });
}
