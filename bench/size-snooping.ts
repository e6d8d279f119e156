// How often each test for many forecasts rejects at the 10% level. Prints the table of docs/methods/snooping.md.
//
//     npx tsx bench/size-snooping.ts

import { DESIGNS, rejectionRates } from '../test/inference/snooping/simulation.js';

const [SAMPLES, BOOTSTRAP, FORECASTS] = [1000, 499, 10];
const printRow = (cells: readonly (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);

const heading = ['Design', 'Periods', 'Reality check', 'SPA', 'StepM', 'Set, range', 'Set, max'];
printRow(heading);
printRow(heading.map((_, column) => (column === 0 ? '---' : '---:')));
for (const [name, design] of Object.entries(DESIGNS)) {
  for (const periods of [120, 480]) {
    const size = { periods, forecasts: FORECASTS, samples: SAMPLES, bootstrap: BOOTSTRAP };
    const rates: number[] = Object.values(await rejectionRates(design, size));
    printRow([name, periods, ...rates.map((rate) => (100 * rate).toFixed(1))]);
  }
}
