export { buildDataset } from './build.js';
export type { Dataset, Roles } from './dataset.js';
export { findDateRow, panelFromColumns, readPanel } from './first-reader.js';
export { type DataSettings, dataSettings } from './settings.js';
export type { ReadOptions, ReadPanel } from './types.js';
