// Everything that computes runs here, so that the page never waits for it and can end it at any moment.

import { expose } from 'comlink';
import * as z from 'zod';
import { readPanel } from '../../index.js';
import { timeKernels } from './benchmark.js';
import { catalogue } from './catalogue.js';
import { joinData, sampleData, sampleForecasts } from './data.js';
import { exportFiles, zipFiles } from './exports.js';
import { preview, runTask } from './tasks.js';

// The page's policy forbids compiling code from text.
z.config({ jitless: true });

const api = {
  catalogue,
  readPanel,
  joinData,
  sampleData,
  sampleForecasts,
  preview,
  runTask,
  exportFiles,
  zipFiles,
  timeKernels,
};

export type EngineApi = typeof api;

expose(api);
