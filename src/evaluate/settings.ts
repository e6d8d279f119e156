import * as z from 'zod';
import { count, listOf, type Parsed, span, text } from '../core/settings.js';

export const scoreSettings = {
  recession: text
    .optional()
    .describe('A column that is 1 in recessions, to score expansions and recessions apart; none to do without')
    .meta({ value: 'COL' }),
  subPeriods: listOf(text)
    .default([])
    .describe('Parts of the evaluation period to score apart, as in 1970..1991,1992..2015')
    .meta({ value: 'FROM..TO' }),
  lags: count(0, 10_000).optional().describe('Newey-West lags in the tests (default and least: the horizon less one)'),
  hln: z.boolean().default(true).describe('Apply the Harvey-Leybourne-Newbold correction to Diebold-Mariano'),
};

export const investorSettings = {
  riskAversion: z.number().positive().default(3).describe("The investor's relative risk aversion"),
  minShare: z.number().default(0).describe('The least equity share'),
  maxShare: z.number().default(1.5).describe('The greatest equity share'),
  varianceWindow: span(2)
    .optional()
    .describe('The past periods whose variance the investor uses (default: 5y)')
    .meta({ value: 'SPAN' }),
  variance: z
    .enum(['centred', 'uncentred'])
    .default('centred')
    .describe('Whether that variance is about the mean, or the mean square'),
  cost: z.number().min(0).max(1).default(0).describe('The proportional cost of trading, as a fraction: 0.005 is 50 bp'),
};

/** What scoring needs of a resolved study. */
export interface ScoreSettings extends Parsed<typeof investorSettings> {
  readonly varianceWindow: number;
  readonly horizon: number;
  readonly lags: number;
  readonly hln: boolean;
}
