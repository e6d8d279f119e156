import { type Diagnostic, listNames, option, periodsAYear, warning } from '../core/index.js';
import { type Caution, cautionOn } from './notes.js';
import { matchRecipes } from './recipes/index.js';
import { headerKey } from './recipes/recipe.js';
import { leadingZeros, medianSize, movesLikeReturns } from './series.js';
import type { DataColumn, DataPanel } from './types.js';

const MISSING_CODES = [-99.99, -999, -999.99, -9999, -99999];
const RISK_FREE = /^(rf|rfree|riskfree(rate|return)?)$/;
const YIELD = /^(tbl|lty|aaa|baa|tbill|d?tb\d+(ms)?|d?gs\d+|fedfunds|dff)$|yield/;
const RETURN = /^(r|ltr|corpr|crspspvwx?|mkt(rf)?|(ex|excess)?ret[sx]?|infl(ation)?)$|return(?!index|price)|premium/;

/** Whether the header says that the column is a return, or a rate earned over the row's period. */
export function isNamedAsReturn({ name, header = name }: DataColumn): boolean {
  return RISK_FREE.test(headerKey(header)) || RETURN.test(headerKey(header)) || /(^|[_ .])ret($|[_ .])/i.test(header);
}

/** The unit that the size of a return or a rate suggests. Other columns have none. */
export function likelyUnit(column: DataColumn, periodsAYear: number, byNameOnly = false) {
  const key = headerKey(column.header ?? column.name);
  const unit = (most: number) => (medianSize(column.values) > most ? 'percent' : 'fraction');
  if (RISK_FREE.test(key)) return unit(0.5 / periodsAYear);
  if (YIELD.test(key)) return unit(0.5);
  const isReturn = isNamedAsReturn(column)
    ? column.values.some((value) => value < 0)
    : !byNameOnly && movesLikeReturns(column.values);
  return isReturn ? unit(0.3) : undefined;
}

function percentCaution(panel: DataPanel): Caution[] {
  const matches = matchRecipes(panel);
  const mixed = new Set(matches.flatMap((match) => (match.mixesUnits ? match.part.columns : [])));
  const known = new Set(matches.flatMap((match) => match.part.columns));
  const units = panel.columns
    .filter((column) => !mixed.has(column))
    .map((column) => ({ column, unit: likelyUnit(column, periodsAYear(panel.frequency), known.has(column)) }));
  const percent = units.filter(({ unit }) => unit === 'percent').map(({ column }) => column);
  const fraction =
    units.find(({ unit }) => unit === 'fraction')?.column ??
    panel.columns.find(({ aggregation }) => aggregation === 'compound');
  if (percent.length === 0 || !(fraction || percent.some(isNamedAsReturn))) return [];
  const beside = fraction ? `, beside ${fraction.name} in fractions` : '';
  const about = (names: readonly string[]): Diagnostic =>
    warning(
      'percent-suspected',
    )`${listNames(names)} may be in percent${beside}; if so, name ${names.length > 1 ? 'them' : 'it'} in ${option('percent')}`;
  return [cautionOn(percent, about)];
}

function missingCodeCautions({ columns }: DataPanel): Caution[] {
  const suspect = (some: DataColumn[], found: string, valueIn: (name: string) => string): Caution =>
    cautionOn(
      some,
      (names) =>
        warning(
          'missing-code',
        )`${found} in ${listNames(names)}; if that means missing, give ${option('missing', valueIn(names[0]))}`,
    );
  const isPadded = ({ values }: DataColumn) => {
    const zeros = Math.max(leadingZeros(values), values.at(-1) === 0 ? leadingZeros(values.toReversed()) : 0);
    return zeros > 0 && values.filter((value) => value === 0).length < 2 * zeros && new Set(values).size > 3;
  };
  const padded = columns.filter(isPadded);
  return [
    ...MISSING_CODES.flatMap((code) => {
      const coded = columns.filter(({ values }) => values.includes(code));
      return suspect(coded, `${code} appears`, () => `${code}`);
    }),
    suspect(padded, 'a long run of zeros starts or ends the series', (name) => `${name}=0`),
  ];
}

/** Likely mistakes that the reader cannot be sure of, each with the option that corrects it. */
export function findCautions(panel: DataPanel): Caution[] {
  const layouts = matchRecipes(panel).flatMap((match) => match.cautions ?? []);
  return [...layouts, ...percentCaution(panel), ...missingCodeCautions(panel)];
}
