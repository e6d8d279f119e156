// Nearly every cell of a large worksheet is a bare number or is empty. Taking those out of its XML first leaves the
// general parser little to do. assembly/text/cells.ts gives the layouts.

import { concatBytes } from '@noble/hashes/utils.js';
import { range } from '../../core/index.js';
import { COUNT, type Plan, withPlan } from '../../engine/index.js';

export interface PlainCells {
  /** The XML that is left. */
  readonly rest: Uint8Array;
  /** One more than the last row that has a plain cell. */
  readonly rows: number;
  /** One more than the last column of the row that has one. */
  widthOf(row: number): number;
  /** Gives `put` each number in the row's first `count` columns. */
  eachNumber(row: number, count: number, put: (column: number, value: number, style: number) => void): void;
  /** For each style, a number that is still in the XML, so that the parser says what its format is. */
  readonly examples: readonly (readonly [row: number, column: number])[];
}

const PIECE_BYTES = 2 ** 16;
const [COLUMN_BITS, MOST_STYLES] = [15, 2 ** 16];
const [SHORTEST_CELL, SHORTEST_NUMBER] = ['<c r="A1"/>'.length, '<c r="A1"><v>1</v></c>'.length];
const TAG = '<'.charCodeAt(0);

function scan(plan: Plan, xml: Uint8Array): PlainCells | undefined {
  const [counts, firsts] = [plan.integers(2), plan.integers(2 * MOST_STYLES)];
  const starts = plan.integers(3 * Math.ceil(xml.length / SHORTEST_CELL));
  const most = Math.ceil(xml.length / SHORTEST_NUMBER);
  const [places, values] = [plan.integers(most), plan.vector(most)];
  const kept: Uint8Array[] = [];
  for (let from = 0, to = 0; from < xml.length; from = to) {
    const tag = xml.indexOf(TAG, from + PIECE_BYTES);
    to = tag < 0 ? xml.length : tag;
    const piece = xml.subarray(from, to);
    const left = plan.scratch(() => {
      const room = plan.vector(Math.ceil(piece.length / 8));
      plan.writeLine(room, piece);
      const length = plan.kernels.takeCells(room, piece.length, counts, firsts, starts, places, values);
      return length < 0 ? undefined : plan.readBytes(room, length);
    });
    if (!left) return undefined;
    kept.push(left);
  }
  const found = plan.readIntegers(counts, 0, 2);
  const [rowCount, count] = [found[COUNT.rows], found[COUNT.numbers]];
  const [rows, columns, numbers] = [
    plan.readIntegers(starts, 0, 3 * rowCount),
    plan.readIntegers(places, 0, count),
    plan.read(values, 0, count),
  ];
  let styles = 0;
  for (let at = 0; at < count; at++) styles = Math.max(styles, (columns[at] >> COLUMN_BITS) + 1);
  const examples = plan.readIntegers(firsts, 0, 2 * styles);
  const records = new Map<number, number>();
  for (let at = 0; at < rows.length; at += 3) records.set(rows[at], at);
  return {
    rest: concatBytes(...kept),
    rows: (rows.at(-3) ?? -1) + 1,
    widthOf: (row) => (records.has(row) ? rows[(records.get(row) as number) + 1] : 0),
    eachNumber(row, limit, put) {
      const record = records.get(row);
      if (record === undefined) return;
      for (let at = rows[record + 2], end = record + 3 < rows.length ? rows[record + 5] : count; at < end; at++) {
        const column = columns[at] & ((1 << COLUMN_BITS) - 1);
        if (column < limit) put(column, numbers[at], columns[at] >> COLUMN_BITS);
      }
    },
    examples: range(0, styles).map((style) => [examples[2 * style], examples[2 * style + 1] - 1]),
  };
}

/** Undefined if the sheet must be parsed whole. */
export const takePlainCells = (xml: Uint8Array): PlainCells | undefined => withPlan((plan) => scan(plan, xml));
