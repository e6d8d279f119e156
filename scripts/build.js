// Builds dist/. Compiling the kernels takes longest, so whatever can be done without them is done meanwhile. The types
// are checked by `npm run check`, not here.

import { appendFileSync, copyFileSync, readFileSync } from 'node:fs';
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
// Vite lists the packages whose code it took, which leaves out the font.
appendFileSync(
  'dist/app/licences.md',
  `\n## dejavu-fonts-ttf\n\n${readFileSync('node_modules/dejavu-fonts-ttf/LICENSE')}`,
);
