import type { Model } from '../model.js';
import { changingModels } from './changing.js';
import { planMarkovSwitching } from './markov-switching.js';
import { planTvp } from './tvp.js';

export const regimeModels: readonly Model[] = [
  ...changingModels('markov-switching', 'A regression that switches among hidden regimes', planMarkovSwitching),
  ...changingModels('tvp', 'A regression whose coefficients drift', planTvp),
];
