// What Hindcast spends on each call of a plugin, and what refitting less often saves.

import { withGivenPlugins } from '../src/api/plugins.js';
import type { ModelPlugin } from '../src/core/index.js';
import { type Panel, panelFromColumns } from '../src/index.js';
import type { StudySettings } from '../src/study/settings.js';
import { benchPanel } from './panel.js';
import { forecasting } from './plans.js';
import { inTurns, time } from './time.js';

let calls = 0;
/** It uses all that it is given, so that none of that can be optimised away. */
const idle: ModelPlugin = {
  name: 'idle',
  forecast(origin) {
    calls++;
    Reflect.set(idle, 'latest', origin);
    return origin.y[0] + origin.x[0][0] + origin.now[0];
  },
};

const least = (...runs: (() => void)[]): Promise<number[]> => inTurns(runs.map((run) => () => time(run)));

const monthly = await benchPanel();
const repeated = monthly.columns.map(({ name, values }) => [name, Array.from({ length: 5 }, () => [...values]).flat()]);
const long = panelFromColumns(Object.fromEntries(repeated));
const plain: StudySettings = { combine: 'none', riskFree: 'none', holdout: 0, target: monthly.columns[0].name };

const cases: [string, Panel, StudySettings][] = [
  ['948 rows, recursive', monthly, {}],
  ['948 rows, rolling:120', monthly, { window: 'rolling:120' }],
  ['4,740 rows, rolling:1000', long, { window: 'rolling:1000' }],
  ['4,740 rows, recursive', long, {}],
];
for (const [name, panel, settings] of cases) {
  const run = forecasting(panel, withGivenPlugins({ ...plain, ...settings, models: [idle] }));
  calls = 0;
  run();
  const origins = calls;
  const [seconds] = await least(run);
  console.log(`${name}: ${((1e6 * seconds) / origins).toFixed(2)} microseconds an origin`);
}

for (const models of ['lasso', 'bma', 'window-average', 'bagged', 'markov-switching(dp)', 'tvp']) {
  const settings = { ...plain, models, window: models === 'tvp' ? 'rolling:240' : 'recursive' } as const;
  const [always, yearly] = await least(
    ...[1, 12].map((refitEvery) => forecasting(monthly, { ...settings, refitEvery })),
  );
  console.log(`${models}: refitting every 12 is ${(always / yearly).toFixed(1)}x as fast`);
}
