// An earlier commit, built apart, to set today's code beside in the same run.

import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './panel.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The first release. */
export const EARLIER = process.env.EARLIER ?? '90268c3';

/** A folder with a commit's files and its own packages. */
export function checkOut(commit: string, name = commit): string {
  const folder = join(scratchFolder(), name);
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', commit], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x', '-C', folder], { input: archive });
  execFileSync('npm', ['ci', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'], { cwd: folder });
  return folder;
}

/** The seconds that one of the package's scripts takes in a folder. */
export function runScript(script: string, cwd: string): number {
  const started = performance.now();
  execFileSync('npm', ['run', '-s', script], { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
  return (performance.now() - started) / 1000;
}
