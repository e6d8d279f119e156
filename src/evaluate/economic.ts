import { meanOf, varianceOf } from '../core/numbers.js';
import { exp, expm1, log1p, power } from '../engine/elementary.js';
import { withPlan } from '../engine/plan.js';
import type { ScoreSettings } from './settings.js';

/** A `Market`, copied out. */
export interface MarketPath {
  readonly excess: Float64Array;
  readonly rate: Float64Array;
  readonly tolerance: Float64Array;
}

/** What an investor does with a forecast, date by date. */
export interface Strategy {
  readonly forecast: Float64Array;
  readonly shares: Float64Array;
  /** The share of wealth bought or sold. */
  readonly trades: Float64Array;
  /** 1 where the switching strategy moves between stocks and bills. */
  readonly switches: Float64Array;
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

/** The first position is taken for free. At a horizon h, each position follows the one taken h rows before. */
export function followForecast(forecast: Float64Array, market: MarketPath, settings: ScoreSettings): Strategy {
  const { horizon, minShare, maxShare } = settings;
  const shares = withPlan((plan) => {
    const out = plan.vector(forecast.length);
    const inputs = [plan.vector(forecast), plan.vector(market.tolerance)] as const;
    plan.kernels.equityShares(0, forecast.length, ...inputs, minShare, maxShare, out);
    return plan.read(out, 0, forecast.length);
  });
  const trades = new Float64Array(forecast.length);
  const switches = new Float64Array(forecast.length);
  for (let row = horizon; row < forecast.length; row++) {
    const before = row - horizon;
    const bills = 1 + market.rate[before];
    const drifted =
      (shares[before] * (bills + market.excess[before])) / (bills + shares[before] * market.excess[before]);
    trades[row] = Math.abs(shares[row] - drifted);
    switches[row] = Number(forecast[row] > 0 !== forecast[before] > 0);
  }
  return { forecast, shares, trades, switches };
}

/** NaN if the portfolio is ever wiped out. */
function powerCertaintyEquivalent(returns: Float64Array, aversion: number): number {
  const logs = returns.map((value) => (value > -1 ? log1p(value) : Number.NaN));
  if (aversion === 1) return expm1(meanOf(logs));
  return power(meanOf(logs.map((value) => exp((1 - aversion) * value))), 1 / (1 - aversion)) - 1;
}

/** The annual Sharpe ratio of excess returns that each cover 1 / `perYear` of a year. */
export function sharpeRatio(excess: Float64Array, perYear: number): number {
  return (Math.sqrt(perYear) * meanOf(excess)) / Math.sqrt(varianceOf(excess));
}

/** What is undefined is NaN. */
export function portfolioScores(
  strategy: Strategy,
  market: MarketPath,
  settings: ScoreSettings,
  periodsAYear: number,
): PortfolioScores {
  const { riskAversion, minShare, maxShare, cost } = settings;
  const perYear = periodsAYear / settings.horizon;
  const { excess, rate } = market;
  const utilityWith = (certain: Float64Array): number =>
    withPlan((plan) => {
      const out = plan.vector(1);
      const returns = [plan.vector(excess), plan.vector(certain)] as const;
      const signals = [plan.columns([plan.vector(strategy.forecast)]), plan.vector(market.tolerance)] as const;
      plan.kernels.utilities(0, excess.length, ...returns, ...signals, minShare, maxShare, riskAversion, out);
      return perYear * plan.read(out, 0, 1)[0];
    });
  const earned = excess.map((value, row) => strategy.shares[row] * value);
  const switched = excess.map((value, row) => (strategy.forecast[row] > 0 ? value : 0) - cost * strategy.switches[row]);
  const total = earned.map((value, row) => value + rate[row]);
  return {
    utility: utilityWith(rate),
    netUtility: utilityWith(rate.map((value, row) => value - cost * strategy.trades[row])),
    powerUtility: perYear * powerCertaintyEquivalent(total, riskAversion),
    sharpe: sharpeRatio(earned, perYear),
    turnover: meanOf(strategy.trades),
    switchingGain: perYear * (meanOf(switched) - meanOf(excess)),
    switchingSharpe: sharpeRatio(switched, perYear),
  };
}
