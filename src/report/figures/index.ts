import type { Result } from '../table.js';
import type { FigureDefinition } from './canvas.js';
import { cumulativeFigure, cumulativeMultiples } from './cumulative.js';
import { type FigureOptions, viewOf } from './view.js';

export type { FigureDefinition, FigureOptions };

/** The report's figures or, given an `id`, those that follow that row of the table. */
export function figuresOf(result: Result, options: FigureOptions = {}): FigureDefinition[] {
  const view = result.kind === 'simulation' ? undefined : viewOf(result, options);
  if (!view) return [];
  return view.isChosen ? [cumulativeFigure(view)] : cumulativeMultiples(view);
}
