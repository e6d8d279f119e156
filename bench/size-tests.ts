// npm run bundle && npx tsx bench/size-tests.ts: the size and power table of docs/methods/scores.md.

import { rejectionRates } from '../test/evaluate/size.js';

console.log('| Test | Size % | Power % |\n|---|---|---|');
for (const { test, size, power } of await rejectionRates(5000)) {
  console.log(`| ${test} | ${(100 * size).toFixed(1)} | ${(100 * power).toFixed(0)} |`);
}
