import { expect, it } from 'vitest';
import { runStudy } from '../../../src/node.js';
import { describeShared, referenceRows } from '../../support/needs.js';
import { expectClose, readShared, seriesOf } from '../../support/studies.js';

describeShared('regressions on many predictors, on the data of Rapach and Zhou (2013)', () => {
  it('drops de and tms, and meets the independent refit at all 648 origins', async () => {
    const models = ['kitchen-sink', 'best-subset-sic', 'forward-selection', 'stepwise-selection', 'backward-selection'];
    const result = await runStudy(await readShared('data/rapach-zhou-2013.xls'), {
      from: '1926-12',
      to: '2010-12',
      evaluateFrom: '1957-01',
      holdout: 120,
      premium: 'log',
      riskFreeTiming: 'lagged',
      models,
      combine: 'none',
      minSubset: 1,
      maxSubset: 3,
    });
    const rows = referenceRows('rz2013-monthly-forecasts.csv');
    expect(rows).toHaveLength(648);
    for (const id of models)
      expectClose(
        seriesOf(result, id),
        rows.map((row) => Number(row[id])),
        1e-9,
        id,
      );
    expect(result.notes.filter((note) => note.includes('dependent'))).toEqual([expect.stringMatching(/: de, tms\.$/)]);
  });
});
