import type { Model } from '../model.js';
import { kitchenSink } from './kitchen-sink.js';
import { elasticNet, lasso, ridge } from './penalised.js';
import { pooled } from './pooled.js';
import { selections } from './stepwise.js';
import { bestSubset, bma, completeSubsets, mabic } from './subsets.js';
import { windowAverage } from './window-average.js';

export const linearModels: readonly Model[] = [
  kitchenSink,
  bestSubset('sic'),
  bestSubset('aic'),
  bestSubset('aicc'),
  ...selections,
  bma,
  mabic,
  completeSubsets,
  ridge,
  lasso,
  elasticNet,
  windowAverage,
  pooled,
];
