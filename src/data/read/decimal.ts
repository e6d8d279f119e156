import { badInput, option } from '../../core/index.js';
import type { DecimalMark } from '../read-settings.js';
import { type Grid, rowName } from './grid.js';
import { markOf } from './numbers.js';

/** The decimal mark, from the first cell that is a number under only one. Every other cell must then agree. */
export function detectDecimal(grid: Grid, rows: readonly number[], leftOut: readonly number[]): DecimalMark {
  let doubt: { row: number; text: string } | undefined;
  for (const row of rows) {
    const cells = grid.texts?.(row) ?? grid.row(row);
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (typeof cell === 'number' || leftOut.includes(column)) continue;
      const mark = markOf(cell.trim());
      if (mark === 'point' || mark === 'comma') return mark;
      const isPlain = cell.includes('.') && grid.hasPlainPoints;
      if (mark === 'either' && !isPlain) doubt ??= { row, text: cell.trim() };
    }
  }
  if (!doubt) return 'point';
  throw badInput`${rowName(grid, doubt.row)}: "${doubt.text}" may have a decimal mark or a thousands mark; settle it with ${option('decimal', 'point')} or ${option('decimal', 'comma')}`;
}
