import type { Result } from './table.js';
import { formatText } from './text.js';

export type Format = 'text' | 'json' | 'csv' | 'md' | 'latex';

export function formatResult(result: Result, format: Format): string {
  return format === 'json' ? `${JSON.stringify(result)}\n` : formatText(result);
}
