import { utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { expect, it, vi } from 'vitest';
import { takePlainCells } from '../../src/data/read/plain-cells.js';
import { readWorkbook, readZippedWorkbook } from '../../src/data/read/workbook.js';

const cell = fc.oneof(
  fc.constant(undefined),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.constantFrom('<c r="A1"><v>5</v></c>', 'é & ü', true),
  fc.record({ t: fc.constant('n'), v: fc.integer({ min: 400, max: 50_000 }), z: fc.constantFrom('yyyy-mm', '0.00%') }),
  fc.record({ t: fc.constant('n'), v: fc.integer(), f: fc.constant('1+1') }),
);

const membersOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, contents]) => [name, () => contents]));

const rowsOf = (sheets) =>
  sheets.map(({ name, grid }) => [name, Array.from({ length: grid.rows }, (_, row) => grid.row(row))]);

it('reads each sheet as SheetJS does when it parses the whole workbook', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.array(cell, { maxLength: 30 })), { minLength: 1, maxLength: 3 }),
      async (sheets) => {
        const book = utils.book_new();
        for (const rows of sheets) utils.book_append_sheet(book, utils.aoa_to_sheet(rows));
        const bytes = write(book, { type: 'buffer' });
        expect(rowsOf(readZippedWorkbook(membersOf(bytes)))).toEqual(rowsOf(await readWorkbook(bytes)));
      },
    ),
    { seed: 1, numRuns: 40 },
  ));

it.each([
  '<c r="A1"><v>1</v></c><c r="B1"><v>2</v></c><c><v>3</v></c>',
  '<c r="A1"><v>1</v></c><!-- <c r="B1"><v>2</v></c> -->',
  '<row r="1"><c r="A1"/></row><row><c r="A2"/></row>',
])('takes nothing out of %s', (xml) => expect(takePlainCells(Buffer.from(xml))).toBeUndefined());

it('reads a sheet of many pieces as SheetJS does, to the last bit', async () => {
  const values = fc.sample(fc.oneof(fc.double({ min: -9, max: 9, noNaN: true }), cell), { seed: 2, numRuns: 12_000 });
  const rows = Array.from({ length: 400 }, (_, row) => values.slice(30 * row, 30 * row + 30 - (row % 7)));
  const bytes = write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer' });
  expect(rowsOf(readZippedWorkbook(membersOf(bytes)))).toEqual(rowsOf(await readWorkbook(bytes)));
});

it('leaves to the parser what is out of order, spoilt or the first of its style', () => {
  const cells = (row, ...texts) => texts.map((text, at) => `<c r="${'ABC'[at]}${row}" s="1"><v>${text}</v></c>`);
  const [first, second, spoilt] = cells(5, 1, 2, '3x');
  const [earlier] = cells(4, 4);
  const plain = takePlainCells(Buffer.from(`${first + second + spoilt + earlier}<row r="6"><c r="B6"/></row>`));
  expect(String(Buffer.from(plain.rest))).toBe(first + spoilt + earlier);
  expect([plain.rows, plain.widthOf(4), plain.widthOf(5), plain.examples[2]]).toEqual([6, 2, 2, [4, 0]]);
});

it('unpacks no sheet that is not used', () => {
  const book = utils.book_new(utils.aoa_to_sheet([[1, 2]]), 'Used');
  utils.book_append_sheet(book, utils.aoa_to_sheet([[3]]), 'Unused');
  const members = membersOf(write(book, { type: 'buffer' }));
  const unpack = vi.spyOn(members, 'xl/worksheets/sheet2.xml');
  const [used, unused] = readZippedWorkbook(members);
  expect(used.grid.row(0)).toEqual([1, 2]);
  expect(unpack).not.toHaveBeenCalled();
  expect(unused.grid.row(0)).toEqual([3]);
});
