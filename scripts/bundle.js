// Compiles the kernels and bundles the entry points. A few files load far faster than hundreds, and the command's start-up is mostly loading.

import { execFile } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'rolldown';
import { node } from './node.js';

const { dependencies, peerDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const PACKAGES = Object.keys({ ...dependencies, ...peerDependencies });

const fonts = {
  name: 'fonts',
  load: {
    filter: { id: /\.ttf\?inline$/ },
    handler: (id) => `export default 'data:font/ttf;base64,${readFileSync(id.replace('?inline', ''), 'base64')}'`,
  },
};

/** Packages stay outside unless they match `inlined`. */
async function bundle(inlined, { output, plugins = [], ...options }) {
  const outside = PACKAGES.filter((name) => !inlined.test(name));
  const built = await build({
    external: [new RegExp(`^(node:|@e965/xlsx/dist/|(${outside.join('|')})(/|$))`)],
    resolve: { mainFields: ['module', 'main'] },
    transform: { target: 'es2023' },
    checks: { ineffectiveDynamicImport: false, pluginTimings: false },
    plugins: [fonts, ...plugins],
    ...options,
    output: { dir: 'dist', chunkFileNames: 'chunks/[name]-[hash].js', comments: { legal: false }, ...output },
  });
  return built.output;
}

/** Makes each chunk a script for src/cli/scripts.ts. A script, unlike a module, can have its bytecode saved. */
const asScripts = {
  name: 'scripts',
  resolveId: { filter: { id: /^\.\/binary\.js$/ }, handler: () => resolve('src/cli/kernel-file.ts') },
  generateBundle(_, chunks) {
    for (const chunk of Object.values(chunks)) {
      // ASCII is several times as quick to read.
      const body = chunk.code
        .replace(/(?<![.\w$])import\((?!\))/g, 'loadModule(')
        .replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
      chunk.code = `(function(exports,require,commandAddress,loadModule){'use strict';${body}\n})`;
    }
  },
};

const compiled = node('--liftoff-only', 'scripts/build-kernels.js', '--binary');
rmSync('dist/chunks', { recursive: true, force: true });
const minify = !process.env.HINDCAST_PROFILE;

// V8 knows a script only by its length, so the hash in its name must tell one build's bytecode from another's.
const SCRIPT_NAMES = 'chunks/[name]-[hash].cjs';
const IN_SCRIPTS =
  /^(zod$|@stdlib|@assemblyscript|commander|papaparse|fastest-|d3-array|@noble|@e965|fflate|crc-32|@observablehq|hyparquet)/;

async function bundleLibrary() {
  await compiled;
  // zod, stdlib and d3 are many small files each.
  return bundle(/^(zod$|@stdlib\/|d3-array)/, {
    input: {
      index: 'src/index.ts',
      node: 'src/node.ts',
      report: 'src/report/index.ts',
      'web-worker': 'src/execute/web-worker.ts',
    },
    platform: 'neutral',
  });
}

async function bundleCommand() {
  const scripts = await bundle(IN_SCRIPTS, {
    input: { command: 'src/cli/main.ts', thread: 'src/execute/thread.ts' },
    platform: 'node',
    transform: { target: 'es2023', define: { 'import.meta.url': 'commandAddress' } },
    plugins: [asScripts],
    output: { format: 'cjs', exports: 'named', minify, entryFileNames: SCRIPT_NAMES, chunkFileNames: SCRIPT_NAMES },
  });
  const [command, thread] = ['command', 'thread'].map((entry) =>
    scripts.find(({ name, isEntry }) => isEntry && name === entry).fileName.replace('chunks', '.'),
  );
  await bundle(/^$/, {
    input: { cli: 'src/cli/start.ts', thread: 'src/cli/start-thread.ts', 'chunks/scripts': 'src/cli/scripts.ts' },
    platform: 'node',
    transform: { define: { COMMAND_SCRIPT: JSON.stringify(command), THREAD_SCRIPT: JSON.stringify(thread) } },
  });
  chmodSync('dist/cli.js', 0o755);

  await compiled;
  const { KERNELS_BASE64 } = await import('../src/engine/generated/binary.js');
  writeFileSync('dist/kernels.wasm', Buffer.from(KERNELS_BASE64, 'base64'));
  await promisify(execFile)(process.execPath, ['scripts/rehearse.js', command]);
  return scripts;
}

const chunks = await Promise.all([bundleLibrary(), bundleCommand()]);
const inputs = chunks.flat().flatMap(({ moduleIds = [] }) => moduleIds);
const packages = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
const notices = packages
  .flatMap((folder) => ['LICENSE', 'LICENSE.md', 'NOTICE'].map((name) => `${folder}/${name}`))
  .filter(existsSync);
const texts = new Set([...new Set(notices)].map((path) => readFileSync(path, 'utf8')));
const heading = 'The bundles in this folder include parts of other packages, under these terms.';
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', [heading, ...texts].join('\n\n'));
