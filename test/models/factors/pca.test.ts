import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pca } from '../../../src/api/pca.js';
import { dot, mean, span, transpose, variance } from '../../support/naive.js';
import { generator } from '../../support/random.js';
import { expectClose } from '../../support/studies.js';

const fixture = JSON.parse(readFileSync(new URL('../../reference/fixtures/factors.json', import.meta.url), 'utf8'));
const flat = (values) => [...values].flatMap((item) => (typeof item === 'number' ? item : [...item]));

it.each(['scaled', 'unscaled'])('agrees with scikit-learn on %s columns', (kind) => {
  const result = pca(fixture.columns, { components: 3, scale: kind === 'scaled' });
  for (const [name, expected] of Object.entries(fixture[kind])) {
    expectClose(flat(result[name]), flat(expected), 1e-10, name);
  }
  expectClose(result.means, fixture.columns.map(mean), 1e-12);
  const deviations = fixture.columns.map((values) => Math.sqrt(variance(values, 1)));
  expectClose(result.standardDeviations, deviations, 1e-12);
});

it.each([
  [1, 2],
  [2, 9],
  [3, 50],
  [17, 33],
  [40, 7],
])('rebuilds %i columns of %i rows from uncorrelated components', (size, rows) => {
  const random = generator(size);
  const columns = span(0, size).map(() => random.normals(rows));
  const result = pca(columns, { scale: false });
  const [loadings, scores] = [result.loadings, result.scores].map((list) => list.map((values) => [...values]));
  const rebuilt = transpose(loadings).map((weights, j) =>
    transpose(scores).map((row) => result.means[j] + dot(weights, row)),
  );
  expectClose(rebuilt.flat(), columns.flat(), 1e-12);
  expectClose(
    scores.flatMap((a) => scores.map((b) => dot(a, b) / (rows - 1))),
    scores.flatMap((_, i) => scores.map((_, j) => (i === j ? result.variances[i] : 0))),
    1e-12,
  );
});

it.each([
  [[[1], [2]], {}, /at least 2 rows, but has 1/],
  [
    [
      [1, 2],
      [3, 3],
    ],
    {},
    /columns\[1\] is constant/,
  ],
  [[[1, 2], [3]], {}, /columns\[1\] has 1 values/],
  [[[1, Number.NaN]], {}, /columns\[0\]\[1\] is NaN/],
  [[[1, '2']], {}, TypeError],
  [
    [
      [1e200, 2],
      [1, 2],
    ],
    { scale: false },
    /columns\[0\] is too large/,
  ],
  [[], {}, /but has 0/],
  [[[1, 2, 4]], { components: 2 }, /at most 1/],
])('refuses %j with %j', (columns, options, complaint) => {
  expect(() => pca(columns, options)).toThrow(complaint);
});
