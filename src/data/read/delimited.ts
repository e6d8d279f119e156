import Papa from 'papaparse';
import { InputError } from '../../core/errors.js';
import { checkLimit } from '../limits.js';
import { type Grid, isValue } from './grid.js';

/** A comma comes late because it also turns up inside the numbers of files that use the others. */
const SEPARATORS = ['\t', ';', '|', ',', ' '];
const SEPARATOR_NAMES: Readonly<Record<string, string>> = { tab: '\t', '\\t': '\t', space: ' ' };
const BLOCK_LENGTH = 1 << 15;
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
    .slice(0, 8 * BLOCK_LENGTH)
    .split('\n', SNIFFED_ROWS)
    .join('\n');
  const scores = SEPARATORS.map(
    (separator) => splitRows(sample, separator).rows.filter((row) => row.length > 1 && row.some(isValue)).length,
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

/** Separated text as a grid. Only one block is held as cells at a time, since cells take ten times the text's memory. */
export function delimitedGrid(written: string, asked?: string): Grid & { separator: string } {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS programs end a file with Ctrl-Z.
  const lines = written.replace(/\r\r?\n?/g, '\n').replace(/\x1a\n?$/, '');
  const declared = /^"?sep=(.)"?[,;\t]*$/im.exec(lines.slice(0, lines.indexOf('\n') + 1));
  const text = declared ? lines.slice(declared[0].length) : lines;
  const separator = asked ? (SEPARATOR_NAMES[asked] ?? asked) : (declared?.[1] ?? detectSeparator(text));
  if (separator.length !== 1 || '"\n\r'.includes(separator)) {
    throw new InputError(`"${separator}" cannot separate cells; give --separator one character, tab or space`);
  }

  const blocks: { text: string; firstRow: number }[] = [];
  let rows = 0;
  for (const block of blocksOf(text)) {
    const parsed = block.includes('"') ? splitRows(block, separator) : undefined;
    if (parsed?.brokenRow !== undefined) {
      throw new InputError(`row ${rows + parsed.brokenRow + 1} has a quotation mark out of place; close or remove it`);
    }
    blocks.push({ text: block, firstRow: rows });
    rows += parsed?.rows.length ?? countOf('\n', block) + 1;
    checkLimit('rows', rows);
    if (separator !== ' ') checkLimit('columns', countOf(separator, block.split('\n', 1)[0]));
  }

  let held = { firstRow: 0, cells: [] as string[][] };
  const row = (index: number): string[] => {
    if (index < held.firstRow || index >= held.firstRow + held.cells.length) {
      const block = blocks.findLast(({ firstRow }) => firstRow <= index);
      if (block) held = { firstRow: block.firstRow, cells: splitRows(block.text, separator).rows };
    }
    return held.cells[index - held.firstRow] ?? [];
  };
  return { rows, row, separator };
}
