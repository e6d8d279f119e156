// Every series together, at each horizon and over all of them.

import { greatest, groups } from 'd3-array';
import { definedOrNull, meanOf, range, sumOf } from '../core/index.js';
import { exp, ln } from '../engine/index.js';
import type { Family } from '../evaluate/forecast-set.js';
import type { BenchmarkScore, Score } from '../evaluate/scores.js';
import { hasSameRows, merged, type Pooling, pooledTest, type Sums } from './pool.js';
import { isWellTried, POOLED } from './standing.js';
import { type Basis, benchmarkScore, briefScore, TOTALS, type Total, type Totals } from './totals.js';

/** One forecast's sums at one horizon. Its paths are its losses and the benchmark's. The benchmark's own id is `benchmark`. */
export interface PooledSums extends Sums<Total> {
  readonly id: string;
  readonly family: Family;
  readonly horizon: number;
  readonly period: string;
  readonly phase: string;
}

type Pooled =
  | 'id'
  | 'period'
  | 'phase'
  | 'observations'
  | 'rmse'
  | 'mae'
  | 'meanLoss'
  | 'r2'
  | 'skill'
  | 'dieboldMariano'
  | 'dieboldMarianoP';

/** The scores that it shares with a row of `scores` are over all the rows, so that a large series counts for more. */
export interface Summary extends Pick<Score, Pooled> {
  readonly family: Family | 'benchmark';
  /** Null for all the horizons together. */
  readonly horizon: number | null;
  readonly series: number;
  /** The geometric mean over the series of the RMSE over the benchmark's. */
  readonly relativeRmse: number | null;
  /** The mean over the series. */
  readonly mase: number | null;
  /** By loss, from 1 for the best, among the forecasts and the benchmark, over the series that have them all. */
  readonly meanRank: number | null;
  /** The series in which it beats the benchmark. */
  readonly wins: number | null;
  /** Whether it leads the single forecasts and the benchmark. With no benchmark, only those with the fullest's rows compete. */
  readonly isBest: boolean;
  /** The pooled Diebold-Mariano test against the one that does, if they have the same rows. */
  readonly againstBestP: number | null;
}

const totalsIn = ({ bySeries }: Sums<Total>): Totals =>
  Object.fromEntries(TOTALS.map((name) => [name, sumOf(bySeries[name])])) as Totals;

/** A forecast's mean loss in a series: less the benchmark's on the same rows, so that forecasts on different rows compare. */
function lossIn(
  { bySeries: { loss, usualLoss, count } }: Sums<Total>,
  series: number,
  { hasBenchmark }: Basis,
): number {
  return (loss[series] - (hasBenchmark ? usualLoss[series] : 0)) / count[series];
}

function meanRanks(all: readonly Sums<Total>[], basis: Basis): number[] {
  const [{ bySeries: first }] = all;
  // With no benchmark to measure them from, losses compare only on the same rows.
  const isRanked = (count: number, series: number): boolean =>
    count > 0 && (basis.hasBenchmark || count === first.count[series]);
  const complete = range(0, first.count.length).filter((series) =>
    all.every(({ bySeries }) => isRanked(bySeries.count[series], series)),
  );
  const sums = all.map(() => 0);
  for (const series of complete) {
    const losses = all.map((one) => lossIn(one, series, basis));
    // Ties share their ranks.
    for (let at = 0; at < losses.length; at++) {
      sums[at] += 0.5;
      for (const other of losses) sums[at] += other < losses[at] ? 1 : other === losses[at] ? 0.5 : 0;
    }
  }
  return sums.map((sum) => sum / complete.length);
}

/** `all` are the forecasts of one period and phase, at one horizon or merged over them. */
function summarise(all: readonly PooledSums[], horizon: number | null, pooling: Pooling, basis: Basis) {
  const rows = all.map((sums) => {
    const [, own, usual] = sums.byOrigin;
    const totals = totalsIn(sums);
    const test = basis.hasBenchmark ? pooledTest(pooling, sums, usual, own) : ([Number.NaN, Number.NaN] as const);
    const { count, scaled, scaledCount } = sums.bySeries;
    const present = range(0, count.length).filter((series) => count[series] > 0);
    const mase = basis.hasErrors
      ? definedOrNull(meanOf(present.map((series) => scaled[series] / scaledCount[series]).filter(Number.isFinite)))
      : null;
    const scope = { target: POOLED, horizon: sums.horizon, period: sums.period, phase: sums.phase };
    return {
      sums,
      present,
      score: { ...briefScore(sums, scope, totals, test, basis), mase },
      usual: { ...benchmarkScore(scope, totals, basis), mase },
    };
  });
  const singles = rows.filter(({ sums }) => sums.family === 'members');
  const most = Math.max(...singles.map(({ score }) => score.observations));
  const isLevel = singles.every(({ sums }) => hasSameRows(sums, singles[0].sums));
  const fullest = singles.find(({ score }) => score.observations === most);
  const best = greatest(
    singles.filter(({ sums, score }) =>
      basis.hasBenchmark ? isWellTried(score.observations, most) : fullest && hasSameRows(sums, fullest.sums),
    ),
    ({ score }) => (isLevel || !basis.hasBenchmark ? -(score.meanLoss ?? Number.NaN) : (score.skill ?? Number.NaN)),
  );
  const ranks = meanRanks(all, basis);
  const summary = rows.map(({ sums, present, score }, at): Summary => {
    const { squares, usualSquares } = sums.bySeries;
    const logRatios = present.map((series) => ln(squares[series] / usualSquares[series]) / 2).filter(Number.isFinite);
    const { id, period, phase, observations, rmse, mae, meanLoss, r2, skill, mase, dieboldMariano, dieboldMarianoP } =
      score;
    const isTestable = best && best.sums !== sums && hasSameRows(best.sums, sums);
    return {
      ...{
        id,
        family: id === 'benchmark' ? 'benchmark' : sums.family,
        horizon,
        period,
        phase,
        observations,
        series: present.length,
      },
      ...{ rmse, mae, meanLoss, r2, skill, dieboldMariano, dieboldMarianoP },
      relativeRmse: basis.hasBenchmark && basis.hasErrors ? definedOrNull(exp(meanOf(logRatios))) : null,
      mase,
      meanRank: definedOrNull(ranks[at]),
      wins:
        basis.hasBenchmark && id !== 'benchmark'
          ? present.filter((series) => lossIn(sums, series, basis) < 0).length
          : null,
      isBest: best?.sums === sums,
      againstBestP: isTestable
        ? definedOrNull(pooledTest(pooling, sums, sums.byOrigin[1], best.sums.byOrigin[1])[1])
        : null,
    };
  });
  return { summary, rows };
}

export const overHorizons = (all: readonly PooledSums[]): PooledSums[] =>
  groups(all, ({ id }) => id).map(([, own]) => ({ ...own[0], ...merged(own) }));

/** The summary, and with several series the pooled rows of the scores and benchmarks. */
export function summariseAll(all: readonly PooledSums[], pooling: Pooling, basis: Basis) {
  const summary: Summary[] = [];
  const scores: Score[] = [];
  const benchmarks: BenchmarkScore[] = [];
  for (const [, inScope] of groups(all, ({ period, phase }) => `${period} ${phase}`)) {
    const horizons = groups(inScope, ({ horizon }) => horizon).sort(([a], [b]) => a - b);
    for (const [horizon, own] of horizons) {
      const found = summarise(own, horizon, pooling, basis);
      summary.push(...found.summary);
      for (const { score, usual } of pooling.frame.series > 1 ? found.rows : []) {
        if (score.id === 'benchmark') benchmarks.push(usual);
        else scores.push(score);
      }
    }
    if (horizons.length > 1) summary.push(...summarise(overHorizons(inScope), null, pooling, basis).summary);
  }
  return { summary, scores, benchmarks };
}
