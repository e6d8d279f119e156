import { parseHTML } from 'linkedom';
import Papa from 'papaparse';
import { compareForecasts, panelFromColumns, runStudy, simulatedSample } from '../../src/node.js';
import { generator } from '../support/random.js';

export const { document } = parseHTML('<html></html>');

export const HOSTILE = [
  '=1+1',
  '<script>alert(1)</script>',
  'a_b & 5%',
  '../x|y $\\input{z} #^~',
  '[R² ≤ é] 中 β--"q"',
  '@*cmd\n-2',
];

/** Forecasts of a return with these names, from the best to the worst. */
export function hostileComparison(settings = {}) {
  const random = generator(3);
  const actual = random.normals(80, 0.04);
  const forecasts = HOSTILE.map((name, rank) => [name, actual.map((y) => y + 0.02 * (1 + rank) * random.normal())]);
  const panel = panelFromColumns({ '+<b>y': actual, ...Object.fromEntries(forecasts) });
  return compareForecasts(panel, { actual: '+<b>y', combine: 'mean,cls', bootstrap: 199, workers: 1, ...settings });
}

export const sampleStudy = (settings = {}) =>
  runStudy(simulatedSample(), { from: '1985-01', predictors: 'dp,tbl,ntis', combine: 'mean', workers: 1, ...settings });

export const recordsOf = (csv) => Papa.parse(csv, { header: true, skipEmptyLines: true }).data;

export const byName = (files) => Object.fromEntries(files.map(({ name, contents }) => [name, contents]));
