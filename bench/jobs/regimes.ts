import type { StudySettings } from '../../src/study/settings.js';
import type { BenchJob } from '../job.js';
import { benchPanel } from '../panel.js';
import { python } from '../peers.js';
import { forecasting } from '../plans.js';

const peer = python('markov_switching', 'statsmodels');

async function switching(settings: StudySettings): Promise<() => void> {
  const study = { models: 'markov-switching', predictors: 'dp', combine: 'none', riskFree: 'none', holdout: 0 };
  return forecasting(await benchPanel(), { ...study, ...settings });
}

export const jobs: BenchJob[] = [
  {
    name: 'markov_switching',
    work: 'a cold fit of two regimes to 946 months, from three starting points',
    prepare: () => switching({ evaluateFrom: '2005-12', window: 'fixed' }),
    peer,
    aim: 100,
  },
  {
    name: 'markov_recursive',
    work: '648 recursive fits, against three of the peer',
    prepare: () => switching({ evaluateFrom: '1952-01' }),
    peer,
    peerCalls: 3,
    aim: 1,
  },
];
