import type { BenchJob } from '../job.js';
import { benchPanel } from '../panel.js';
import { python } from '../peers.js';
import { bootstrapping } from '../plans.js';

/** The study of numpy_baseline.py. */
export const BASELINE = { evaluateFrom: '1947-01', holdout: 60, variance: 'uncentred', riskFree: 'none' } as const;

export const jobs: BenchJob[] = [
  {
    name: 'bootstrap',
    work: '200 replications: 948 months, 14 predictors, 9 combinations',
    prepare: async () => bootstrapping(await benchPanel(), BASELINE, 200),
    peer: python('bootstrap'),
    aim: 20,
  },
];
