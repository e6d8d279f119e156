import { expect, it } from 'vitest';
import { unknownName } from '../../src/core/names.js';
import { nextDate } from '../../src/core/periods.js';

it('suggests the nearest name only when one is near', () => {
  expect(unknownName('column', 'tlb', ['dp', 'tbl']).message).toContain('did you mean "tbl"');
  expect(unknownName('column', 'unemployment', ['dp', 'tbl']).message).toContain('choose from dp, tbl');
});

it.each([
  ['2005-12', 'monthly', '2006-01'],
  ['2005-02', 'monthly', '2005-03'],
  ['2005-Q4', 'quarterly', '2006-Q1'],
  ['2005', 'annual', '2006'],
  ['2005-12-30', 'daily', '2006-01-02'],
  ['2005-12-30', 'weekly', '2006-01-06'],
  ['99', 'undated', '100'],
])('follows %s (%s) with %s', (date, frequency, next) => {
  expect(nextDate(date, frequency)).toBe(next);
});
