// Two-regime switching by EM, and drifting coefficients by discounted least squares, refitted from the rows.

import { dot, mean, regress, solve, span, sum } from '../../support/naive.js';

const withConstant = (row) => [1, ...row];

function weightedProducts(design, weights) {
  const terms = span(0, design[0].length);
  return terms.map((i) => terms.map((j) => design.reduce((total, row, s) => total + weights[s] * row[i] * row[j], 0)));
}

function weightedFit(design, y, weights) {
  const right = design[0].map((_, i) => design.reduce((total, row, s) => total + weights[s] * row[i] * y[s], 0));
  return solve(weightedProducts(design, weights), right);
}

/** The chance of the first regime one period on. `leave` holds each regime's chance of ending. */
const advance = (chance, leave) => chance * (1 - leave[0]) + (1 - chance) * leave[1];

function filter({ regimes, leave }, design, y) {
  let predicted = leave[1] / (leave[0] + leave[1]);
  return y.map((value, s) => {
    const [first, second] = regimes.map(
      ({ coefficients, variance }) =>
        Math.exp(-((value - dot(coefficients, design[s])) ** 2) / (2 * variance)) / Math.sqrt(variance),
    );
    const filtered = (predicted * first) / (predicted * first + (1 - predicted) * second);
    predicted = advance(filtered, leave);
    return filtered;
  });
}

/** Kim's smoother: the chances of the first regime, and the expected counts of each regime's stays and exits. */
function smooth(filtered, leave) {
  const smoothed = [...filtered];
  const [stays, exits] = [
    [0, 0],
    [0, 0],
  ];
  for (let s = filtered.length - 2; s >= 0; s--) {
    const predicted = advance(filtered[s], leave);
    const ratios = [smoothed[s + 1] / predicted, (1 - smoothed[s + 1]) / (1 - predicted)];
    for (const j of [1, 0]) {
      const chance = j === 0 ? filtered[s] : 1 - filtered[s];
      const [stay, exit] = [chance * (1 - leave[j]) * ratios[j], chance * leave[j] * ratios[1 - j]];
      stays[j] += stay;
      exits[j] += exit;
      smoothed[s] = stay + exit;
    }
  }
  return { smoothed, stays, exits };
}

/** Starts from a guess of which rows are in the first regime. Gives the forecast `steps` periods after any rows. */
export function fitSwitching(rows, y, guess) {
  const design = rows.map(withConstant);
  const floor = (0.01 * regress(rows, y).ssr) / y.length;
  let smoothed = guess;
  const model = { regimes: [], leave: [0.1, 0.1] };
  for (let change = 1, rounds = 0; change > 1e-9 && rounds < 2000; rounds++) {
    model.regimes = [smoothed, smoothed.map((chance) => 1 - chance)].map((weights) => {
      const coefficients = weightedFit(design, y, weights);
      const squares = y.map((value, s) => (value - dot(coefficients, design[s])) ** 2);
      return { coefficients, variance: Math.max(floor, dot(weights, squares) / sum(weights)) };
    });
    const { leave } = model;
    const { stays, exits, ...next } = smooth(filter(model, design, y), leave);
    // The first period, drawn from the stationary distribution, counts as an exit from the other regime.
    const counts = [exits[0] + 1 - next.smoothed[0], exits[1] + next.smoothed[0]];
    model.leave = counts.map((count, j) => count / (count + stays[j] + (1 - leave[j]) / sum(leave)));
    const [before, after] = [
      [...smoothed, ...leave],
      [...next.smoothed, ...model.leave],
    ];
    change = Math.max(...before.map((value, i) => Math.abs(value - after[i])));
    smoothed = next.smoothed;
  }
  return (allRows, allY, steps, next) => {
    const last = filter(model, allRows.map(withConstant), allY).at(-1);
    const chance = span(0, steps).reduce((before) => advance(before, model.leave), last);
    const [first, second] = model.regimes.map(({ coefficients }) => dot(coefficients, withConstant(next)));
    return chance * first + (1 - chance) * second;
  };
}

/** The forecast at `next` from the first `count` rows, and its variance over the noise's. */
function discounted(design, y, count, discount, next, horizon) {
  const weights = span(0, count).map((s) => discount ** (count - 1 - s));
  const known = design.slice(0, count);
  const leverage = dot(next, solve(weightedProducts(known, weights), next));
  return {
    forecast: dot(next, weightedFit(known, y, weights)),
    spread: 1 + leverage * (1 + (horizon * (1 - discount)) / discount),
  };
}

/** Each discount's forecast, and its weight. */
export function fitDrifting(rows, y, next, horizon, discounts) {
  const design = rows.map(withConstant);
  const scored = span(design[0].length + horizon, y.length);
  const logs = discounts.map((discount) => {
    const past = scored.map((s) => discounted(design, y, s - horizon + 1, discount, design[s], horizon));
    const variance = mean(past.map(({ forecast, spread }, i) => (y[scored[i]] - forecast) ** 2 / spread));
    return -0.5 * sum(past.map(({ spread }) => Math.log(variance * spread)));
  });
  const odds = logs.map((log) => Math.exp((log - Math.max(...logs)) / horizon));
  return {
    forecasts: discounts.map((d) => discounted(design, y, y.length, d, withConstant(next), horizon).forecast),
    weights: odds.map((value) => value / sum(odds)),
  };
}
