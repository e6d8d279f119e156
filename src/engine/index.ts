export * from './elementary.js';
export * from './generated/kernels.js';
export * from './handles.js';
export * from './instance.js';
export * from './jobs.js';
export * from './plan.js';
export * from './series.js';
