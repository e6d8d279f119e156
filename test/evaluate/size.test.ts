import { expect, it } from 'vitest';
import { LEVEL, rejectionRates } from './size.js';

it('gives every test of one forecast, and both bootstraps, about its level under its null and power under an alternative', async () => {
  const samples = 400;
  const rates = await rejectionRates(samples);
  expect(rates).toHaveLength(12);
  for (const { test, size, power } of rates) {
    expect(Math.abs(size - LEVEL), test).toBeLessThan(3.5 * Math.sqrt((LEVEL * (1 - LEVEL)) / samples));
    expect(power, test).toBeGreaterThan(0.4);
  }
});
