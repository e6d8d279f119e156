import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from './support/command.js';

/** Lowest first. A folder imports only from those before it. */
const FLOORS =
  'core engine data evaluate models combine inference study compare simulate execute papers api report index.ts node.ts cli app'.split(
    ' ',
  );

const SOURCE = join(ROOT, 'src');
const files = readdirSync(SOURCE, { recursive: true }).filter((path) => path.endsWith('.ts'));
const floorOf = (path) => FLOORS.indexOf(path.split('/')[0].replace(/\.js$/, '.ts'));
const importsOf = (path) =>
  [...readFileSync(join(SOURCE, path), 'utf8').matchAll(/(?:from |import\()'([^']+)'/g)].map((match) => match[1]);

it('imports only from lower floors', () => {
  const upward = files.flatMap((path) =>
    importsOf(path)
      .filter(
        (name) => name.startsWith('.') && floorOf(relative(SOURCE, join(SOURCE, dirname(path), name))) > floorOf(path),
      )
      .map((name) => `${path} imports ${name}`),
  );
  expect(files.filter((path) => floorOf(path) < 0)).toEqual([]);
  expect(upward).toEqual([]);
});

it('lets only the engine see the loader or WebAssembly memory', () => {
  const prying = files.filter((path) =>
    /@assemblyscript\/loader|\.memory\.buffer/.test(readFileSync(join(SOURCE, path), 'utf8')),
  );
  expect(prying.filter((path) => !path.startsWith('engine/'))).toEqual([]);
});
