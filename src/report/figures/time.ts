// Panels whose horizontal axis is time.

import { area, line, type Markish, type PlotOptions, rect, type ScaleOptions } from '@observablehq/plot';
import type { Frequency } from '../../core/periods.js';
import type { Key, Pen } from './canvas.js';

const RECESSION = '#e2e4e7';

export interface Timeline {
  readonly isDated: boolean;
  /** Where each row starts, and then where the last one ends. */
  readonly edges: readonly number[];
  readonly recession: readonly number[] | null;
}

const instant = (date: string): number =>
  Date.parse(date.replace(/Q(\d)/, (_, quarter: string) => String(3 * Number(quarter) - 2).padStart(2, '0')));

export function timeline(dates: readonly string[], frequency: Frequency, recession: Timeline['recession']): Timeline {
  const isDated = frequency !== 'undated';
  const starts = dates.map(isDated ? instant : Number);
  const last = starts[starts.length - 1];
  return { isDated, edges: [...starts, last + (last - (starts.at(-2) ?? last - 1))], recession };
}

/** Each stretch of equal values, with `end` one past it. */
export function runsOf<Value>(values: readonly Value[]): { value: Value; first: number; end: number }[] {
  const runs: ReturnType<typeof runsOf<Value>> = [];
  values.forEach((value, row) => {
    if (row > 0 && value === values[row - 1]) runs[runs.length - 1].end++;
    else runs.push({ value, first: row, end: row + 1 });
  });
  return runs;
}

export function extent(lists: readonly (readonly number[])[]): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const list of lists)
    for (const value of list) [least, greatest] = [Math.min(least, value), Math.max(greatest, value)];
  return [least, greatest];
}

/** The rows worth drawing at this width: the ends, and the least and greatest in each two pixels, so no spike is lost. */
export function visibleRows(values: readonly number[], width: number): number[] {
  const step = Math.ceil((2 * values.length) / width);
  const rows = new Set([0]);
  for (let first = 0; first < values.length; first += step) {
    let [least, greatest] = [first, first];
    for (let row = first; row < Math.min(first + step, values.length); row++) {
      if (values[row] < values[least]) least = row;
      if (values[row] > values[greatest]) greatest = row;
    }
    rows.add(Math.min(least, greatest)).add(Math.max(least, greatest));
  }
  return [...rows.add(values.length - 1)];
}

/** With a value for each edge, as a running total has, a path reaches both ends. A row's own value sits at its middle. */
function points({ edges }: Timeline, values: readonly number[], width: number): [number, number][] {
  const at = (row: number): number => (values.length === edges.length ? edges[row] : (edges[row] + edges[row + 1]) / 2);
  return visibleRows(values, width).map((row) => [at(row), values[row]]);
}

export const path = (time: Timeline, values: readonly number[], width: number, pen: Pen): Markish =>
  line(points(time, values, width), pen);

export const filled = (time: Timeline, values: readonly number[], width: number, fill: string, base = 0): Markish =>
  area(points(time, values, width), { x1: ([x]) => x, y1: () => base, y2: ([, y]) => base + y, fill });

export const recessionKeys = ({ recession }: Timeline): Key[] =>
  recession?.includes(1) ? [{ label: 'Recession', fill: RECESSION }] : [];

/** Three digits at most, so that any scale fits the margin. */
export function tick(value: number): string {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(4));
  const text = size !== 0 && (size < 1e-3 || size >= 1e5) ? rounded.toExponential().replace('+', '') : String(rounded);
  return text.replace(/^-/, '−');
}

/** A panel with the recessions shaded behind its marks. */
export function timePanel(time: Timeline, width: number, y: ScaleOptions, marks: Markish[]): PlotOptions {
  const { edges, isDated } = time;
  const domain = [edges[0], edges[edges.length - 1]];
  const shaded = runsOf(time.recession ?? []).filter(({ value }) => value === 1);
  const ticks = Math.max(2, Math.floor(width / 75));
  const showsYears = !isDated || domain[1] - domain[0] > ticks * 366 * 86_400_000;
  return {
    marginBottom: showsYears ? 22 : 32,
    x: isDated ? { type: 'utc', domain, ticks } : { type: 'linear', domain, ticks, tickFormat: tick },
    y: { grid: true, ticks: width < 300 ? 3 : 5, tickFormat: tick, ...y },
    marks: [rect(shaded, { x1: ({ first }) => edges[first], x2: ({ end }) => edges[end], fill: RECESSION }), ...marks],
  };
}
