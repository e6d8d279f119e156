import type { BenchJob } from '../job.js';
import { benchPanel } from '../panel.js';
import { python } from '../peers.js';
import { forecasting } from '../plans.js';

export const jobs: BenchJob[] = [
  {
    name: 'bagging',
    work: '372 origins, 11 predictors, window 120, 200 moving-block samples',
    async prepare() {
      const panel = await benchPanel();
      const predictors = panel.columns.slice(1, 12).map((column) => column.name);
      return forecasting(panel, {
        models: 'bagged',
        predictors,
        signs: Object.fromEntries(predictors.map((name) => [name, 1] as const)),
        restrict: 'both',
        combine: 'none',
        evaluateFrom: '1975-01',
        window: 'rolling:120',
        baggingBlock: 6,
        riskFree: 'none',
      });
    },
    peer: python('bagging'),
    aim: 10,
  },
];
