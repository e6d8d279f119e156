export type { Result } from './table.js';
export { formatText } from './text.js';
