// Bundles the entry points. A few files load far faster than hundreds, and the command's start-up is mostly loading.

import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** These are hundreds of small files each, and every run needs them. */
const INLINED = /^(zod$|@stdlib\/)/;

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist/chunks', { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: {
    index: 'src/index.ts',
    node: 'src/node.ts',
    report: 'src/report/index.ts',
    cli: 'src/cli/main.ts',
    thread: 'src/execute/thread.ts',
    'web-worker': 'src/execute/web-worker.ts',
  },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'neutral',
  mainFields: ['module', 'main'],
  target: 'es2023',
  external: ['node:*', ...Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !INLINED.test(name))],
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const notices = packages
  .flatMap((folder) => ['LICENSE', 'NOTICE'].map((name) => `${folder}/${name}`))
  .filter(existsSync);
const texts = new Set([...new Set(notices)].map((path) => readFileSync(path, 'utf8')));
const heading = 'The bundles in this folder include parts of zod and stdlib, under these terms.';
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [heading, ...texts].join('\n\n'));
