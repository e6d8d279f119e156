import { listNames, note, type TargetType, warning } from '../../core/index.js';
import { cautionOn, noteOn } from '../notes.js';
import { isPresent, lag, leadingZeros, spread } from '../series.js';
import type { DataColumn } from '../types.js';
import { missingDividends } from './dividends.js';
import { marketPremium, PREDICTORS, type PredictorName, SIGNS, valuationRatios } from './premium.js';
import { aggregateAs, type Built, headerKey, type Part, RAW, type Recipe, type RecipeSettings } from './recipe.js';
import { ownRate, timeRiskFree } from './risk-free.js';

/** Each input's headers: Goyal's short ones, old and new, then the sentences of Rapach's and Neely's workbooks. */
const HEADERS = {
  price: ['index', 'price', /^sp500(price)?index$/],
  dividends: ['d12', /^12month.*dividends$/],
  earnings: ['e12', /^12month.*earnings$/],
  bm: ['bm', /booktomarket/],
  tbl: ['tbl', /treasurybillyield/],
  aaa: ['aaa', /aaarated/],
  baa: ['baa', /baarated/],
  lty: ['lty', /governmentbondyield/],
  ntis: ['ntis', /netequityexpansion/],
  riskFree: ['rfree', 'riskfreerate'],
  infl: ['inflraw', 'infl', /inflationrate/],
  ltr: ['ltr', /governmentbondreturn/],
  corpr: ['corpr', /corporatebondreturn/],
  svar: ['svar', /sumofsquareddaily/],
  market: ['crspspvw', 'ret', /^crsp.*return(with|including)?(dividends)?$/],
  capitalGain: ['crspspvwx', 'retx', /^crsp.*excludingdividends$/],
  volume: ['volume', /indexvolume$/],
  recession: [/recession.*peak/, /recession/, 'usrec'],
} as const;

type Inputs = Partial<Record<keyof typeof HEADERS, DataColumn>>;
type Complete = Inputs & Record<'price' | 'dividends' | 'market' | 'riskFree', DataColumn>;

/** Columns of the 2024 layout that its authors estimated on the whole sample. */
const FULL_SAMPLE = ['cay', 'pce', 'ogap', 'sntm', 'fbm', 'tchi', 'shtint'];

/** What each predictor is as a target, and the inputs that it is built from. */
const MEANINGS: Record<PredictorName, readonly [TargetType, ...(keyof Inputs)[]]> = {
  dp: ['level', 'price', 'dividends'],
  dy: ['level', 'price', 'dividends'],
  ep: ['level', 'price', 'earnings'],
  de: ['level', 'dividends', 'earnings'],
  svar: ['variance', 'svar'],
  bm: ['level', 'bm'],
  ntis: ['level', 'ntis'],
  tbl: ['rate', 'tbl'],
  lty: ['rate', 'lty'],
  ltr: ['return', 'ltr'],
  tms: ['rate', 'lty', 'tbl'],
  dfy: ['rate', 'baa', 'aaa'],
  dfr: ['return', 'corpr', 'ltr'],
  infl: ['growth', 'infl'],
};

function predictorValues(inputs: Complete): Record<PredictorName, Float64Array | undefined> {
  const { price, dividends, earnings } = inputs;
  const gap = (left?: DataColumn, right?: DataColumn) => left && right && spread(left.values, right.values);
  return {
    ...valuationRatios(price.values, dividends.values, earnings?.values),
    svar: inputs.svar?.values,
    bm: inputs.bm?.values,
    ntis: inputs.ntis?.values,
    tbl: inputs.tbl?.values,
    lty: inputs.lty?.values,
    ltr: inputs.ltr?.values,
    tms: gap(inputs.lty, inputs.tbl),
    dfy: gap(inputs.baa, inputs.aaa),
    dfr: gap(inputs.corpr, inputs.ltr),
    // A period's inflation is published during the next one.
    infl: inputs.infl && lag(inputs.infl.values),
  };
}

/** Some copies write 0 before a series starts. None of these series is ever 0 for long once it has. */
function withoutZeroPadding(inputs: Complete): { inputs: Complete; padded: string[] } {
  const cleared = Object.entries(inputs).flatMap(([input, column]) => {
    const zeros = column && input !== 'recession' ? leadingZeros(column.values) : 0;
    return zeros > 0 ? [[input, { ...column, values: column.values.slice().fill(Number.NaN, 0, zeros) }] as const] : [];
  });
  return { inputs: { ...inputs, ...Object.fromEntries(cleared) }, padded: cleared.map(([, column]) => column.name) };
}

function build(part: Part, written: Complete, settings: RecipeSettings): Built {
  const { inputs, padded } = withoutZeroPadding(written);
  const { price, dividends, earnings } = inputs;
  const riskFree = timeRiskFree(part, inputs.riskFree, inputs.tbl?.values, settings.riskFreeTiming);
  const premium = marketPremium(inputs.market.values, riskFree.earned, settings.premium);
  const values = predictorValues(inputs);
  const namesOf = (...keys: (keyof Inputs)[]): string[] => keys.flatMap((key) => inputs[key]?.name ?? []);
  const predictors = PREDICTORS.flatMap((name) => {
    const column = values[name];
    const [type, ...keys] = MEANINGS[name];
    return column?.some(isPresent) ? [{ name, values: column, type, inputs: namesOf(...keys) }] : [];
  });
  const names = predictors.map(({ name }) => name);
  const absent = PREDICTORS.filter((name) => !names.includes(name));
  return {
    columns: [
      ...premium.columns.map((column) => ({ ...column, inputs: namesOf('market', 'riskFree') })),
      ...predictors,
      { name: 'rf', values: riskFree.earned, type: 'rate', inputs: namesOf('riskFree') },
      { name: 'rf-next', values: riskFree.coming },
    ],
    roles: {
      ...premium.roles,
      riskFree: 'rf',
      predictors: names,
      signs: Object.fromEntries(names.map((name) => [name, SIGNS[name]])),
      recession: inputs.recession?.name,
      parts: earnings && {
        price: price.name,
        dividends: dividends.name,
        earnings: earnings.name,
        comingRate: 'rf-next',
      },
      price: price.name,
      volume: inputs.volume?.name,
      unlagged: inputs.infl && { infl: inputs.infl.name === 'infl' ? `infl${RAW}` : inputs.infl.name },
    },
    notes: [
      note('risk-free-timing')`${riskFree.note}`,
      ...noteOn(note('zero-padding'), padded, 'zeros before the series starts were read as missing in'),
      ...noteOn(note('absent-predictors'), absent, 'the file lacks the inputs of these Goyal-Welch predictors:'),
    ],
  };
}

export const goyalWelch: Recipe = (part) => {
  const inputs: Inputs = Object.fromEntries(
    Object.entries(HEADERS).map(([input, headers]) => [input, part.find(...headers)]),
  );
  const { price, dividends, market, riskFree, tbl } = inputs;
  if (!price || !dividends || !market || !riskFree) return undefined;
  const fullSample = part.columns.filter(({ name }) => FULL_SAMPLE.includes(headerKey(name)));
  return {
    recipe: 'goyal-welch',
    cautions: [
      cautionOn(
        fullSample,
        (names) =>
          warning('full-sample')`these were estimated on the whole sample, so they look ahead: ${listNames(names)}`,
      ),
      ...missingDividends(part, { ...inputs, price, dividends, market }),
    ],
    aggregations: {
      ...aggregateAs('last', Object.values(inputs)),
      ...aggregateAs('compound', [market, inputs.capitalGain, riskFree, inputs.infl, inputs.ltr, inputs.corpr]),
      ...aggregateAs('sum', [inputs.svar, inputs.volume, part.find('d3'), part.find('e3')]),
      ...aggregateAs('any', [inputs.recession]),
    },
    beforeAggregation: () => (tbl && !part.find('rfreeown') ? [ownRate(part, riskFree, tbl.values)] : []),
    build: (settings) => build(part, { ...inputs, price, dividends, market, riskFree }, settings),
  };
};
