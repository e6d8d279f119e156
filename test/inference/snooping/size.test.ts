import { expect, it } from 'vitest';
import { DESIGNS, rejectionRates } from './simulation.js';

const SMALL = { periods: 200, forecasts: 5, bootstrap: 199 };

it('rejects pure noise at about the level', async () => {
  const rates = await rejectionRates(DESIGNS['All equal'], { ...SMALL, samples: 500 });
  // Three standard errors of a rate of 0.1 over 500 samples.
  for (const [test, rate] of Object.entries(rates)) expect(Math.abs(rate - 0.1), test).toBeLessThan(0.04);
});

it('finds a forecast that is three standard errors better, and SPA does so best among poor ones', async () => {
  const rates = await rejectionRates(DESIGNS['One better, the rest poor'], { ...SMALL, samples: 200 });
  for (const [test, rate] of Object.entries(rates)) expect(rate, test).toBeGreaterThan(0.75);
  expect(rates.spa).toBeGreaterThan(rates.realityCheck);
});
