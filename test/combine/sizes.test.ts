// The kernels take members in pairs, halves and eights, and rows in blocks. These cover every way for those to end.

import { it } from 'vitest';
import { compareForecasts, panelFromColumns } from '../../src/index.js';
import { dot, span, windowRows } from '../support/naive.js';
import { generator } from '../support/random.js';
import { expectClose, seriesOf } from '../support/studies.js';
import { basicCases } from './cases/basic.js';

const ROWS = 43;
const cases = basicCases.filter(({ id }) => !id.startsWith('abma'));

async function expectRefits(actual, forecasts, window, chosen, holdout = 7) {
  const columns = {
    actual,
    benchmark: actual.map(() => 0),
    ...Object.fromEntries(forecasts.map((values, j) => [`f${j}`, values])),
  };
  const result = await compareForecasts(panelFromColumns(columns), {
    combine: chosen.map(({ id }) => id),
    window,
    holdout,
    evaluateFrom: 10,
  });
  const row = (t) => forecasts.map((values) => values[t]);
  for (const { id, refit } of chosen) {
    const expected = span(9, actual.length).map((t) => {
      const used = windowRows({ window, horizon: 1 }, 9, t, 0);
      return refit({ y: used.map((s) => actual[s]), rows: used.map(row), next: row(t), window, holdout });
    });
    const { values } = result.details.find((detail) => detail.id === `${id}(all)`);
    expectClose(seriesOf(result, `${id}(all)`), expected, 1e-12, `${id} ${window}`);
    expectClose(
      expected.map((_, index) =>
        dot(
          values.map((path) => path[index]),
          row(9 + index),
        ),
      ),
      expected,
      1e-12,
      `${id} weights`,
    );
  }
}

it.each([3, 4, 7, 8, 9, 15, 16, 17, 18, 33, 37, 66, 141])('equals a refit for %i members', async (count) => {
  const random = generator(count);
  const forecasts = span(0, count).map(() => random.normals(ROWS));
  for (const window of ['recursive', 'fixed', 'rolling:1', 'rolling:2', 'rolling:5', 'rolling:8']) {
    await expectRefits(random.normals(ROWS), forecasts, window, cases);
  }
});

it('gives tied losses to the earlier member, and tells apart those that single precision cannot', async () => {
  const random = generator(1);
  const coarse = () => span(0, ROWS).map(() => Math.round(2 * random.uniform()));
  const ranked = cases.filter(({ id }) => /cluster|best|rank|median|trimmed/.test(id));
  const actual = coarse();
  const tied = span(0, 9).map(coarse);
  await expectRefits(actual, tied, 'rolling:3', ranked);
  await expectRefits(
    actual,
    tied.map((values, j) => values.map((value) => value + 2 ** -(30 + j))),
    'rolling:3',
    ranked,
  );
});

it.each([0.9, 0.01])('keeps discounting by %f exact over a long history', async (discount) => {
  const random = generator(2);
  const inverse = ({ y, rows, next }) => {
    const weights = next.map((_, j) => 1 / y.reduce((sum, value, s) => discount * sum + (value - rows[s][j]) ** 2, 0));
    return (
      dot(weights, next) /
      dot(
        weights,
        next.map(() => 1),
      )
    );
  };
  const forecasts = span(0, 3).map(() => random.normals(1500));
  await expectRefits(random.normals(1500), forecasts, 'recursive', [{ id: `dmspe-${discount}`, refit: inverse }]);
});

it('forgets an error of 1e10 once it has left a rolling window', async () => {
  const random = generator(3);
  const forecasts = span(0, 4).map(() => random.normals(ROWS));
  forecasts[1][2] = 1e10;
  await expectRefits(
    random.normals(ROWS),
    forecasts,
    'rolling:5',
    cases.filter(({ id }) => /dmspe|bates|cluster/.test(id)),
  );
});
