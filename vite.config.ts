import { resolve } from 'node:path';
import { defineConfig } from 'vite';
import { kernelsInApp } from './scripts/kernels.js';
import { manual } from './scripts/manual.js';

// The library loads Comlink on demand, for Node's sake, while the app needs it from the start.
const rolldownOptions = { checks: { ineffectiveDynamicImport: false, pluginTimings: false } };

const kernelsApart = {
  name: 'kernels',
  enforce: 'pre',
  resolveId: { filter: { id: /generated\/binary\.js$/ }, handler: () => ({ id: `./${kernelsInApp}`, external: true }) },
} as const;

const zipHere = {
  name: 'zip',
  enforce: 'pre',
  resolveId: {
    filter: { id: /^fflate$/ },
    handler: (_: string, importer = '') =>
      /write-excel-file.*zipToArrayBuffer\.js$/.test(importer) ? resolve('src/app/engine/zip-here.ts') : null,
  },
} as const;

export default defineConfig({
  root: 'src/app',
  // Relative addresses, so that the site works from any folder of any host.
  base: './',
  logLevel: 'warn',
  plugins: [manual(), kernelsApart],
  worker: { format: 'es', rolldownOptions, plugins: () => [kernelsApart, zipHere] },
  build: {
    rolldownOptions,
    outDir: '../../dist/app',
    emptyOutDir: true,
    target: 'es2023',
    // The polyfill fetches, which the page's policy forbids.
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    chunkSizeWarningLimit: 2000,
    license: { fileName: 'licences.md' },
  },
});
