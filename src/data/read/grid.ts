import { looksLikeDate } from '../dates/spellings.js';
import { checkSize } from '../limits.js';
import { looksLikeNumber } from './numbers.js';

/** Text, or a number that the format stored as one. */
export type RawCell = string | number;

/** The cells of a text file, a sheet or a list of records. Rows are cheapest to read in order. */
export interface Grid {
  readonly rows: number;
  row(index: number): readonly RawCell[];
  /** At least a row's first `count` cells, where that is cheaper than all of them. */
  head?(index: number, count: number): readonly RawCell[];
  /** At least the cells of a row that are stored as text, where that is cheaper than all of them. */
  texts?(index: number): readonly RawCell[];
  /** The separator, when the cells were cut from lines of text, and so may have slipped sideways. */
  readonly separator?: string;
  /** The first row is known to be the header, and every other row to be data. */
  readonly isRecords?: boolean;
  /** Nobody writes a point for thousands in it: commas separate its cells, or a program wrote them. */
  readonly hasPlainPoints?: boolean;
  /** Day counts start in 1904. */
  readonly from1904?: boolean;
  /** What a message calls a row, where that is not its number. */
  rowName?(index: number): string;
}

export const gridOf = (rows: readonly (readonly RawCell[] | undefined)[]): Grid => ({
  rows: rows.length,
  row: (index) => rows[index] ?? [],
});

/** Records under these names, as a grid whose first row is the header. */
export function recordGrid(
  names: readonly string[],
  records: number,
  cell: (record: number, column: number) => RawCell,
): Grid {
  checkSize(records, names.length);
  const head = (index: number, count = names.length) =>
    index === 0 ? names : names.slice(0, count).map((_, column) => cell(index - 1, column));
  return { rows: records + 1, row: (index) => head(index), head, isRecords: true, hasPlainPoints: true };
}

export const headOf = (grid: Grid, row: number, count: number) => grid.head?.(row, count) ?? grid.row(row);

export const cellText = (cell: RawCell | undefined): string =>
  typeof cell === 'string' ? cell.trim() : `${cell ?? ''}`;

export const isFilled = (cell: RawCell | undefined): boolean => cellText(cell) !== '';

export const isNumber = (cell: RawCell | undefined): boolean =>
  typeof cell === 'number' || looksLikeNumber(cellText(cell));

/** A date that could not be mistaken for a number, unlike 192701. */
export const isWrittenDate = (cell: RawCell | undefined): boolean => !isNumber(cell) && looksLikeDate(cellText(cell));

export const isValue = (cell: RawCell | undefined): boolean => isNumber(cell) || looksLikeDate(cellText(cell));

/** How many cells there are up to the last filled one. */
export const filledWidth = (row: readonly RawCell[]): number => row.findLastIndex(isFilled) + 1;

/** Where a row is, for a message. The first record comes after a header that the file does not have. */
export const rowName = (grid: Grid, row: number): string =>
  grid.rowName?.(row) ?? (grid.isRecords ? `record ${row}` : `row ${row + 1}`);
