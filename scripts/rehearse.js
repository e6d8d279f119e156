// Runs the command's script on a small CSV and a small workbook, and saves the bytecode that this compiles.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openScripts } from '../dist/chunks/scripts.js';

const header = 'yyyymm,Index,D12,E12,b/m,tbl,AAA,BAA,lty,ntis,Rfree,infl,ltr,corpr,svar,CRSP_SPvw'.split(',');
const rows = Array.from({ length: 180 }, (_, row) => [
  100 * (2000 + Math.floor(row / 12)) + (row % 12) + 1,
  ...header.slice(1).map((_, column) => Number((0.02 + 0.01 * Math.sin(row * row * (column + 1))).toFixed(5))),
]);

const [command, kind] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'hindcast-'));
const scripts = openScripts(pathToFileURL('dist/cli.js').href, (module) => import(module));
const table = [header, ...rows];
const { utils, write } = kind === 'xlsx' ? await import('@e965/xlsx') : {};
writeFileSync(
  join(folder, 'data'),
  kind === 'csv'
    ? table.join('\n')
    : write(utils.book_new(utils.aoa_to_sheet(table)), { type: 'buffer', compression: true }),
);
process.argv.splice(2, 2, 'run', join(folder, 'data'));
await scripts.require(command).main();
rmSync(folder, { recursive: true });
if (!process.exitCode) scripts.save();
