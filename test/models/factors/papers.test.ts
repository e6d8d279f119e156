import { expect, it } from 'vitest';
import { joinPanels } from '../../../src/data/index.js';
import { runStudy } from '../../../src/node.js';
import { describeShared, referenceRows } from '../../support/needs.js';
import { expectClose, readShared, scoreOf, seriesOf } from '../../support/studies.js';

function expectForecasts(result, file, isWanted) {
  const rows = referenceRows(file);
  const ids = Object.keys(rows[0]).filter(isWanted);
  expect(result.forecasts.dates).toEqual(rows.map((row) => row.date));
  expect(ids).not.toEqual([]);
  for (const id of ids) {
    const expected = rows.map((row) => Number(row[id]));
    expectClose(seriesOf(result, id), expected, 1e-9, id);
  }
}

describeShared('the diffusion index of Rapach and Zhou (2013)', () => {
  it('matches every monthly forecast to 1e-9', async () => {
    const result = await runStudy(await readShared('data/rapach-zhou-2013.xls'), {
      models: 'diffusion-index-1',
      combine: 'none',
      from: '1926-12',
      to: '2010-12',
      evaluateFrom: '1957-01',
      holdout: 120,
      premium: 'log',
      riskFreeTiming: 'lagged',
    });
    expectForecasts(result, 'rz2013-monthly-forecasts.csv', (id) => id === 'diffusion-index-1');
  });
});

describeShared('covariate estimation in Rapach, Strauss and Zhou (2008)', () => {
  async function run() {
    const panels = [
      await readShared('data/goyal-welch-2005-monthly.csv'),
      await readShared('data/french-49-industries.csv'),
    ];
    const evaluateFrom = '1947-01,1965-01,1976-01,2000-01';
    return runStudy(joinPanels(panels), { preset: 'rsz2008', models: 'covariate', evaluateFrom });
  }

  it('matches every forecast to 1e-9', async () => {
    expectForecasts(await run(), 'rsz2008-covariate-forecasts.csv', (id) => id.includes('covariate'));
  });

  it('meets every score of the independent refit', async () => {
    const result = await run();
    const rows = referenceRows('rsz2008-scores.csv').filter(({ id }) => id.includes('covariate'));
    const missed = rows.filter(
      ({ id, restriction, period, statistic, refit }) =>
        !(Math.abs(100 * scoreOf(result, id, { restriction, period })[statistic] - refit) <= 0.001),
    );
    expect(rows).toHaveLength(756);
    expect(missed).toEqual([]);
  });
});
