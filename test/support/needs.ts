import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, it } from 'vitest';

const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));

export const sharedPath = (path) => join(SHARED, path);

export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

/** A suite that needs something from outside: skipped with a notice where that is missing, and failed in CI. */
export function describeWith(need, present, title, suite) {
  if (present) return describe(title, suite);
  describe(title, () => {
    it(`needs ${need}`, (context) => {
      if (process.env.CI) throw new Error(`${need} is missing`);
      process.stderr.write(`SKIPPED "${title}": ${need} is missing\n`);
      context.skip();
    });
  });
}

export const describeShared = (title, suite) => describeWith('../shared', existsSync(SHARED), title, suite);

/** A file of expected values as records of text, read without the code under test. */
export function referenceRows(name) {
  const [header, ...rows] = readFileSync(sharedPath(`reference/${name}`), 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((key, index) => [key, row[index]])));
}
