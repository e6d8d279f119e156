import { dot, eigen, mean, regress, solve, span, sum, transpose } from '../../support/naive.js';
import { bestFirst } from './basic.js';

const crossProducts = (columns) => columns.map((a) => columns.map((b) => dot(a, b)));
const errorsOf = ({ y, rows }) => transpose(rows).map((forecasts) => forecasts.map((value, s) => y[s] - value));
const shares = (values) => values.map((value) => value / sum(values));
const leastBy = (items, loss) => items.map((item) => [loss(item), item]).reduce((a, b) => (b[0] < a[0] ? b : a))[1];

function throughOrigin(rows, y) {
  const columns = transpose(rows);
  return solve(
    crossProducts(columns),
    columns.map((values) => dot(values, y)),
  );
}

function only(origin, kept) {
  const pick = (row) => kept.map((j) => row[j]);
  return { ...origin, rows: origin.rows.map(pick), next: pick(origin.next) };
}

const trimmed = (refit) => (origin) =>
  refit(only(origin, bestFirst(origin).slice(0, Math.ceil(origin.next.length / 2))));

const inverseWeights = (origin) =>
  shares(
    solve(
      crossProducts(errorsOf(origin)),
      origin.next.map(() => 1),
    ),
  );

/** The constraint is substituted: everything is measured from the first forecast. */
function gr1({ y, rows, next }) {
  const fromFirst = (row) => row.slice(1).map((value) => value - row[0]);
  const gaps = y.map((value, s) => value - rows[s][0]);
  return next[0] + dot(throughOrigin(rows.map(fromFirst), gaps), fromFirst(next));
}

const gr2 = ({ y, rows, next }) => dot(throughOrigin(rows, y), next);
const gr3 = ({ y, rows, next }) => regress(rows, y).predict(next);

const eig = (isCentred) => (origin) => {
  const errors = errorsOf(origin);
  const biases = errors.map((values) => (isCentred ? mean(values) : 0));
  const { values, vectors } = eigen(crossProducts(errors.map((column, j) => column.map((value) => value - biases[j]))));
  const weights = shares(vectors[leastBy(span(0, values.length), (k) => values[k] / sum(vectors[k]) ** 2)]);
  return dot(weights, origin.next) + dot(weights, biases);
};

/** The best of the subsets whose unconstrained weights are all positive. */
function cls(origin) {
  const members = span(0, origin.next.length);
  const subsets = span(1, 2 ** members.length).map((bits) => members.filter((j) => (bits >> j) & 1));
  const fits = subsets.map((kept) => only(origin, kept)).map((part) => ({ ...part, weights: inverseWeights(part) }));
  const best = leastBy(
    fits.filter(({ weights }) => weights.every((weight) => weight >= 0)),
    ({ y, rows, weights }) => sum(y.map((value, s) => (value - dot(weights, rows[s])) ** 2)),
  );
  return dot(best.weights, best.next);
}

/** Fits exactly through some rows, and swaps one of them for any other row for as long as that lowers the loss. */
function lad({ y, rows, next }) {
  const design = rows.map((row) => [...row, 1]);
  const through = (chosen) => {
    const weights = solve(
      chosen.map((s) => design[s]),
      chosen.map((s) => y[s]),
    );
    return {
      chosen,
      weights,
      loss: y.reduce((total, value, s) => total + Math.abs(value - dot(weights, design[s])), 0),
    };
  };
  let best = through(span(0, design[0].length).map((k) => 2 * k));
  for (;;) {
    // Row k may leave if its multiplier in the dual programme is beyond 1.
    const { chosen, weights } = best;
    const signs = y.map((value, s) => (chosen.includes(s) ? 0 : Math.sign(value - dot(weights, design[s]))));
    const multipliers = solve(
      transpose(chosen.map((s) => design[s])),
      transpose(design).map((values) => dot(values, signs)),
    );
    const leaving = leastBy(span(0, chosen.length), (k) => -Math.abs(multipliers[k]));
    if (Math.abs(multipliers[leaving]) <= 1) return dot(weights, [...next, 1]);
    const others = span(0, y.length).filter((s) => !chosen.includes(s));
    best = leastBy(
      others.map((s) => through(chosen.with(leaving, s))),
      ({ loss }) => loss,
    );
  }
}

export const weightCases = [
  { id: 'vc', refit: (origin) => dot(inverseWeights(origin), origin.next) },
  { id: 'gr1', refit: gr1 },
  { id: 'gr2', refit: gr2 },
  { id: 'gr3', refit: gr3 },
  { id: 'gr1t', refit: trimmed(gr1) },
  { id: 'gr2t', refit: trimmed(gr2) },
  { id: 'gr3t', refit: trimmed(gr3) },
  { id: 'eig1', refit: eig(false) },
  { id: 'eig2', refit: eig(true) },
  { id: 'eig3', refit: trimmed(eig(false)) },
  { id: 'eig4', refit: trimmed(eig(true)) },
  { id: 'mcsa', refit: ({ y, rows, next }) => mean(next) + mean(y) - mean(rows.map(mean)) },
  { id: 'mscsa', refit: ({ y, rows, next }) => gr3({ y, rows: rows.map((row) => [mean(row)]), next: [mean(next)] }) },
  { id: 'cls', refit: cls },
  { id: 'lad', refit: lad },
  { id: 'shrink-0.25', refit: (origin) => 0.75 * gr2(origin) + 0.25 * mean(origin.next) },
];
