import { rollingOls } from '../../src/api/rolling-ols.js';
import { generator } from '../../test/support/random.js';
import type { BenchJob } from '../job.js';
import { benchPanel } from '../panel.js';
import { python, scriptSeconds } from '../peers.js';
import { forecasting } from '../plans.js';

export const jobs: BenchJob[] = [
  {
    name: 'all_subsets',
    work: 'all 4,096 subsets of 12 predictors at each of 648 origins',
    async prepare() {
      const panel = await benchPanel();
      const predictors = panel.columns.slice(1, 15).map((column) => column.name);
      const evaluateFrom = panel.dates[panel.dates.length - 648];
      const study = { predictors, evaluateFrom, riskFree: 'none', models: 'best-subset-sic', combine: 'none' };
      return forecasting(panel, study);
    },
    peer: { name: 'R leaps', seconds: () => scriptSeconds('Rscript', 'leaps.R', 'all_subsets') },
    aim: 30,
  },
  {
    name: 'rolling_ols',
    work: '100,000 rows, a constant and 12 regressors, window 240',
    prepare() {
      const random = generator(0);
      const [y, ...x] = Array.from({ length: 13 }, () => Float64Array.from(random.normals(100_000)));
      return () => rollingOls(y, x, { window: 240 });
    },
    peer: python('rolling_ols', 'statsmodels'),
    aim: 40,
  },
];
