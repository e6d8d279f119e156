import { type CellObject, read, SSF, set_cptable, type WorkBook } from '@e965/xlsx';
import { strToU8, zipSync } from 'fflate';
import { badInput, messageOf } from '../../core/index.js';
import { checkLimit } from '../limits.js';
import type { Grid, RawCell } from './grid.js';
import { type PlainCells, takePlainCells } from './plain-cells.js';

type SheetCells = (CellObject[] | undefined)[];

export interface Sheet {
  readonly name?: string;
  readonly hidden?: boolean;
  /** A workbook's sheet may be parsed only when this is first read. */
  readonly grid: Grid;
}

function opened<Result>(open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    throw badInput`it cannot be opened (${messageOf(error)}); save it again as .xlsx or CSV, with no password`;
  }
}

const pad = (part: number): string => String(part).padStart(2, '0');

/** A number that is formatted as a date, a time of day or both. */
function dateText(count: number, format: string, date1904: boolean): string | undefined {
  // Sums of hours fall a hair short of the hour.
  const parts = SSF.parse_date_code((Math.round(count * 86_400) + 0.01) / 86_400, { date1904 });
  if (!parts) return undefined;
  const [date, time] = [`${parts.y}-${parts.m}-${parts.d}`, `${parts.H}:${pad(parts.M)}:${pad(parts.S)}`];
  if (count < 1 && !/[dy]/i.test(format)) return time;
  return time === '0:00:00' ? date : `${date} ${time}`;
}

const formulaOf = (cell: CellObject | undefined): string | undefined => cell?.f ?? cell?.F;

/** Asking is slow, and a sheet has few formats. */
const dateFormats = new Map<string, boolean>();

function dateFormatOf(cell: CellObject | undefined): string | undefined {
  if (typeof cell?.z !== 'string') return undefined;
  if (!dateFormats.has(cell.z)) dateFormats.set(cell.z, SSF.is_date(cell.z));
  return dateFormats.get(cell.z) ? cell.z : undefined;
}

const numberCell = (value: number, dateFormat: string | undefined, date1904: boolean): RawCell =>
  (dateFormat && dateText(value, dateFormat, date1904)) || value;

function toCell(cell: CellObject, date1904: boolean, isUncalculated: boolean): RawCell {
  // A program wrote the formula, and no spreadsheet has worked it out since.
  if (formulaOf(cell) && (isUncalculated || cell.v === undefined || cell.t === 'z')) return `=${formulaOf(cell)}`;
  if (cell.t === 'e') return '#N/A';
  if (cell.v instanceof Date) return cell.v.toISOString();
  if (typeof cell.v !== 'number') return String(cell.v ?? '');
  if (!Number.isFinite(cell.v)) return String(cell.v);
  return numberCell(cell.v, dateFormatOf(cell), date1904);
}

/**
 * XlsxWriter, and so pandas, stores 0 as every formula's value and asks for them all to be worked out on opening. A
 * spreadsheet that has done so withdraws the request. These are the columns in which no formula has another value.
 */
function uncalculatedColumns(workbook: WorkBook, rows: SheetCells): boolean[] {
  const settings: { CalcPr?: { fullCalcOnLoad?: unknown }; WBProps?: unknown } = workbook.Workbook ?? {};
  const columns: boolean[] = [];
  if (!/^(1|true)$/.test(String(settings.CalcPr?.fullCalcOnLoad))) return columns;
  for (const cells of rows) {
    cells?.forEach((cell, column) => {
      if (formulaOf(cell)) columns[column] = (columns[column] ?? true) && !cell.v;
    });
  }
  return columns;
}

/** `plain` holds the cells that were kept from the parser. */
function gridOf(workbook: WorkBook, parsed: SheetCells, plain?: PlainCells): Grid {
  const from1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  const rows = Math.max(parsed.length, plain?.rows ?? 0);
  checkLimit('rows', rows);
  const uncalculated = uncalculatedColumns(workbook, parsed);
  const formats = plain?.examples.map(([row, column]) => dateFormatOf(parsed[row]?.[column])) ?? [];

  function cellsAt(at: number, count: number, numbers?: PlainCells): RawCell[] {
    const cells = parsed[at] ?? [];
    const row = new Array<RawCell>(Math.min(count, Math.max(cells.length, numbers?.widthOf(at) ?? 0))).fill('');
    numbers?.eachNumber(at, count, (column, value, style) => {
      row[column] = numberCell(value, formats[style], from1904);
    });
    for (let column = 0; column < Math.min(count, cells.length); column++) {
      if (cells[column]) row[column] = toCell(cells[column], from1904, uncalculated[column]);
    }
    return row;
  }
  return {
    rows,
    row: (at) => cellsAt(at, Number.POSITIVE_INFINITY, plain),
    head: (at, count) => cellsAt(at, count, plain),
    texts: (at) => cellsAt(at, Number.POSITIVE_INFINITY),
    from1904,
  };
}

const cellsIn = (workbook: WorkBook, name: string): SheetCells => workbook.Sheets[name]?.['!data'] ?? [];

function sheetsOf(
  workbook: WorkBook,
  gridNamed = (name: string) => gridOf(workbook, cellsIn(workbook, name)),
): Sheet[] {
  return workbook.SheetNames.flatMap((name, index) => {
    if (!workbook.Sheets[name] || workbook.Sheets[name]['!type'] === 'chart') return [];
    let grid: Grid | undefined;
    return {
      name,
      hidden: Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden),
      get grid() {
        grid ??= gridNamed(name);
        return grid;
      },
    };
  });
}

function parse(contents: Uint8Array | string): WorkBook {
  const options = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true };
  return opened(() => read(contents, { type: typeof contents === 'string' ? 'string' : 'array', ...options }));
}

/** The bytes of an .xls file, or the text of Excel 2003 XML. */
export async function readWorkbook(contents: Uint8Array | string): Promise<Sheet[]> {
  // Workbooks from before 1997 hold their text in a code page.
  set_cptable(await import('@e965/xlsx/dist/cpexcel.full.mjs'));
  return sheetsOf(parse(contents));
}

/** A sheet that holds nothing but a mark, by which it is known again. */
const standIn = (place: number): Uint8Array =>
  strToU8(
    `<worksheet><sheetData><row r="1"><c r="A1" t="str"><v>\u{e000}${place}</v></c></row></sheetData></worksheet>`,
  );

/** What unpacks each member of an .xlsx or .ods file. SheetJS checks no checksum, so it is given an archive of our own. */
export function readZippedWorkbook(members: Record<string, () => Uint8Array>): Sheet[] {
  const paths = Object.keys(members).filter((path) => /^xl\/worksheets\/[^/]+\.xml$/.test(path));
  const outline = Object.fromEntries(
    Object.entries(members).map(([path, unpack]) => [
      path,
      paths.includes(path) ? standIn(paths.indexOf(path)) : unpack(),
    ]),
  );
  const parseWith = (own = {}): WorkBook => parse(opened(() => zipSync({ ...outline, ...own }, { level: 0 })));
  const workbook = parseWith();
  return sheetsOf(workbook, (name) => {
    const cells = cellsIn(workbook, name);
    const path = paths.find((_, place) => cells[0]?.[0]?.v === `\u{e000}${place}`);
    if (path === undefined) return gridOf(workbook, cells);
    const xml = members[path]();
    const isUtf16 = xml.subarray(0, 4).includes(0);
    const plain = isUtf16 ? undefined : takePlainCells(xml);
    return gridOf(workbook, cellsIn(parseWith({ [path]: plain?.rest ?? xml }), name), plain);
  });
}
