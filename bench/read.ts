// Times the reader on 50 MB CSV files of several shapes. Each is read by a fresh process, so peak memory is its own.
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readInputs } from '../src/cli/input.js';

const BYTES = 50_000_000;
const TARGET = { seconds: 5, megabytes: 600 };

interface Shape {
  readonly name: string;
  readonly columns: number;
  readonly separator: string;
  date?(row: number): string;
  cell(value: number): string;
}

const day = (row: number): string => new Date(Date.UTC(1700, 0, 1 + row)).toISOString().slice(0, 10);
const dayFirst = (row: number): string => day(row).split('-').reverse().join('.');
const plain = (value: number): string => value.toFixed(6);

const SHAPES: readonly Shape[] = [
  { name: 'daily', columns: 50, separator: ',', date: day, cell: plain },
  { name: 'wide', columns: 2000, separator: ',', date: day, cell: plain },
  { name: 'long, undated', columns: 4, separator: ',', cell: plain },
  { name: 'quoted', columns: 50, separator: ',', date: day, cell: (value) => `"${plain(value)}"` },
  {
    name: 'decimal commas',
    columns: 50,
    separator: ';',
    date: dayFirst,
    cell: (value) => plain(value).replace('.', ','),
  },
  { name: 'percent signs', columns: 50, separator: ',', date: day, cell: (value) => `${(100 * value).toFixed(4)}%` },
];

function writeFile(path: string, { columns, separator, date, cell }: Shape): void {
  const file = openSync(path, 'w');
  const writeRow = (first: string | undefined, make: (column: number) => string) => {
    const cells = Array.from({ length: columns }, (_, column) => make(column));
    return writeSync(file, `${(first ? [first, ...cells] : cells).join(separator)}\n`);
  };
  let bytes = writeRow(date && 'date', (column) => `x${column + 1}`);
  for (let row = 0; bytes < BYTES; row++) {
    bytes += writeRow(date?.(row), (column) => cell(Math.sin(row * columns + column)));
  }
  closeSync(file);
}

async function measure(path: string): Promise<void> {
  const startUsage = process.cpuUsage();
  const start = performance.now();
  const panel = await readInputs([path], {});
  const { user, system } = process.cpuUsage(startUsage);
  const cpu = (user + system) / 1e6;
  const seconds = (performance.now() - start) / 1000;
  const megabytes = (process.resourceUsage().maxRSS * 1024) / 1e6;
  console.log(JSON.stringify({ rows: panel.dates.length, columns: panel.columns.length, seconds, cpu, megabytes }));
}

function report(): void {
  const folder = mkdtempSync(join(tmpdir(), 'hindcast-read-'));
  const path = join(folder, 'table.csv');
  console.log(`Reading a CSV file; the target is under ${TARGET.seconds} s and ${TARGET.megabytes} MB`);
  try {
    for (const shape of SHAPES) {
      writeFile(path, shape);
      const output = execFileSync(process.execPath, [...process.execArgv, fileURLToPath(import.meta.url), path]);
      const { rows, columns, seconds, cpu, megabytes } = JSON.parse(output.toString());
      const size = `${(statSync(path).size / 1e6).toFixed(0)} MB, ${rows} x ${columns}`;
      const verdict = seconds < TARGET.seconds && megabytes < TARGET.megabytes ? '' : '  over the target';
      console.log(
        `${shape.name.padEnd(16)}${size.padEnd(22)}${seconds.toFixed(2)} s (CPU ${cpu.toFixed(2)} s)  ${megabytes.toFixed(0)} MB${verdict}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[2]) await measure(process.argv[2]);
else report();
