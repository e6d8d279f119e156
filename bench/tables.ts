// npm run bundle && npx tsx bench/tables.ts [SERIES...]: `compare` beside pandas and data.table on a long table, as whole commands.

import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { transpose } from 'd3-array';
import { range } from '../src/core/index.js';
import { generator } from '../test/support/random.js';
import { type Ran, runCommand, runProgram } from './command.js';
import { printTable, ROUNDS } from './time.js';

const [HORIZONS, ORIGINS] = [10, 100];
const MODELS = ['Naive', 'ETS', 'ARIMA', 'Theta', 'LGBM'];
const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [500, 1000, 2000];
const peer = (script: string): string => fileURLToPath(new URL(`peers/${script}`, import.meta.url));

/** Daily series, laid out as statsforecast's cross-validation is. */
function writeTable(path: string, count: number): void {
  const random = generator(1);
  const days = range(0, ORIGINS + HORIZONS).map((at) => new Date(Date.UTC(2020, 0, 1 + at)).toISOString().slice(0, 10));
  const file = openSync(path, 'w');
  writeSync(file, `unique_id,ds,cutoff,y,${MODELS}\n`);
  for (let series = 0; series < count; series++) {
    const y: number[] = random.autoregression(days.length, 0.8).map((value: number) => 100 + 10 * value);
    const lines = range(0, ORIGINS).flatMap((origin) =>
      range(1, HORIZONS + 1).map((h) => {
        const expected = 100 + 0.8 ** h * (y[origin] - 100);
        const values = [y[origin + h], ...MODELS.map((_, at) => (at ? expected + at * random.normal() : y[origin]))];
        return `S${series},${days[origin + h]},${days[origin]},${values.map((value) => value.toFixed(4))}\n`;
      }),
    );
    writeSync(file, lines.join(''));
  }
  closeSync(file);
}

/** The RMSE that a peer finds must be in the table that the command prints. */
function requireAgreement(ours: Ran, theirs: Ran): void {
  for (const [model, rmse] of Object.entries<number>(JSON.parse(theirs.stdout).rmse)) {
    const printed = new RegExp(`^ +${model} +([\\d.]+)`, 'm').exec(ours.stdout)?.[1];
    if (printed !== rmse.toPrecision(4)) throw new Error(`the RMSE of ${model} is ${printed}, and ${rmse} in the peer`);
  }
}

const folder = mkdtempSync(join(tmpdir(), 'hindcast-tables-'));
const path = join(folder, 'table.csv');
const SIDES: Readonly<Record<string, () => Ran>> = {
  pandas: () => runProgram('/usr/bin/python3', [peer('long_table.py'), path]),
  'data.table': () => runProgram('Rscript', [peer('long_table.R'), path]),
  Ours: () => runCommand(['compare', path, '--combine', 'none']),
  'With the combinations': () => runCommand(['compare', path]),
};

function cellOf(runs: readonly Ran[]): string {
  const [seconds, megabytes] = [runs.map((ran) => ran.seconds), runs.map((ran) => ran.megabytes)];
  return `${Math.min(...seconds).toFixed(2)} s, ${Math.max(...megabytes).toFixed(0)} MB`;
}

try {
  const rows = SIZES.map((count) => {
    writeTable(path, count);
    const sides = transpose<Ran>(range(0, ROUNDS).map(() => Object.values(SIDES).map((run) => run())));
    for (const [ours] of sides.slice(2)) for (const [theirs] of sides.slice(0, 2)) requireAgreement(ours, theirs);
    return [...[count, count * HORIZONS * ORIGINS].map((value) => value.toLocaleString('en-US')), ...sides.map(cellOf)];
  });
  printTable([['Series', 'Rows', ...Object.keys(SIDES)], ...rows]);
} finally {
  rmSync(folder, { recursive: true });
}
