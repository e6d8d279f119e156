// npx tsx bench/start-up.ts FILE...: the build, and a study of each file from the shell, beside an earlier commit.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { checkOut, EARLIER, runScript } from './earlier.js';
import { inTurns, printTable, rounded } from './time.js';

const ROUNDS = 30;

function timed(...words: string[]): () => number {
  return () => {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return (performance.now() - started) / 1000;
  };
}

function builtAfresh(folder: string): number {
  for (const built of ['dist', 'src/engine/generated']) rmSync(join(folder, built), { recursive: true, force: true });
  return runScript('build', folder);
}

const row = (work: string, [before, now]: readonly number[]): string[] => [
  work,
  ...[before, now].map(rounded),
  (now / before).toFixed(2),
];

const folders = [checkOut(EARLIER), checkOut('HEAD', 'now')];
const rows = [
  ['Seconds', `At ${EARLIER}`, 'Now', 'Share'],
  row('The build', await inTurns(folders.map((folder) => () => builtAfresh(folder)))),
];
for (const file of process.argv.slice(2)) {
  const studies = folders.map((folder) => timed(join(folder, 'dist/cli.js'), 'run', file));
  const [alone, ...seconds] = await inTurns([timed('--eval', '0'), ...studies], ROUNDS);
  rows.push(
    row(
      `A study of ${basename(file)}, less Node's own ${rounded(alone)}`,
      seconds.map((whole) => whole - alone),
    ),
  );
}
printTable(rows);
