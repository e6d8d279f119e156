// Tables with several rows a period: series stacked on one another, or revisions of one.

import { badInput, type Diagnostic, listNames, type Message, note, option, periodNoun, say } from '../../core/index.js';
import type { DateSequence } from '../dates/calendar.js';
import { checkSize } from '../limits.js';
import type { ReadSettings } from '../read-settings.js';
import type { DataColumn } from '../types.js';
import { claimName } from '../unique.js';
import { type Labels, readLabels } from './columns.js';
import { isNumber } from './grid.js';
import { cleanName } from './header.js';
import type { RawTable } from './tables.js';

type Calendar = Pick<DateSequence, 'frequency' | 'dates' | 'order'>;

const KEEPING = say`${option('keep', 'first')} or ${option('keep', 'last')}`;
const MOST_KEYS_TRIED = 40;

/** The rows, in date order, that have the same date and labels as an earlier one. */
function repeatedRows({ dates, order }: Calendar, keys: readonly Labels[]): number[] {
  const seen = new Set<string>();
  return [...dates.keys()].filter((row) => {
    if (dates[row] !== dates[row - 1]) seen.clear();
    const key = keys.map(({ codes }) => codes[order[row]]).join();
    return seen.size === seen.add(key).size;
  });
}

/** The columns of words or whole numbers that tell a date's rows apart. Fewer are tried first, and words before numbers. */
function findKeys(
  table: RawTable,
  rows: readonly number[],
  calendar: Calendar,
  dateColumns: readonly number[],
): Labels[] {
  const named = [...table.names.keys()].filter((column) => table.names[column] && !dateColumns.includes(column));
  const isLabel = (text: string) => !isNumber(text) || /^-?\d+$/.test(text);
  const candidates = readLabels(table, named.slice(0, MOST_KEYS_TRIED), rows)
    .filter(({ texts }) => texts.length > 1 && texts.length <= rows.length / 2 && texts.every(isLabel))
    .sort((a, b) => Number(a.texts.every(isNumber)) - Number(b.texts.every(isNumber)));
  const suffices = (keys: readonly Labels[]) => repeatedRows(calendar, keys).length === 0;
  const single = candidates.find((key) => suffices([key]));
  if (single) return [single];
  if (!suffices(candidates)) return [];
  return candidates.reduceRight((keys, key) => {
    const fewer = keys.filter((other) => other !== key);
    return suffices(fewer) ? fewer : keys;
  }, candidates);
}

/** How to get one row a period out of a table that has several. It ends a sentence. */
export function repeatRemedy(...table: Parameters<typeof findKeys>): Message {
  const keys = findKeys(...table);
  if (keys.length === 0) return say`, or choose among them with ${KEEPING}`;
  const choice = keys.flatMap(({ name, texts, codes }) => say` ${option('where', `${name}=${texts[codes[0]]}`)}`);
  const all = keys.length === 1 ? say`, or give each its own columns with ${option('unstack', keys[0].name)}` : '';
  const names = listNames(keys.map(({ name }) => name));
  return say`: the table stacks series by ${names}, so choose one, as in${choice}${all}`;
}

/** For each series, the row as written that each period takes, or -1. */
function rowsBySeries(
  { dates, order }: Calendar,
  periods: number,
  series: Labels | undefined,
  keep: ReadSettings['keep'],
) {
  const taken = Array.from(series?.texts ?? [''], () => new Int32Array(periods).fill(-1));
  let period = -1;
  order.forEach((position, row) => {
    if (dates[row] !== dates[row - 1]) period++;
    const rows = taken[series?.codes[position] ?? 0];
    if (rows[period] < 0 || keep === 'last') rows[period] = position;
  });
  return taken;
}

function valuesAt(values: Float64Array, rows: Int32Array): Float64Array {
  const taken = new Float64Array(rows.length).fill(Number.NaN);
  for (let period = 0; period < rows.length; period++) if (rows[period] >= 0) taken[period] = values[rows[period]];
  return taken;
}

/** The one series that they all are, if they agree wherever two have a value, as a world interest rate would. */
function commonSeries(all: readonly Float64Array[]): Float64Array | undefined {
  let shared = 0;
  const common = all[0].slice();
  for (const values of all.slice(1)) {
    for (let period = 0; period < common.length; period++) {
      if (Number.isNaN(common[period])) common[period] = values[period];
      else if (values[period] === common[period]) shared++;
      else if (!Number.isNaN(values[period])) return undefined;
    }
  }
  return shared > 1 ? common : undefined;
}

function unstacked(columns: readonly DataColumn[], { texts }: Labels, taken: readonly Int32Array[]): DataColumn[] {
  const names = new Set<string>();
  return columns.flatMap((column) => {
    const all = taken.map((rows) => valuesAt(column.values, rows));
    const common = columns.length > 1 && commonSeries(all);
    if (common) return [{ ...column, name: claimName(column.name, names), values: common }];
    const { name: variable } = column;
    return texts.map(cleanName).map((series, at) => {
      const name = claimName(`${variable}_${series}`, names);
      return { ...column, name, stacked: { variable, series }, values: all[at] };
    });
  });
}

/** Columns in the file's order of rows, as columns with one row a period, oldest first: one for each of the `series`. */
export function oneRowAPeriod(
  columns: readonly DataColumn[],
  calendar: Calendar,
  series: Labels | undefined,
  keep: ReadSettings['keep'],
): { dates: string[]; columns: DataColumn[]; notes: Diagnostic[] } {
  const dates = calendar.dates.filter((date, row) => date !== calendar.dates[row - 1]);
  checkSize(dates.length, columns.length * (series?.texts.length ?? 1));
  const nameless = series?.codes.indexOf(series.texts.indexOf('')) ?? -1;
  if (nameless >= 0) {
    throw badInput`a row for ${calendar.dates[calendar.order.indexOf(nameless)]} has no ${series?.name}; fill it in, or choose the series with ${option('where')}`;
  }
  const repeated = dates.length < calendar.dates.length ? repeatedRows(calendar, series ? [series] : []) : [];
  const notes: Diagnostic[] = [];
  if (repeated.length > 0) {
    const [row] = repeated;
    if (!keep) {
      throw badInput`${calendar.dates[row]} appears twice for ${series?.texts[series.codes[calendar.order[row]]]}; choose among its rows with ${KEEPING}, or by another column with ${option('where')}`;
    }
    notes.push(
      note('kept')`the ${keep} row of each ${periodNoun(calendar.frequency)} was kept, and ${repeated.length} left out`,
    );
  }
  const taken = rowsBySeries(calendar, dates.length, series, keep);
  if (!series)
    return {
      dates,
      notes,
      columns: columns.map((column) => ({ ...column, values: valuesAt(column.values, taken[0]) })),
    };
  notes.push(
    note('unstacked')`each ${series.name} has its own columns, named as in ${columns[0]?.name}_${series.texts[0]}`,
  );
  return { dates, notes, columns: unstacked(columns, series, taken) };
}
