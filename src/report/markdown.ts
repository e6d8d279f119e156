import { type Cell, footnotedOnce, formatNumber, marksOf, type Table } from './table.js';
import { joined, printable } from './words.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Also breaks what would become a link or a mention by itself. */
const escaped = (text: string): string =>
  printable(text).replace(
    /[\\`*_[\]|~$#^@&<>]|:(?=\/\/)|(?<=www)\./gi,
    (character) => ENTITIES[character] ?? `\\${character}`,
  );

const cellText = (cell: Cell): string => escaped(typeof cell === 'string' ? cell : formatNumber(cell) + marksOf(cell));

function markdownTable({ title, columns, sections, footnote }: Table): string {
  const header = columns.map(({ group, label }) => escaped(joined([group, label], ': ')));
  const body = sections.flatMap((section) => [
    ...(section.title
      ? [header.map((_, column) => (column === 0 ? `*${escaped(section.title ?? '').trim()}*` : ''))]
      : []),
    ...section.rows.map((row) => row.map(cellText)),
  ]);
  const widths = header.map((label, column) =>
    body.reduce((most, row) => Math.max(most, row[column].length), Math.max(3, label.length)),
  );
  const rule = widths.map((width, column) => (column === 0 ? ':'.padEnd(width, '-') : ':'.padStart(width, '-')));
  const lines = [header, rule, ...body].map(
    (row) =>
      `| ${row.map((text, column) => (column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]))).join(' | ')} |`,
  );
  return joined([`**${escaped(title).trim()}**`, lines.join('\n'), footnote && escaped(footnote)], '\n\n');
}

/** Pipe tables. Markdown has no spanning cells, so a group's heading is repeated over its columns. */
export const markdownOf = (tables: readonly Table[], notes: string): string =>
  `${[...footnotedOnce(tables).map(markdownTable), escaped(notes)].join('\n\n')}\n`;
