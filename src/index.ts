// The library. Nothing here needs Node, so it bundles for a browser as it is.

export { runStudy, type StudyOptions } from './api/run-study.js';
export { InputError } from './core/errors.js';
export type { Column, Panel } from './core/panel.js';
export { panelFromColumns, type ReadOptions, readPanel } from './data/index.js';
export type { Executor, Progress, RunControls } from './execute/executor.js';
export { inlineExecutor } from './execute/inline.js';
export type * from './study/result.js';
