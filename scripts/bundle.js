// Bundles the entry points. A few files load far faster than hundreds, and the command's start-up is mostly loading.

import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { KERNELS_BASE64 } from '../src/engine/generated/binary.js';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The files that have gone into a bundle. */
const inputs = [];

/** Packages stay outside unless they match `inlined`. */
async function bundle(inlined, options) {
  const { metafile, outputFiles } = await build({
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    mainFields: ['module', 'main'],
    target: 'es2023',
    external: [
      'node:*',
      '@e965/xlsx/dist/*',
      ...Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !inlined.test(name)),
    ],
    loader: { '.ttf': 'dataurl' },
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles;
}

rmSync('dist/chunks', { recursive: true, force: true });

// zod, stdlib and d3 are many small files each.
await bundle(/^(zod$|@stdlib\/|d3-array)/, {
  entryPoints: {
    index: 'src/index.ts',
    node: 'src/node.ts',
    report: 'src/report/index.ts',
    'web-worker': 'src/execute/web-worker.ts',
  },
  platform: 'neutral',
});

// The command and its threads hold everything that every run needs.
const EVERY_RUN =
  /^(zod$|@stdlib\/|@assemblyscript\/|commander|papaparse|fastest-levenshtein|d3-array|@noble\/|crc-32)/;

/** What few runs need, and is either large or no script: each has a script of its own. */
const APART = /\.ttf\b|^(\.\/sheetjs\.js|@observablehq\/plot|hyparquet(-compressors)?)$/;

const forNode = { platform: 'node', minify: !process.env.HINDCAST_PROFILE };

/** Writes a script for src/cli/scripts.ts, and gives its name. A script, unlike a module, can have its bytecode saved. */
async function script(name, inlined, options) {
  const define = { 'import.meta.url': 'commandAddress' };
  const [{ text }] = await bundle(inlined, {
    ...forNode,
    splitting: false,
    format: 'cjs',
    write: false,
    define,
    ...options,
  });
  // ASCII is several times as quick to read.
  const body = text
    .replace(/(?<![.\w$])import\((?!\))/g, 'loadModule(')
    .replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const source = `(function(module,require,commandAddress,loadModule){'use strict';${body}\n})`;
  // V8 knows a script only by its length, so the name must tell one build's bytecode from another's.
  const path = `./chunks/${name}-${createHash('sha256').update(source).digest('hex').slice(0, 16)}.js`;
  writeFileSync(`dist/${path}`, source);
  return path;
}

const scriptsApart = {};

const forCommand = {
  name: 'command',
  setup({ onResolve }) {
    onResolve({ filter: /^\.\/binary\.js$/ }, () => ({ path: resolve('src/cli/kernel-file.ts') }));
    onResolve({ filter: APART }, async ({ path, resolveDir }) => {
      const stdin = { contents: `module.exports = require(${JSON.stringify(path)})`, resolveDir };
      scriptsApart[path] ??= script(path.match(/\w+/g).join('-'), /./, { stdin });
      return { path: await scriptsApart[path], external: true };
    });
  },
};

await bundle(EVERY_RUN, {
  ...forNode,
  entryPoints: { thread: 'src/execute/thread.ts', 'chunks/scripts': 'src/cli/scripts.ts' },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
});

writeFileSync('dist/kernels.wasm', Buffer.from(KERNELS_BASE64, 'base64'));
const command = await script('command', EVERY_RUN, { entryPoints: ['src/cli/main.ts'], plugins: [forCommand] });
for (const kind of ['csv', 'xlsx'])
  execFileSync(process.execPath, ['scripts/rehearse.js', command, kind], { stdio: 'pipe' });

await bundle(/^$/, {
  ...forNode,
  entryPoints: { cli: 'src/cli/start.ts' },
  define: { COMMAND_SCRIPT: JSON.stringify(command) },
});
chmodSync('dist/cli.js', 0o755);

const packages = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
const notices = packages
  .flatMap((folder) => ['LICENSE', 'LICENSE.md', 'NOTICE'].map((name) => `${folder}/${name}`))
  .filter(existsSync);
const texts = new Set([...new Set(notices)].map((path) => readFileSync(path, 'utf8')));
const heading = 'The bundles in this folder include parts of other packages, under these terms.';
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [heading, ...texts].join('\n\n'));
