import { option, periodsAYear, warning } from '../../core/index.js';
import { type Caution, cautionOn } from '../notes.js';
import type { DataColumn } from '../types.js';
import type { Part } from './recipe.js';

const SHORTEST_YEARS = 5;
/** A total return that holds less than this share of the dividends does not hold them at all. */
const LEAST_SHARE = 0.25;

interface Returns {
  readonly market: DataColumn;
  readonly capitalGain?: DataColumn;
  readonly price: DataColumn;
  readonly dividends: DataColumn;
}

/**
 * A warning if the market return leaves out dividends. In some edited copies the cells have slid left, so that the
 * return without dividends stands in its place and its own column is empty.
 */
export function missingDividends(
  { dates, frequency }: Part,
  { market, capitalGain, price, dividends }: Returns,
): Caution[] {
  const periods = periodsAYear(frequency);
  const rows: number[] = [];
  let [earned, paid] = [0, 0];
  for (let row = 1; row < dates.length; row++) {
    const before = price.values[row - 1];
    const extra = market.values[row] - (price.values[row] / before - 1);
    const dividendYield = dividends.values[row] / (periods * before);
    if (!Number.isFinite(extra + dividendYield) || Number.isFinite(capitalGain?.values[row])) continue;
    rows.push(row);
    earned += extra;
    paid += dividendYield;
  }
  if (rows.length < SHORTEST_YEARS * periods || Math.abs(earned) >= LEAST_SHARE * paid) return [];
  const shortfall = ((100 * periods * (paid - earned)) / rows.length).toFixed(1);
  return [
    cautionOn(
      [market],
      () =>
        warning(
          'no-dividends',
        )`${market.name} appears to leave out dividends from ${dates[rows[0]]} to ${dates[rows[rows.length - 1]]}, which makes the premium about ${shortfall}% a year too low; use an unedited copy of the file, or end earlier with ${option('to')}`,
    ),
  ];
}
