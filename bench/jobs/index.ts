import type { BenchJob } from '../job.js';
import { jobs as bootstrap } from './bootstrap.js';
import { jobs as factors } from './factors.js';
import { jobs as learners } from './learners.js';
import { jobs as linear } from './linear.js';
import { jobs as reading } from './reading.js';
import { jobs as regimes } from './regimes.js';
import { jobs as resampling } from './resampling.js';

export const JOBS: readonly BenchJob[] = [
  ...bootstrap,
  ...factors,
  ...linear,
  ...resampling,
  ...regimes,
  ...learners,
  ...reading,
];
