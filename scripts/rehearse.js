// Runs the command on a small CSV and a small workbook, and saves the bytecode that this compiles.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { utils, write } from '@e965/xlsx';
import { openScripts } from '../dist/chunks/scripts.js';

const header = 'yyyymm,Index,D12,E12,b/m,tbl,AAA,BAA,lty,ntis,Rfree,infl,ltr,corpr,svar,CRSP_SPvw'.split(',');
const rows = Array.from({ length: 180 }, (_, row) => [
  100 * (2000 + Math.floor(row / 12)) + (row % 12) + 1,
  ...header.slice(1).map((_, column) => Number((0.02 + 0.01 * Math.sin(row * row * (column + 1))).toFixed(5))),
]);

const folder = mkdtempSync(join(tmpdir(), 'hindcast-'));
const files = {
  'data.csv': [header, ...rows].join('\n'),
  'data.xlsx': write(utils.book_new(utils.aoa_to_sheet([header, ...rows])), { type: 'buffer', compression: true }),
};
const scripts = openScripts(pathToFileURL('dist/cli.js').href, (module) => import(module));
const { main } = scripts.require(process.argv[2]);
for (const [name, contents] of Object.entries(files)) {
  writeFileSync(join(folder, name), contents);
  process.argv.splice(2, Number.POSITIVE_INFINITY, 'run', join(folder, name));
  await main();
}
rmSync(folder, { recursive: true });
if (!process.exitCode) scripts.save();
