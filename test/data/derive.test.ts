import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { buildDataset, dataSettings, panelFromColumns } from '../../src/data/index.js';
import { expectRefusal, months, notesOf, valuesOf } from './support.js';

const schema = z.object(dataSettings);
const panel = panelFromColumns(
  { price: [1, 2, 4, 3], 'b/m': [1, 0, 2, 6], volume: [5, 5, 1, 9] },
  { dates: months(2020, 4) },
);
const build = (derive) => buildDataset(panel, schema.parse({ derive }));
const gap = Number.NaN;

describe('data settings', () => {
  it('has defaults', () => expect(schema.parse({})).toEqual({ premium: 'simple', riskFreeTiming: 'own', derive: [] }));

  it.each([
    ['gap=spread(lty,tbl), m=ma-1-9'],
    [['gap=spread(lty', 'tbl)', 'm=ma-1-9']],
    [{ gap: 'spread(lty,tbl)', m: 'ma-1-9' }],
  ])('takes derive as %j, and again once parsed', (derive) => {
    const parsed = schema.parse({ derive });
    expect(parsed.derive).toEqual(['gap=spread(lty,tbl)', 'm=ma-1-9']);
    expect(schema.parse(parsed)).toEqual(parsed);
  });
});

describe('derived columns', () => {
  it.each([
    ['log(b/m)', [0, gap, Math.LN2, Math.log(6)]],
    ['lag(price)', [gap, 1, 2, 4]],
    ['lag(price, 3)', [gap, gap, gap, 1]],
    ['diff(price)', [gap, 1, 2, -1]],
    ['growth(price,2)', [gap, gap, 3, 0.5]],
    ['spread(price,"b/m")', [0, 2, 2, -3]],
    ['ratio(price,b/m)', [1, gap, 2, 0.5]],
    ['deviation(price,2)', [gap, 0.5, 1, -0.5]],
    ['month(feb)', [0, 1, 0, 0]],
    ['lag(diff(price))', [gap, gap, 1, 2]],
    ['ma-1-3', [gap, gap, 1, 1]],
    ['mom-1', [gap, 1, 1, 0]],
    ['vol-1-2', [gap, gap, 1, 0]],
  ])('%s', (formula, values) => expect(valuesOf(build(formula).panel, formula)).toEqual(values));

  it('lets one use another, and says where each starts', () => {
    const dataset = build('a=lag(price),b=ratio(a,b/m)');
    expect(dataset.roles.derived).toEqual(['a', 'b']);
    expect(notesOf(dataset.panel)).toMatch('a from 2020-02, b from 2020-03');
  });

  it.each([
    ['log(prise)', /did you mean "price"/],
    ['sprad(price,price)', /did you mean "spread"/],
    ['spread(price)', /spread\(column, column\)/],
    ['lag(price,-1)', /at least 1/],
    ['lag(price,9)', /no values/],
    ['month(13)', /not a month/],
    ['price=log(price)', /already a column/],
  ])('refuses %s', (formula, message) => expectRefusal(() => build(formula), message));
});
