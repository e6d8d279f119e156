import { badInput, type Diagnostic, listNames } from '../../core/index.js';
import type { ReadSettings } from '../read-settings.js';
import type { Reading } from '../types.js';
import { decodeText, startsWith } from './decode.js';
import { delimitedGrid } from './delimited.js';
import { refuseForeignFormat } from './foreign.js';
import { jsonGrid, looksLikeJson } from './json.js';
import type { Sheet } from './workbook.js';

const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const GZIP = [0x1f, 0x8b];
const PARQUET = [0x50, 0x41, 0x52, 0x31, 0x15];
const TABLE_NAME = /\.(csv|tsv|txt|dat|jsonl?|xlsx?|ods|parquet|dta|mat|rds|rdata|sas7bdat)$/i;
/** A workbook in a zip in a gzip file is as deep as real files go, and an archive can be made to hold itself. */
const MOST_LAYERS = 3;

/** A file as grids of cells. A text file has one, with no name. */
export interface OpenFile extends Pick<Reading, 'format' | 'encoding' | 'separator'> {
  readonly sheets: readonly Sheet[];
  readonly notes: readonly Diagnostic[];
}

async function openText(bytes: Uint8Array, options: ReadSettings): Promise<OpenFile> {
  const { text, encoding, notes } = decodeText(bytes, options.encoding);
  if (/^\s*<(\?xml|(ss:)?Workbook)/.test(text) && /<(\w+:)?Workbook\b/.test(text.slice(0, 4096))) {
    if (!/<\/(\w+:)?Workbook>/.test(text.slice(-4096)))
      throw badInput`the workbook is cut short; download or save it again`;
    return {
      format: 'xml',
      encoding,
      sheets: await (await import('./workbook.js')).readWorkbook(text.trimStart()),
      notes,
    };
  }
  if (/^\s*(<(!doctype|html|\?xml|table)|%PDF)/i.test(text)) {
    throw badInput`it is a web page or document, not a table; download it again, or save it as CSV or .xlsx`;
  }
  if (looksLikeJson(text)) return { format: 'json', encoding, sheets: [{ grid: jsonGrid(text) }], notes };
  const grid = delimitedGrid(text, options.separator);
  const format = grid.separator === '\t' ? 'tsv' : grid.separator === ' ' ? 'text' : 'csv';
  return { format, encoding, separator: grid.separator, sheets: [{ grid }], notes };
}

async function openArchive(bytes: Uint8Array, options: ReadSettings, layers: number): Promise<OpenFile> {
  const members = (await import('./zip.js')).listArchive(bytes).filter(({ name }) => !name.endsWith('/'));
  const names = members.map(({ name }) => name);
  const format = names.includes('mimetype') ? 'ods' : names.includes('[Content_Types].xml') && 'xlsx';
  if (format) {
    const parts: [string, () => Uint8Array][] = [];
    for (const { name, open } of members) parts.push([name, await open()]);
    return { format, sheets: (await import('./workbook.js')).readZippedWorkbook(Object.fromEntries(parts)), notes: [] };
  }
  // The French library serves each file inside a zip archive.
  const tables = members.filter(
    ({ name }) => members.length === 1 || (TABLE_NAME.test(name) && !/__MACOSX|readme/i.test(name)),
  );
  if (tables.length === 1) return openFile((await tables[0].open())(), options, layers + 1);
  throw badInput`it is an archive of ${listNames(names) || 'nothing'}; unpack it and name the file to read`;
}

/** Tells the format from the bytes, never from the name. The code for each is loaded only when it is needed. */
export async function openFile(bytes: Uint8Array, options: ReadSettings, layers = 0): Promise<OpenFile> {
  if (layers > MOST_LAYERS) throw badInput`it holds archives within archives; unpack it first`;
  if (startsWith(bytes, GZIP))
    return openFile(await (await import('./zip.js')).inflate(bytes, 'gzip'), options, layers + 1);
  if (startsWith(bytes, ZIP)) return openArchive(bytes, options, layers);
  if (startsWith(bytes, COMPOUND_FILE))
    return { format: 'xls', sheets: await (await import('./workbook.js')).readWorkbook(bytes), notes: [] };
  if (startsWith(bytes, PARQUET)) {
    return {
      format: 'parquet',
      sheets: [{ grid: await (await import('./parquet.js')).parquetGrid(bytes) }],
      notes: [],
    };
  }
  refuseForeignFormat(bytes);
  return openText(bytes, options);
}
