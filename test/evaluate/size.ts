// How often each test of one forecast rejects at 5%, on 300 periods of normal data.

import { scoreForecast, simulate } from '../../src/node.js';
import { generator } from '../support/random.js';

export const LEVEL = 0.05;
const ROWS = 300;

/** Outcomes, a benchmark and a forecast. A strength of 0 makes the null true. */
const WORLDS = {
  /** Two forecasts see different parts of the outcome. The second's part is larger by the strength. */
  rivals(random, strength, horizon = 1) {
    const [a, b] = [random.normals(ROWS, 0.5), random.normals(ROWS, 0.5 + strength)];
    const shocks = random.normals(ROWS + horizon, 1 / Math.sqrt(horizon));
    const noise = a.map((_, t) => shocks.slice(t, t + horizon).reduce((sum, shock) => sum + shock));
    return [noise.map((value, t) => value + a[t] + b[t]), a, b];
  },
  /** The benchmark is 0, and the forecast is noise, of which the outcome holds the strength. */
  signal(random, strength) {
    const forecast = random.normals(ROWS);
    return [forecast.map((value) => strength * value + random.normal()), forecast.map(() => 0), forecast];
  },
};

const OF_GIVEN_FORECASTS = [
  ['Diebold-Mariano', 'dieboldMarianoP', 'rivals', 1],
  ['Diebold-Mariano, horizon 3', 'dieboldMarianoP', 'rivals', 3],
  ['Encompassing', 'benchmarkEncompassesP', 'signal', 1],
  ['Pesaran-Timmermann', 'pesaranTimmermannP', 'signal', 1],
  ['Henriksson-Merton', 'henrikssonMertonP', 'signal', 1],
];

function ofGivenForecasts(samples) {
  return OF_GIVEN_FORECASTS.map(([test, name, world, horizon]) => {
    const [size, power] = [0, 0.25].map((strength) => {
      const random = generator(5);
      const draws = Array.from({ length: samples }, () =>
        scoreForecast(...WORLDS[world](random, strength, horizon), { horizon }),
      );
      return draws.filter((scores) => scores[name] <= LEVEL).length / samples;
    });
    return { test, size, power };
  });
}

const DESIGN = {
  rows: ROWS,
  persistence: 0.95,
  correlation: -0.5,
  trueR2: [0, 0.05],
  combine: 'none',
  bootstrap: 99,
  level: LEVEL,
};

/** With one predictor, the maximum over the members is that forecast's own statistic. */
const OF_REGRESSIONS = [
  [
    { predictorCount: 1, nullProcess: 'fixed-regressor' },
    { 'Clark-West': 'ols(x1)', 'MSE-F': 'mseF', 'ENC-NEW': 'encNew' },
  ],
  [
    { predictorCount: 4, nullProcess: 'autoregressive' },
    { 'Inoue-Kilian, best R² of 4': 'r2', 'Inoue-Kilian, best gain of 4': 'utilityGain' },
  ],
  [
    { predictorCount: 4, nullProcess: 'fixed-regressor' },
    { 'Clark-McCracken, best MSE-F of 4': 'mseF', 'Clark-McCracken, best DM of 4': 'dieboldMariano' },
  ],
];

async function ofRegressions(replications) {
  const rates = [];
  for (const [settings, tests] of OF_REGRESSIONS) {
    const { cells } = await simulate('size-power', { ...DESIGN, ...settings, replications });
    for (const [test, ending] of Object.entries(tests)) {
      const [size, power] = cells.filter(
        ({ id, statistic }) => id.endsWith(ending) && /^(clarkWest|dataMining)Rejects/.test(statistic),
      );
      rates.push({ test, size: size.mean, power: power.mean });
    }
  }
  return rates;
}

export const rejectionRates = async (samples) => [...ofGivenForecasts(samples), ...(await ofRegressions(samples))];
