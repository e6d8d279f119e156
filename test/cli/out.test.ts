import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { utils, write } from '@e965/xlsx';
import { afterAll, describe, expect, it } from 'vitest';
import { toyColumns } from '../support/studies.js';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const root = mkdtempSync(join(tmpdir(), 'hindcast-rerun-'));
afterAll(() => rmSync(root, { recursive: true }));
const at = (...names) => join(root, ...names);

const hindcast = (folder, words, ...options) =>
  execFileSync(process.execPath, [...options, CLI, ...words.split(' '), '--workers', '1'], {
    cwd: at(folder),
    encoding: 'utf8',
    stdio: 'pipe',
  });

const columns = toyColumns(1, { rows: 60, predictors: 2, covariates: 2 });
const rowsOf = (...names) => [
  ['year', ...names],
  ...columns.y.map((_, t) => [1950 + t, ...names.map((name) => columns[name][t])]),
];
const csvOf = (...names) => rowsOf(...names).join('\n');

mkdirSync(at('project', 'data'), { recursive: true });
mkdirSync(at('elsewhere', 'deep'), { recursive: true });
const book = utils.book_new(utils.aoa_to_sheet(rowsOf('y', 'x1')), 'First');
utils.book_append_sheet(book, utils.aoa_to_sheet(rowsOf('y', 'x0')), 'Second');
writeFileSync(at('project', 'data', 'book.xlsx'), write(book, { type: 'buffer', bookType: 'xlsx' }));
writeFileSync(at('project', 'data', 'assets.csv'), csvOf('c0', 'c1'));
writeFileSync(at('table.csv'), csvOf('y', 'c0', 'c1'));

describe('study.json reruns to the same bytes from another folder', () => {
  it('for a study with a sheet, covariates and reading options, after the project moves', () => {
    const settings =
      '--target y --predictors x0 --models ols,covariate --combine mean --percent y --bootstrap 9 --seed 5';
    const first = hindcast(
      'project',
      `run data/book.xlsx#Second --covariates data/assets.csv ${settings} --format json --out out/a`,
    );
    renameSync(at('project'), at('moved'));
    expect(readFileSync(at('moved', 'out', 'a', 'result.json'), 'utf8')).toBe(first);
    expect(hindcast('elsewhere', 'run --study ../moved/out/a/study.json --format json')).toBe(first);
    expect(hindcast('moved', 'run data/book.xlsx#Second --study out/a/study.json --format json')).toBe(first);
  });

  it('for a comparison, through a linked folder and into it', () => {
    symlinkSync(at('elsewhere', 'deep'), at('link'));
    const first = hindcast('.', 'compare table.csv --actual y --bootstrap 19 --format json --out link/b');
    expect(hindcast('elsewhere/deep/b', 'compare --study study.json --format json --out .')).toBe(first);
  });

  it('for a simulation', () => {
    const first = hindcast('.', 'simulate hlm2012-amse --b 0,1 --replications 5 --format json --out c');
    expect(hindcast('elsewhere', 'simulate hlm2012-amse --study ../c/study.json --format json')).toBe(first);
  });
});

it('prints text without loading the figure or workbook libraries', () => {
  const module = (code) => `data:text/javascript,${encodeURIComponent(code)}`;
  const hook = module(
    'export function resolve(name, context, next) { if (/observablehq|linkedom|xlsx/.test(name)) throw new Error(name); return next(name, context); }',
  );
  const register = module(`import { register } from 'node:module'; register(${JSON.stringify(hook)});`);
  expect(hindcast('.', 'compare table.csv --actual y', '--import', register)).toContain('Out of sample');
  expect(() => hindcast('.', 'compare table.csv --actual y --out d', '--import', register)).toThrow(/observablehq/);
});
