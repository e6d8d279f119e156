// The options' types, as an editor sees them in the built declarations. TypeScript 7 has no language service to import.

import { join } from 'node:path';
import ts from 'typescript-6';
import { expect, it } from 'vitest';
import { ROOT } from '../support/command.js';

const LINES = [
  `import type { StudyOptions } from './dist/types/index.js';`,
  `export const good: StudyOptions[] = [{ restrict: ['both'], window: 'rolling:10y' }, { restrict: 'none,both', models: ['ols(dp)'] }];`,
  `export const restriction: StudyOptions = { restrict: ['bothh'] };`,
  `export const window: StudyOptions = { window: 'roling:60' };`,
  `export const asking: StudyOptions = { models: ['?'] };`,
];
const [path, text] = [join(ROOT, 'editing.ts'), LINES.join('\n')];
const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getScriptFileNames: () => [path],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === path ? text : (ts.sys.readFile(name) ?? '')),
  getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

it('reject a misspelt restriction or window, and nothing else', () => {
  const lines = editor.getSemanticDiagnostics(path).map(({ start }) => text.slice(0, start).split('\n').length - 1);
  expect(lines).toEqual([2, 3]);
});

it("offer the models' names", () => {
  const offered = editor.getCompletionsAtPosition(path, text.indexOf('?'), {}).entries.map(({ name }) => name);
  expect(offered).toEqual(expect.arrayContaining(['ols', 'kitchen-sink', 'diffusion-index-1']));
});
