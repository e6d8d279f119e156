// The packed tarball, installed in an empty folder outside the checkout.

import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { hindcast, ROOT, scratchFolder } from '../support/command.js';

const PROGRAM = `
import { type StudyResult, runStudy, simulatedSample } from 'hindcast';
import { formatResult } from 'hindcast/report';

const result: StudyResult = await runStudy(simulatedSample(), { restrict: ['none'], bootstrap: 9, workers: 2 });
// @ts-expect-error A setting's type is checked.
const mistyped = () => runStudy(simulatedSample(), { horizon: 'long' });
console.log(formatResult(result, 'json'));
`;

const cwd = scratchFolder({ 'package.json': '{"type": "module"}', 'main.ts': PROGRAM });
const run = (program, words, folder = cwd) =>
  execFileSync(program, words, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
const installed = join(cwd, 'node_modules/.bin/hindcast');
const expected = () => hindcast(['run', '--bootstrap', '9', '--format', 'json']).stdout;

beforeAll(() => {
  // The tests run from a finished build, which packing must not redo under them.
  const [{ filename }] = JSON.parse(
    run('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', cwd], ROOT),
  );
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${filename}`]);
}, 300_000);

it('runs the main job on threads', () => {
  expect(run(installed, ['run', '--bootstrap', '9', '--workers', '2', '--format', 'json'])).toBe(expected());
});

it('imports as a library, with its types', () => {
  run(join(ROOT, 'node_modules/.bin/tsc'), ['main.ts', '--strict', '--module', 'nodenext', '--target', 'es2023']);
  expect(JSON.parse(run(process.execPath, ['main.js']))).toEqual(JSON.parse(expected()));
});

it('writes a report', () => {
  run(installed, ['run', '--predictors', 'dp,tbl', '--out', 'results']);
  expect(run('ls', ['results'])).toMatch(/report\.html[\s\S]*\.xlsx|\.xlsx[\s\S]*report\.html/);
});

it('serves the app', async () => {
  const server = spawn(installed, ['app', '--port', '0'], { cwd });
  onTestFinished(() => server.kill());
  const [printed] = await once(server.stdout, 'data');
  const [url] = /http:\/\/127\.0\.0\.1:\d+\/?/.exec(String(printed));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('javascript');
});

it('says which optional packages a queue needs', () => {
  expect(() => run(installed, ['worker', '--redis', 'redis://127.0.0.1:1'])).toThrow(/bullmq/);
});
