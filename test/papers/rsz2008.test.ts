import { expect, it } from 'vitest';
import { runStudy } from '../../src/node.js';
import { describeShared, referenceRows } from '../support/needs.js';
import { expectClose, readShared, scoreOf, seriesOf } from '../support/studies.js';

describeShared('Rapach, Strauss and Zhou (2008) on the 2005 file', () => {
  const run = async (settings = {}) =>
    runStudy(await readShared('data/goyal-welch-2005-monthly.csv'), {
      preset: 'rsz2008',
      evaluateFrom: '1947-01,1965-01,1976-01,2000-01',
      ...settings,
    });

  it('meets all 828 OLS figures of the independent refit', async () => {
    const result = await run();
    const rows = referenceRows('rsz2008-scores.csv').filter(({ id }) => id.includes('ols'));
    expect(rows).toHaveLength(828);
    const missed = rows
      .map(({ id, restriction, period, statistic, refit }) => ({
        id,
        restriction,
        period,
        statistic,
        refit,
        ours: 100 * scoreOf(result, id, { restriction, period })[statistic],
      }))
      .filter(({ ours, refit }) => !(Math.abs(ours - refit) <= 0.001));
    expect(missed).toEqual([]);
  });

  it('matches every forecast to 1e-9', async () => {
    const result = await run();
    const rows = referenceRows('rsz2008-ols-forecasts.csv');
    expect(result.forecasts.dates).toEqual(rows.map((row) => row.date));
    for (const name of Object.keys(rows[0]).slice(1)) {
      expectClose(
        result.forecasts[name] ?? seriesOf(result, name),
        rows.map((row) => Number(row[name])),
        1e-9,
        name,
      );
    }
  });

  it('matches the critical values of 20,000 independent replications', async () => {
    const { bootstrap } = await run({ restrict: 'none', bootstrap: 20_000 });
    const rows = referenceRows('rsz2008-critical-values.csv');
    expect(bootstrap.criticalValues).toHaveLength(rows.length);
    for (const { period, family, statistic, level, value } of rows) {
      const ours = bootstrap.criticalValues.find(
        (one) =>
          one.period === period && one.family === family && one.statistic === statistic && one.level === Number(level),
      );
      expect(Math.abs((100 * ours.value) / value - 1), `${period} ${family} ${statistic} ${level}`).toBeLessThan(
        level === '0.01' ? 0.15 : 0.08,
      );
    }
  });
});
