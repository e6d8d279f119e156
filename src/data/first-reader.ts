import Papa from 'papaparse';
import { InputError } from '../core/errors.js';
import type { Panel } from '../core/panel.js';
import { sha256 } from './sha256.js';
import type { ReadOptions } from './types.js';

const monthLabel = (text: string): string => text.replace(/^(\d{4})-?(\d\d)(-\d\d)?$/, '$1-$2');

/** A panel from arrays, with monthly dates or none. */
export function panelFromColumns(
  columns: Record<string, ArrayLike<number>>,
  { dates }: { dates?: readonly string[] } = {},
): Panel {
  const built = Object.entries(columns).map(([name, values]) => ({ name, values: Float64Array.from(values) }));
  return {
    frequency: dates ? 'monthly' : 'undated',
    dates: dates?.map(monthLabel) ?? Array.from(built[0].values, (_, row) => String(row + 1)),
    columns: built,
    sources: [],
    notes: [],
  };
}

/** Reads a comma-separated monthly table whose first column is the date. */
export async function readPanel(data: Uint8Array | ArrayBuffer | Blob | string, options: ReadOptions = {}) {
  const bytes = new Uint8Array(await new Blob([data as BlobPart]).arrayBuffer());
  const [header, ...rows] = Papa.parse<string[]>(new TextDecoder().decode(bytes), { skipEmptyLines: true }).data;
  const numbers = (index: number) => rows.map((row) => Number.parseFloat(row[index].replaceAll(',', '')));
  const columns = Object.fromEntries(header.slice(1).map((name, index) => [name, numbers(index + 1)]));
  const panel = panelFromColumns(columns, { dates: rows.map((row) => row[0]) });
  return { ...panel, sources: [{ name: options.name ?? 'the data', sha256: sha256(bytes) }] };
}

/** The row of a year or month in a monthly or undated panel. */
export function findDateRow(
  { dates, frequency }: Pick<Panel, 'dates' | 'frequency'>,
  text: string,
  edge: 'first' | 'last',
): number | 'before' | 'after' {
  if (frequency === 'undated') return Number(text) < 1 ? 'before' : Number(text) > dates.length ? 'after' : +text - 1;
  const label = /^\d{4}$/.test(text) ? `${text}-${edge === 'first' ? '01' : '12'}` : monthLabel(text);
  if (!/^\d{4}-\d\d$/.test(label)) throw new InputError(`"${text}" is not a date; write it as 1947-01`);
  if (dates.includes(label)) return dates.indexOf(label);
  return label < dates[0] ? 'before' : 'after';
}
