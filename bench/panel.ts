import { readFileSync } from 'node:fs';
import { type Panel, readPanel } from '../src/index.js';

/** A CSV of 948 months: date, premium, 14 predictors, then 40 covariates. */
export function panelPath(): string {
  return '../shared/reference/rsz2008-panel.csv';
}

export function benchPanel(): Promise<Panel> {
  return readPanel(readFileSync(panelPath()));
}
