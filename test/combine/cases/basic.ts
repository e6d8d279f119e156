import { dot, mean, span, sum } from '../../support/naive.js';

const sorted = (values) => values.toSorted((a, b) => a - b);
const weighted = (scores, forecasts) => dot(scores, forecasts) / sum(scores);

const losses = ({ y, rows, next }, discount = 1) =>
  next.map((_, j) => sum(y.map((value, s) => discount ** (y.length - 1 - s) * (value - rows[s][j]) ** 2)));

export function bestFirst(origin) {
  const loss = losses(origin);
  return span(0, loss.length).sort((a, b) => loss[a] - loss[b]);
}

const inverseLoss = (discount) => (origin) =>
  weighted(
    losses(origin, discount).map((loss) => 1 / loss),
    origin.next,
  );

const abma =
  (penalty) =>
  ({ fits, next }) =>
    weighted(
      fits.map(({ ssr, n }) => Math.exp(-(Math.log(ssr / n) + (2 * penalty(n)) / n) / 2)),
      next,
    );

export const basicCases = [
  { id: 'mean', refit: ({ next }) => mean(next) },
  { id: 'median', refit: ({ next }) => mean([(next.length - 1) >> 1, next.length >> 1].map((i) => sorted(next)[i])) },
  { id: 'trimmed-mean', refit: ({ next }) => mean(sorted(next).slice(1, -1)) },
  {
    id: 'winsorised-mean',
    refit: ({ next }) => mean(next.map((value) => Math.min(Math.max(value, sorted(next)[1]), sorted(next).at(-2)))),
  },
  { id: 'dmspe-0.9', refit: inverseLoss(0.9) },
  { id: 'bates-granger', refit: inverseLoss(1) },
  {
    id: 'cluster-2',
    refit(origin) {
      const recent = origin.window === 'recursive' ? -origin.holdout : 0;
      const order = bestFirst({ ...origin, y: origin.y.slice(recent), rows: origin.rows.slice(recent) });
      return mean(order.slice(0, Math.ceil(order.length / 2)).map((j) => origin.next[j]));
    },
  },
  { id: 'best-so-far', refit: (origin) => origin.next[bestFirst(origin)[0]] },
  {
    id: 'inverse-rank',
    refit: (origin) =>
      weighted(
        origin.next.map((_, rank) => 1 / (rank + 1)),
        bestFirst(origin).map((j) => origin.next[j]),
      ),
  },
  { id: 'abma-sic', refit: abma(Math.log) },
  { id: 'abma-aic', refit: abma(() => 2) },
];
