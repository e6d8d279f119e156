// A bootstrap on Web Workers. Serve this folder with a bundler: npx vite examples/browser

import { runStudy, simulatedSample, webWorkerExecutor } from 'hindcast';

const startWorker = () => new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });

// For a file that the user picks, use `await readPanel(input.files[0])`.
const { bootstrap } = await runStudy(simulatedSample(), {
  bootstrap: 1000,
  executor: webWorkerExecutor(startWorker),
  onProgress({ done, total }) {
    document.querySelector('progress').value = done / total;
  },
});

document.querySelector('pre').textContent = bootstrap.maxima
  .filter(({ statistic }) => statistic === 'r2')
  .map(({ id, observed, p }) => `${id}: R² ${(100 * observed).toFixed(2)}%, data-mining p ${p.toFixed(3)}`)
  .join('\n');
