import type { Column, Panel } from '../core/panel.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ['point', 'comma'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** Every option settles something that the reader otherwise works out, or stops to ask. */
export interface ReadOptions {
  /** What messages call the file. */
  readonly name?: string;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string;
  /** One of several stacked tables, by words of its title or by number from 1. */
  readonly table?: string;
  /** The sheet of a workbook or the table of any other file, for callers that do not know which they have. */
  readonly part?: string;
  /** The column that holds the dates, or `none` to take the rows in order. */
  readonly dateColumn?: string;
  /** How to read `01/02/2003`. */
  readonly dateOrder?: DateOrder;
  /** How to read `1,234` and `1.234`. */
  readonly decimal?: DecimalMark;
  /** The cell separator of a text file: a character, `tab` or `space`. */
  readonly separator?: string;
  /** A WHATWG encoding label, such as `windows-1250`. */
  readonly encoding?: string;
  /** Further cells that mean missing, such as `-99.99`, or `volume=0` for one column. */
  readonly missing?: readonly string[];
  /** Columns to divide by 100, or `['all']`. */
  readonly percent?: readonly string[];
  /** Columns that hold simple returns, and so compound when periods are aggregated; `['all']` or `['none']`. */
  readonly returns?: readonly string[];
}

/** How a column's values over several periods become one. */
export type Aggregation = 'compound' | 'excess' | 'sum' | 'last' | 'any';

/** A column that remembers what its file said about it, so that recipes still apply after a join. */
export interface DataColumn extends Column {
  /** Which of the joined panels it came from; 0 when absent. */
  readonly part?: number;
  /** Its name in its own file, when a join had to rename it. */
  readonly header?: string;
  /** The layout of its file, where that shows only outside the header. */
  readonly layout?: 'french' | 'fred';
  /** FRED-MD's transform code, while it is still to be applied. */
  readonly transform?: number;
  readonly aggregation?: Aggregation;
}

/** Consecutive rows of a file that gave no data. Rows count from 1. */
export interface SkippedRows {
  readonly first: number;
  readonly last: number;
  readonly reason: 'above the data' | 'below the data' | 'text between the rows' | 'no date';
}

/** How one file was understood. */
export interface Reading {
  readonly name: string;
  readonly format: 'csv' | 'tsv' | 'text' | 'json' | 'xlsx' | 'xls' | 'ods';
  readonly encoding?: string;
  readonly separator?: string;
  readonly decimal?: DecimalMark;
  readonly sheet?: string;
  readonly sheets: readonly string[];
  readonly table?: string;
  readonly tables: readonly string[];
  readonly dateColumn?: string;
  readonly skipped: readonly SkippedRows[];
}

export interface DataPanel extends Panel {
  readonly columns: readonly DataColumn[];
  readonly readings?: readonly Reading[];
}

/** A panel with an account of each file behind it. */
export interface ReadPanel extends DataPanel {
  readonly readings: readonly Reading[];
}
