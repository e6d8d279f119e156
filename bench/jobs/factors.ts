import type { BenchJob } from '../job.js';
import { benchPanel } from '../panel.js';
import { python } from '../peers.js';
import { bootstrapping, forecasting } from '../plans.js';
import { BASELINE } from './bootstrap.js';

export const jobs: BenchJob[] = [
  {
    name: 'covariate_bootstrap',
    work: '2 replications: 948 months, 14 predictors, 40 covariates, 9 combinations',
    async prepare() {
      const panel = await benchPanel();
      const covariates = panel.columns.slice(15).map((column) => column.name);
      return bootstrapping(panel, { ...BASELINE, models: 'covariate', covariates }, 2);
    },
    peer: python('covariate_bootstrap'),
    aim: 8,
  },
  {
    name: 'diffusion_index',
    work: '708 origins: the first component of 14 predictors',
    prepare: async () => forecasting(await benchPanel(), { ...BASELINE, models: 'diffusion-index-1', combine: 'none' }),
    peer: python('diffusion_index'),
    aim: 10,
  },
];
