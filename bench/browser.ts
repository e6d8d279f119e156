// The bootstrap's time in Chromium beside Node's, and the size of the app's first load.
// After npm run build: npx tsx bench/browser.ts [REPLICATIONS]

import { availableParallelism } from 'node:os';
import { compressedSize, launchChromium, run, startApp, type, visit } from '../test/support/browser.js';

const ROUNDS = 3;
const replications = Number(process.argv[2] ?? 10_000);

// The built library, which is what the app is measured against and what threads load.
const { runStudy, simulatedSample } = await import(new URL('../dist/node.js', import.meta.url).href);

async function timeNode(workers: number): Promise<number> {
  const panel = simulatedSample();
  const started = performance.now();
  await runStudy(panel, { bootstrap: replications, workers });
  return (performance.now() - started) / 1000;
}

const [app, browser] = await Promise.all([startApp(), launchChromium()]);
try {
  const { page, requests } = await visit(browser, app.url);
  const kilobytes = (): string => `${(compressedSize(requests, app.url) / 1000).toFixed(0)} KB gzipped`;
  const sample = page.getByRole('button', { name: 'Use the simulated sample' });
  await sample.waitFor();
  console.log(`First load: ${kilobytes()}`);
  await sample.click();
  await type(page, 'bootstrap', String(replications));

  console.log(`${replications} replications on the simulated sample, with the workers' start; least of ${ROUNDS}`);
  for (const workers of new Set([1, availableParallelism()])) {
    await type(page, 'workers', String(workers));
    let [node, chromium] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      node = Math.min(node, await timeNode(workers));
      chromium = Math.min(chromium, await run(page));
      // Drawing the figures would slow Node's next round.
      await page.locator('.beside figure:last-child svg').first().waitFor();
    }
    console.log(
      `${workers} worker(s): Node ${node.toFixed(2)} s, Chromium ${chromium.toFixed(2)} s, ${(chromium / node).toFixed(2)}x`,
    );
  }
  console.log(`Loaded in all, with a result on the page: ${kilobytes()}`);
} finally {
  await Promise.all([browser.close(), app.stop()]);
}
