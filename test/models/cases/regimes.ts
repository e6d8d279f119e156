import { compound, dot, span } from '../../support/naive.js';
import { generator } from '../../support/random.js';
import { toyColumns } from '../../support/studies.js';
import { fitDrifting, fitSwitching } from '../regimes/naive.js';

/** A refit on all the predictors, made into one on each in turn. */
const onEach = (refit) => (origin) => origin.next.map((_, j) => refit(origin, [j]));
const onAll = (refit) => (origin) => refit(origin, span(0, origin.next.length));
const pick = (row, chosen) => chosen.map((j) => row[j]);

/** Regimes so far apart that the likelihood has one clear peak, which any search will find. */
function clearRegimes(seed) {
  const random = generator(seed);
  const [x0, x1] = [random.normals(91), random.normals(91)];
  const y = span(0, 91).map(
    (t) => 0.004 * (x0[t - 1] ?? 0) + (t % 26 < 17 ? 0.008 * random.normal() : 0.1 + 0.15 * random.uniform()),
  );
  return { y, x0, x1 };
}

function switching({ rows, y, next, used, t, horizon, columns }, chosen) {
  const predict = fitSwitching(
    rows.map((row) => pick(row, chosen)),
    y,
    y.map((value) => Number(value < 0.06)),
  );
  // The filter runs on past the end of a fixed window.
  const [known, targets] = [span(used[0], t - horizon + 1), compound(columns.y, horizon)];
  const knownRows = known.map((s) => chosen.map((j) => columns[`x${j}`][s - 1]));
  return predict(knownRows, pick(targets, known), horizon, pick(next, chosen));
}

const drifting =
  (discounts, weigh) =>
  ({ rows, y, next, horizon }, chosen) => {
    const own = rows.map((row) => pick(row, chosen));
    const { forecasts, weights } = fitDrifting(own, y, pick(next, chosen), horizon, discounts);
    return weigh(weights, forecasts);
  };

const best = (weights, forecasts) => forecasts[weights.indexOf(Math.max(...weights))];

// The search stops within 1e-5 standard errors of the peak, and a forecast's standard error is about 0.02.
const switchingCase = { columns: clearRegimes, tolerance: 1e-6 };
const fewColumns = (predictors) => (seed) => toyColumns(seed, { rows: 77, predictors });

export const regimeCases = [
  { ...switchingCase, id: 'markov-switching', refit: onEach(switching) },
  { ...switchingCase, id: 'markov-switching-joint', refit: onAll(switching) },
  { id: 'tvp', columns: fewColumns(2), refit: onEach(drifting([0.96, 0.98, 1], dot)) },
  {
    id: 'tvp-joint',
    columns: fewColumns(3),
    settings: { tvpDiscounts: '0.9,1', tvpDrift: 'best' },
    refit: onAll(drifting([0.9, 1], best)),
  },
];
