// Builds dist/. Compiling the kernels takes longest, so whatever can be done without them is done meanwhile. The types
// are checked by `npm run check`, not here.

import { copyFileSync } from 'node:fs';
import { BINARY, kernelsInApp, writeTypes } from './kernels.js';
import { node } from './node.js';

writeTypes();
await Promise.all([
  node('scripts/bundle.js'),
  node('node_modules/typescript/bin/tsc', '--noCheck', '--singleThreaded').then(() =>
    node('node_modules/vite/bin/vite.js', 'build'),
  ),
]);
copyFileSync(BINARY, `dist/app/assets/${kernelsInApp}`);
