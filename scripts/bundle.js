// Bundles the entry points. A few files load far faster than hundreds, and the command's start-up is mostly loading.

import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist/chunks', { recursive: true, force: true });
await build({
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
  external: ['node:*', ...Object.keys({ ...dependencies, ...peerDependencies })],
  legalComments: 'eof',
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
