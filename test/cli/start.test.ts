import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { COMMAND, hindcast, ROOT } from '../support/command.js';

it('has bytecode that this Node accepts', () => {
  const name = readdirSync(join(ROOT, 'dist/chunks')).find((file) => /^command-.*\.cjs$/.test(file));
  const check = `const [source, cachedData] = ['', '.bytecode'].map((end) => fs.readFileSync(process.argv[1] + end));
    console.log(new vm.Script(source.toString('latin1'), { cachedData }).cachedDataRejected)`;
  const { stdout } = spawnSync(process.execPath, ['--eval', check, join(ROOT, 'dist/chunks', name)], {
    encoding: 'utf8',
  });
  expect(stdout).toBe('false\n');
});

it('gives the same result where the bytecode is of no use, as under another flag of V8', () => {
  const words = ['run', '--predictors', 'dp,tbl', '--format', 'json'];
  const afresh = spawnSync(process.execPath, ['--no-opt', COMMAND, ...words], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  expect(afresh.stdout === hindcast(words).stdout).toBe(true);
});
