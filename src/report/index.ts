export { type FigureDefinition, type FigureOptions, figuresOf } from './figures/index.js';
export { type ReportFile, type ReportOptions, reportFiles } from './files.js';
export { type Format, formatResult } from './format.js';
export { summarise } from './summary.js';
export type { Result } from './table.js';
