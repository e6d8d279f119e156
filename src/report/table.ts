// A result as tables, ready for any format.

import type { ComparisonResult } from '../compare/run.js';
import type { Replication } from '../papers/replications.js';
import type { SimulationResult } from '../simulate/result.js';
import type { StudyResult } from '../study/result.js';

export type ScoredResult = StudyResult | ComparisonResult;

export type Result = (ScoredResult | SimulationResult) & { readonly replication?: Replication };

/** A number in the units that the table shows, with the marks that follow it. Null is undefined. */
export interface NumberCell {
  readonly value: number | null;
  readonly digits: number;
  readonly marks?: string;
}

export type Cell = string | NumberCell;

export interface TableColumn {
  readonly label: string;
  /** A heading over this column and its neighbours that have the same one. */
  readonly group?: string;
}

export interface Section {
  readonly title?: string;
  /** A row's first cell names it. */
  readonly rows: readonly (readonly Cell[])[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly TableColumn[];
  readonly sections: readonly Section[];
  readonly footnote?: string;
}

export interface Report {
  readonly title: string;
  /** The sample and the conventions. */
  readonly facts: readonly (readonly [label: string, text: string])[];
  readonly tables: readonly Table[];
}

export const number = (value: number | null | undefined, digits = 2, marks?: string): NumberCell => ({
  value: value ?? null,
  digits,
  marks,
});

export const percent = (value: number | null | undefined, digits = 2, marks?: string): NumberCell =>
  number(typeof value === 'number' ? 100 * value : null, digits, marks);

/** With this many significant digits. */
export const significant = (value: number | null, count = 4, marks?: string): NumberCell =>
  number(
    value,
    value ? Math.min(20, Math.max(0, count - 1 - Math.floor(Math.log10(Math.abs(value))))) : count - 1,
    marks,
  );

/** One, two or three stars at 10%, 5% and 1%. */
export function stars(p: number | null | undefined): string {
  return typeof p === 'number' ? '*'.repeat([0.1, 0.05, 0.01].filter((level) => p <= level).length) : '';
}

export function formatNumber({ value, digits }: NumberCell): string {
  return value === null ? 'n/a' : value.toFixed(digits).replace(/^-(?=[0.]*$)/, '');
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [key: string, items: Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push(item);
  }
  return [...groups];
}

/** The items from the greatest value down. Undefined values come last, and ties keep their order. */
export function ranked<Item>(items: readonly Item[], measure: (item: Item) => number | null | undefined): Item[] {
  const of = (item: Item): number => measure(item) ?? -Number.MAX_VALUE;
  return items.toSorted((a, b) => of(b) - of(a));
}

export const bestBy = <Item>(items: readonly Item[], measure: (item: Item) => number | null): Item =>
  ranked(items, measure)[0];

/** A group of columns, and the cells that an item gives it. */
export interface Block<Item> {
  readonly labels: readonly string[];
  cells(item: Item): Cell[];
}

export interface Pivot<Item> extends Block<Item> {
  readonly heading: string;
  rowOf(item: Item): string;
  groupOf(item: Item): string;
  sectionOf?(item: Item): string;
}

/** Lays items out with a row for each `rowOf` and a block of columns for each `groupOf`. */
export function pivot<Item>(items: readonly Item[], layout: Pivot<Item>): Pick<Table, 'columns' | 'sections'> {
  const groups = groupBy(items, layout.groupOf).map(([group]) => group);
  const headed = groups.flatMap((group) =>
    layout.labels.map((label) => (label ? { label, group: group || undefined } : { label: group })),
  );
  const sections = groupBy(items, layout.sectionOf ?? (() => '')).map(([title, members]) => ({
    title: title || undefined,
    rows: groupBy(members, layout.rowOf).map(([name, inRow]) => [
      name,
      ...groups.flatMap((group) => {
        const item = inRow.find((one) => layout.groupOf(one) === group);
        return item === undefined ? layout.labels.map(() => '') : layout.cells(item);
      }),
    ]),
  }));
  return { columns: [{ label: layout.heading }, ...headed], sections };
}
