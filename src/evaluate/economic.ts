import { offset, Series, type Vector } from '../engine/index.js';
import { type ForecastSet, inScratch, rowsOf } from './forecast-set.js';
import { type PortfolioTests, sharpeTest, utilityMargin } from './portfolio-tests.js';
import { utilities } from './statistics.js';

/** What an investor does with a forecast, date by date. */
export interface Strategy {
  readonly shares: Series;
  /** The share of wealth bought or sold. */
  readonly trades: Series;
  /** 1 where the switching strategy moves between stocks and bills. */
  readonly switches: Series;
}

/** Returns and utilities are a year's. */
export interface PortfolioScores {
  /** The mean-variance certainty equivalent, before and after trading costs. */
  readonly utility: number;
  readonly netUtility: number;
  /** The same portfolio's certainty equivalent under power utility. */
  readonly powerUtility: number;
  readonly sharpe: number;
  /** The mean share of wealth traded in a period. */
  readonly turnover: number;
  /** The mean return, after costs, of holding stocks when the forecast is positive and bills otherwise, less that of always holding stocks. */
  readonly switchingGain: number;
  readonly switchingSharpe: number;
}

function sharesOf(set: ForecastSet, signal: Vector): Series {
  const { plan, first, end, settings, investor } = set;
  const out = plan.vector(end);
  plan.kernels.equityShares(first, end, signal, investor.tolerance, settings.minShare, settings.maxShare, out);
  return rowsOf(set, out);
}

/** The share of wealth that an investor who follows a signal puts in equities, in each of the set's rows. Only a return has one. */
export function equityShares(set: ForecastSet, signal: Vector): Float64Array {
  if (set.type !== 'return') return new Float64Array(set.end - set.first).fill(Number.NaN);
  return inScratch(set, (own) => sharesOf(own, signal).read());
}

/** The first position is taken for free. At a horizon h, each position follows the one taken h rows before. */
export function followSignal(set: ForecastSet, signal: Vector): Strategy {
  const {
    plan,
    first,
    investor,
    settings: { horizon },
  } = set;
  const [shares, isIn] = [sharesOf(set, signal), rowsOf(set, signal).above0()];
  const [trades, switches] = plan.vectors(2, shares.length).map((vector) => new Series(plan, vector, shares.length));
  const [excess, rate] = [offset(investor.excess, first), offset(investor.rate, first)];
  plan.kernels.tradedShares(shares.length, shares.vector, excess, rate, horizon, trades.vector);
  const moves = isIn.part(horizon).minus(isIn).squared();
  plan.kernels.setScaled(switches.part(horizon).vector, 1, moves.vector, moves.length);
  return { shares, trades, switches };
}

/** The annual Sharpe ratio of excess returns that each cover 1 / `perYear` of a year. */
export const sharpeRatio = (excess: Series, perYear: number): number =>
  (Math.sqrt(perYear) * excess.mean()) / Math.sqrt(excess.centred().dot() / (excess.length - 1));

const NO_PORTFOLIO: PortfolioScores = {
  utility: NaN,
  netUtility: NaN,
  powerUtility: NaN,
  sharpe: NaN,
  turnover: NaN,
  switchingGain: NaN,
  switchingSharpe: NaN,
};

/** What is undefined is NaN. */
export function portfolioScores(set: ForecastSet, signal: Vector, strategy: Strategy): PortfolioScores {
  if (set.type !== 'return') return NO_PORTFOLIO;
  const { riskAversion, cost, periodsAYear, horizon } = set.settings;
  const perYear = periodsAYear / horizon;
  const [forecast, excess, rate] = [signal, set.investor.excess, set.investor.rate].map((values) =>
    rowsOf(set, values),
  );
  const utilityAfter = (charge: number): number =>
    set.plan.scratch((plan) => {
      const certain = charge ? offset(rate.minus(strategy.trades, charge).vector, -set.first) : set.investor.rate;
      const out = utilities({ ...set, plan, investor: { ...set.investor, rate: certain, signals: [signal] } });
      plan.run();
      return perYear * plan.read(out, 0, 1)[0];
    });
  const earned = strategy.shares.times(excess);
  const switched = forecast.above0().times(excess).minus(strategy.switches, cost);
  const total = earned.plus(rate);
  return {
    utility: utilityAfter(0),
    netUtility: utilityAfter(cost),
    powerUtility: perYear * set.plan.kernels.powerEquivalent(total.length, total.vector, riskAversion),
    sharpe: sharpeRatio(earned, perYear),
    turnover: strategy.trades.mean(),
    switchingGain: perYear * (switched.mean() - excess.mean()),
    switchingSharpe: sharpeRatio(switched, perYear),
  };
}

/** Tests of a strategy's lead of `gain` a year over the `usual` one. */
export function portfolioTests(set: ForecastSet, own: Strategy, usual: Strategy, gain: number): PortfolioTests {
  if (set.type !== 'return') return { utilityGainLower: NaN, utilityGainUpper: NaN, sharpeDifferenceP: NaN };
  const { plan, settings, investor } = set;
  const [excess, rate] = [rowsOf(set, investor.excess), rowsOf(set, investor.rate)];
  const [ours, theirs] = [own, usual].map(({ shares }) => shares.times(excess));
  const margin =
    (settings.periodsAYear / settings.horizon) * utilityMargin(plan, settings, ours.plus(rate), theirs.plus(rate));
  return {
    utilityGainLower: gain - margin,
    utilityGainUpper: gain + margin,
    sharpeDifferenceP: sharpeTest(plan, settings, ours, theirs)[1],
  };
}
