import Papa from 'papaparse';
import { badInput, option } from '../../core/index.js';
import { checkLimit, LIMITS } from '../limits.js';
import { type Grid, isValue } from './grid.js';

/** A comma comes late because it also turns up inside the numbers of files that use the others. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SEPARATOR_NAMES: Readonly<Record<string, string>> = { tab: '\t', '\\t': '\t', space: ' ' };
const BLOCK_LENGTH = 1 << 14;
const SNIFFED_ROWS = 300;

function splitRows(text: string, separator: string): { rows: string[][]; brokenRow?: number } {
  if (separator === ' ') {
    const cells = (line: string) => (line.match(/"[^"]*"|[^ \t]+/g) ?? []).map((cell) => cell.replace(/^"|"$/g, ''));
    return { rows: text.split('\n').map(cells) };
  }
  // Papa Parse takes a quote as an opening one only straight after the separator.
  const tight = text.includes(`${separator} "`) ? text.replaceAll(`${separator} "`, `${separator}"`) : text;
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter: separator, newline: '\n' });
  return { rows: data.length > 0 ? data : [['']], brokenRow: errors[0]?.row };
}

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The separator that gives the most rows with several cells and a number or date among them. */
function detectSeparator(text: string): string {
  const sample = text
    .slice(0, 16 * BLOCK_LENGTH)
    .split('\n', SNIFFED_ROWS)
    .join('\n');
  // One name over numbers like `1,5` is a column with decimal commas.
  if (/^[^,\n]*\p{L}[^,\n]*(\n-?\d+(,\d+)?)+\n*$/u.test(sample)) return ';';
  const scores = SEPARATORS.map((separator) =>
    sample.includes(separator) || (separator === ' ' && /["\t]/.test(sample))
      ? splitRows(sample, separator).rows.filter((row) => row.length > 1 && row.some(isValue)).length
      : 0,
  );
  const best = Math.max(...scores);
  // In a file of one column, only a stray line or two is cut by anything.
  const valueLines = sample.split('\n').filter((line) => !line.includes(',') && isValue(line)).length;
  return best > valueLines ? SEPARATORS[scores.findIndex((score) => score >= best / 2)] : ',';
}

/** Cuts the text into runs of whole rows. A line break inside quotes does not end a row. */
function* blocksOf(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    let quotes = 0;
    let from = start;
    do {
      end = text.indexOf('\n', from + BLOCK_LENGTH);
      if (end < 0) end = text.length;
      quotes += countOf('"', text.slice(from, end));
      from = end;
    } while (quotes % 2 === 1 && end < text.length);
    yield text.slice(start, end);
  }
}

/** Rows that can be cut at every line break and separator, so that a row's first cells cost no more than they must. */
interface Block {
  readonly text: string;
  readonly separator: string;
  readonly firstRow: number;
}

/** Text with quotes is parsed once, and written out again with a separator that no text holds. */
function plainBlock(text: string, separator: string, firstRow: number): Block {
  if (separator !== ' ' && !text.includes('"')) return { text, separator, firstRow };
  const { rows, brokenRow } = splitRows(text, separator);
  if (brokenRow !== undefined) {
    throw badInput`row ${firstRow + brokenRow + 1} has a quotation mark out of place; close or remove it`;
  }
  return { text: rows.map((cells) => cells.join('\0').replaceAll('\n', ' ')).join('\n'), separator: '\0', firstRow };
}

/** The first `count` cells of a line. On short lines this is faster than `split`. */
function cutLine(line: string, separator: string, count = Number.POSITIVE_INFINITY): string[] {
  const cells: string[] = [];
  for (let start = 0; start <= line.length && cells.length < count; ) {
    const found = line.indexOf(separator, start);
    const end = found < 0 ? line.length : found;
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  return cells;
}

/** Refuses too large a table from its count of lines and the width of the middle one, before any work on the rest. */
function checkWrittenSize(text: string, separator: string): void {
  // Every cell takes a character, so shorter text can pass the limit only by rows that are cut short.
  if (text.length <= LIMITS.cells) return;
  const start = text.lastIndexOf('\n', text.length >> 1) + 1;
  const [middle] = text.slice(start, start + 64 * BLOCK_LENGTH).split('\n', 1);
  checkLimit('cells', countOf('\n', text) * splitRows(middle, separator).rows[0].length);
}

/** Separated text as a grid. A row is cut into cells only when asked for: cells take several times the text's memory. */
export function delimitedGrid(written: string, asked?: string): Grid & { separator: string } {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS programs end a file with Ctrl-Z.
  const lines = written.replace(/\r\r?\n?/g, '\n').replace(/\x1a\n?$/, '');
  const declared = /^"?sep=(.)"?[,;\t]*$/im.exec(lines.slice(0, lines.indexOf('\n') + 1));
  const body = declared ? lines.slice(declared[0].length) : lines;
  const separator = asked ? (SEPARATOR_NAMES[asked] ?? asked) : (declared?.[1] ?? detectSeparator(body));
  if (separator.length !== 1 || '"\n\r'.includes(separator)) {
    throw badInput`"${separator}" cannot separate cells; give ${option('separator')} one character, tab or space`;
  }

  checkWrittenSize(body, separator);
  const blocks: Block[] = [];
  let rows = 0;
  for (const text of blocksOf(body)) {
    const block = plainBlock(text, separator, rows);
    blocks.push(block);
    rows += countOf('\n', block.text) + 1;
    checkLimit('rows', rows);
    checkLimit('columns', countOf(block.separator, block.text.split('\n', 1)[0]) + 1);
  }

  let held = { firstRow: 0, separator, lines: [] as string[] };
  const head = (index: number, count?: number): string[] => {
    if (index < held.firstRow || index >= held.firstRow + held.lines.length) {
      const block = blocks.findLast(({ firstRow }) => firstRow <= index);
      if (block) held = { ...block, lines: block.text.split('\n') };
    }
    return cutLine(held.lines[index - held.firstRow] ?? '', held.separator, count);
  };
  return { rows, row: (index) => head(index), head, separator, hasPlainPoints: separator === ',' };
}
