import { CFB, utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { LIMITS, readPanel } from '../../src/data/index.js';
import { expectRefusal, valuesOf } from './support.js';

function workbook(sheets, bookType = 'xlsx', properties = {}) {
  const book = { ...utils.book_new(), Workbook: { WBProps: properties } };
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return write(book, { type: 'buffer', bookType });
}

const day = (serial) => ({ t: 'n', v: serial, z: 'd-mmm-yy' });

// Day 43861 of a spreadsheet is 31 January 2020.
const SHEETS = {
  ReadMe: [
    ['Name', 'Since'],
    ['x', 1926],
    ['y', 1950],
  ],
  Monthly: [
    ['Title'],
    [],
    ['when', 'x'],
    [day(43861), { t: 'n', v: 0.05, z: '0%' }],
    [day(43890), { t: 'e', v: 7 }],
    [day(43921), '2.5'],
  ],
  Annual: [
    ['yyyy', 'x'],
    [2019, 1],
    [2020, 2],
  ],
};

describe('workbooks', () => {
  it.each(['xlsx', 'xls'])('reads the first sheet of dated rows from %s', async (format) => {
    const panel = await readPanel(workbook(SHEETS, format));
    expect(panel.dates).toEqual(['2020-01', '2020-02', '2020-03']);
    expect(valuesOf(panel, 'x')).toEqual([0.05, Number.NaN, 2.5]);
    expect(panel.readings[0]).toMatchObject({ format, sheet: 'Monthly', sheets: ['ReadMe', 'Monthly', 'Annual'] });
  });

  it('reads a sheet by name, and suggests the nearest', async () => {
    expect((await readPanel(workbook(SHEETS), { sheet: 'annual' })).dates).toEqual(['2019', '2020']);
    await expectRefusal(() => readPanel(workbook(SHEETS), { sheet: 'Anual' }), /did you mean "Annual"/);
  });

  it('counts from 1904 where the workbook does', async () => {
    const bytes = workbook(
      {
        Data: [
          ['date', 'x'],
          [day(0), 1],
          [day(1), 2],
        ],
      },
      'xlsx',
      { date1904: true },
    );
    expect((await readPanel(bytes)).dates).toEqual(['1904-01-01', '1904-01-02']);
  });

  it('refuses a formula that was never worked out', () => {
    const bytes = workbook({
      Data: [
        ['x', 'y'],
        [1, 2],
        [2, { t: 'n', f: 'A3*2' }],
      ],
    });
    return expectRefusal(() => readPanel(bytes), /row 3, column y.*formulas have values/);
  });

  it('refuses one that is cut short', () =>
    expectRefusal(() => readPanel(workbook(SHEETS).subarray(0, 900)), /cut short/));

  it('refuses one that would unpack past the limit', () => {
    const bytes = workbook(SHEETS);
    bytes.writeUInt32LE(LIMITS['unpacked bytes'] + 1, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return expectRefusal(() => readPanel(bytes), /unpacked bytes/);
  });

  it('reads the one table in a zip archive', async () => {
    const archive = CFB.utils.cfb_new();
    CFB.utils.cfb_add(archive, 'Factors.CSV', Buffer.from('date,x\n202001,1\n202002,2'));
    const bytes = CFB.write(archive, { fileType: 'zip', type: 'buffer', compression: true });
    expect(valuesOf(await readPanel(bytes), 'x')).toEqual([1, 2]);
  });
});
