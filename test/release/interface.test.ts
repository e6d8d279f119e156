// What has been released must keep working. Add to the fixtures; never edit or remove what they hold.

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { formatResult, reportFiles } from '../../src/report/index.js';
import { hindcast, ROOT, scratchFolder } from '../support/command.js';
import { surface } from './surface.js';

const FIXTURES = join(ROOT, 'test/release/fixtures');

it('has just the exports, flags, methods, defaults and fields that are pinned', async () => {
  const pinned = readFileSync(join(FIXTURES, 'interface.txt'), 'utf8').trim().split('\n');
  expect((await surface()).sort()).toEqual(pinned.sort());
});

/** Later releases may add fields, and may round differently. */
function asStored(value) {
  if (typeof value === 'number') return expect.closeTo(value, 9);
  if (Array.isArray(value)) return value.map(asStored);
  return typeof value === 'object' && value !== null
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, asStored(item)]))
    : value;
}

describe('what format version 1 stored', () => {
  const cwd = scratchFolder();
  cpSync(join(FIXTURES, 'version-1'), cwd, { recursive: true });
  const stored = JSON.parse(readFileSync(join(cwd, 'result.json'), 'utf8'));
  const { version, notes, ...numbers } = stored;

  it.each([
    ['a study as a user wrote it', ['--study', 'study.yaml']],
    ['a resolved study', ['--study', 'study.json']],
    ['the study in a result', ['data.csv', '--study', 'result.json']],
  ])('runs %s to the stored result', (_, words) => {
    expect(JSON.parse(hindcast(['run', ...words, '--format', 'json'], { cwd }).stdout)).toMatchObject(
      asStored(numbers),
    );
  });

  it('takes every replication from the checkpoint', () => {
    const before = readFileSync(join(cwd, 'run.checkpoint'));
    const { stdout } = hindcast(
      ['run', '--study', 'study.yaml', '--checkpoint', 'run.checkpoint', '--format', 'json'],
      { cwd },
    );
    expect(JSON.parse(stdout)).toMatchObject(asStored(numbers));
    expect(readFileSync(join(cwd, 'run.checkpoint'))).toEqual(before);
  });

  it('reports on the stored result', async () => {
    expect(formatResult(stored, 'text')).toContain('mean(ols)');
    expect((await reportFiles(stored)).map(({ name }) => name)).toContain('report.html');
  });
});
