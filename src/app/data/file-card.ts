// One file: what it turned out to be, and the options that settle how it is read.

import { messageOf } from '../../core/errors.js';
import { splitList } from '../../core/lists.js';
import { DATE_ORDERS, DECIMAL_MARKS, type ReadPanel } from '../../data/types.js';
import { button, element, problemLine } from '../dom.js';
import { engine, wasCancelled } from '../engine/client.js';
import { menuControl } from '../form/control.js';
import { settingsForm } from '../form/form.js';
import { plainControl } from '../form/kinds.js';
import type { Field, NamedFile } from '../task.js';
import { forPage } from '../wording.js';

const PARTS: readonly Field[] = [
  { key: 'sheet', help: "The workbook's sheet" },
  { key: 'table', help: 'One of several stacked tables' },
];

const LISTS: readonly Field[] = [
  { key: 'missing', help: 'More values that mean missing, such as -99.99 or volume=0' },
  { key: 'percent', help: 'Columns to divide by 100, or all' },
  { key: 'returns', help: 'Columns that compound when aggregated, or all or none' },
];

const OPTIONS: readonly Field[] = [
  { key: 'part', help: 'By name or number, for a file that cannot be read far enough to list them' },
  { key: 'dateColumn', help: 'The column of dates, or none to take the rows in order' },
  { key: 'dateOrder', help: 'How to read 01/02/2003', choices: DATE_ORDERS },
  { key: 'decimal', help: 'How to read 1,234 and 1.234', choices: DECIMAL_MARKS },
  { key: 'separator', help: 'What separates cells: a character, tab or space' },
  { key: 'encoding', help: 'The code page of a text file, such as windows-1250' },
  ...LISTS,
];

export interface FileCard {
  readonly node: HTMLElement;
  /** Undefined if the file could not be read. */
  readonly panel: () => Promise<ReadPanel | undefined>;
  readonly named: () => NamedFile;
  readonly covariates: HTMLInputElement;
  close(): void;
}

export function fileCard(file: File, onChange: () => void, onRemove: () => void): FileCard {
  const reader = engine();
  const status = element('p', { class: 'status', role: 'status' });
  const problem = problemLine();
  const covariates = element('input', { type: 'checkbox' });
  // They outlast a failed reading, so that another can be chosen.
  const parts: Record<string, readonly string[]> = {};
  let isReading = false;

  const form = settingsForm({
    groups: { 'Reading options': [...PARTS, ...OPTIONS] },
    upFront: PARTS.map(({ key }) => key),
    controlOf: (field) =>
      PARTS.includes(field) ? menuControl(() => parts[field.key] ?? [], 'Choose') : plainControl(field),
    onChange() {
      panel = read();
      onChange();
    },
  });
  /** Menus once the sheets and tables are known, and until then a box to type one in. */
  function showParts(): void {
    const { part } = form.values();
    const show = (key: string, isShown: boolean) =>
      form.node.querySelector(`[data-key=${key}]`)?.toggleAttribute('hidden', !isShown);
    for (const { key } of PARTS) show(key, !part && (parts[key]?.length > 1 || key in form.values()));
    show('part', Boolean(part) || !parts.sheet);
  }

  async function read(): Promise<ReadPanel | undefined> {
    if (isReading) reader.close();
    status.textContent = 'Reading…';
    showParts();
    const typed = form.values();
    const lists = LISTS.filter(({ key }) => typed[key]).map(({ key }) => [key, splitList(String(typed[key]))]);
    try {
      isReading = true;
      const found = await reader.call((worker) => worker.readPanel(file, { ...typed, ...Object.fromEntries(lists) }));
      const [{ sheet, sheets, table, tables, dateColumn, format }] = found.readings;
      Object.assign(parts, { sheet: sheets, table: tables });
      form.show({ filled: {}, resolved: { sheet, table, dateColumn }, columns: [] });
      showParts();
      settle(`${format}, ${found.frequency}, ${found.dates[0]} to ${found.dates.at(-1)}`);
      return found;
    } catch (error) {
      if (!wasCancelled(error)) settle('Not read', messageOf(error).replace(`${file.name}: `, ''));
      return undefined;
    }
  }

  function settle(outcome: string, message?: string): void {
    isReading = false;
    // A workbook's cells take far more memory than its panel.
    reader.close();
    status.textContent = outcome;
    const input = form.complain(message);
    problem.textContent = message && (!input || input.closest('[hidden]')) ? forPage(message) : '';
  }

  let panel = read();
  return {
    node: element(
      'li',
      { class: 'file' },
      element(
        'div',
        { class: 'row' },
        element('strong', {}, file.name),
        button('Remove', onRemove, { class: 'quiet', 'aria-label': `Remove ${file.name}` }),
      ),
      status,
      problem,
      element('label', { class: 'as-covariates' }, covariates, 'Use its columns as covariates'),
      form.node,
    ),
    panel: () => panel,
    named: () => ({ name: file.name, options: form.values(), isCovariates: covariates.checked }),
    covariates,
    close: reader.close,
  };
}
