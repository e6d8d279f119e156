import type { Model } from '../model.js';
import { kitchenSink } from './kitchen-sink.js';
import { selections } from './stepwise.js';
import { bestSubset, bma, completeSubsets, mabic } from './subsets.js';

export const linearModels: readonly Model[] = [
  kitchenSink,
  bestSubset('sic'),
  bestSubset('aic'),
  bestSubset('aicc'),
  ...selections,
  bma,
  mabic,
  completeSubsets,
];
