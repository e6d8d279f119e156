import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { requireColumn } from '../../src/core/panel.js';
import { readPanel } from '../../src/data/index.js';
import { sharedPath } from '../support/needs.js';

export const valuesOf = (panel, name) => [...requireColumn(panel, name).values];

export const valueAt = (panel, name, date) => requireColumn(panel, name).values[panel.dates.indexOf(date)];

export const namesOf = (panel) => panel.columns.map(({ name }) => name);

export const notesOf = (panel) => panel.notes.join('\n');

/** Expects the call to throw, or reject with, an InputError whose message matches. */
export const expectRefusal = (call, message) =>
  expect((async () => call())()).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) });

/** `count` months from January of `year`. */
export const months = (year, count) =>
  Array.from({ length: count }, (_, row) => `${year + Math.floor(row / 12)}-${`${(row % 12) + 1}`.padStart(2, '0')}`);

const panels = new Map();

/** One of the real files, read once for all the tests of a file. */
export function readShared(name, options = {}) {
  const key = JSON.stringify([name, options]);
  if (!panels.has(key)) panels.set(key, readPanel(readFileSync(sharedPath(`data/${name}`)), { name, ...options }));
  return panels.get(key);
}
