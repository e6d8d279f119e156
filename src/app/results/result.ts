// A result on the page. It is loaded with the first run, because the plotting library is large.

import { figuresOf } from '../../report/figures/index.js';
import { summarise } from '../../report/summary.js';
import type { Result, Table } from '../../report/table.js';
import { tabulate } from '../../report/tables/index.js';
import { bullets, element, factList, fold } from '../dom.js';
import type { NamedFile } from '../task.js';
import { forPage } from '../wording.js';
import { downloads } from './downloads.js';
import { explorer } from './explorer.js';
import { gallery } from './figures.js';
import { tableView } from './table.js';

/** Filled when it is opened: a study of many targets has hundreds of tables. */
function foldedTable(table: Table): HTMLElement {
  const node = fold(table.title, { class: 'group' });
  node.addEventListener('toggle', () => node.append(tableView(table)), { once: true });
  return node;
}

const card = (heading: string, ...children: (Node | undefined)[]): HTMLElement =>
  element('section', { class: 'card' }, element('h2', {}, heading), ...children);

export function resultView(result: Result, sources: readonly NamedFile[]): HTMLElement {
  const { title, facts, tables } = tabulate(result);
  const [main, ...others] = tables;
  const overview = gallery('overview');
  const figures = figuresOf(result);
  overview.show(figures);
  return element(
    'div',
    { class: 'result' },
    element(
      'section',
      { class: 'card' },
      element('h2', { tabindex: -1 }, title),
      element('p', { class: 'summary' }, summarise(result).map(forPage).join(' ')),
      downloads(result, sources),
    ),
    // The explorer has the scores, which are the main table of anything else.
    (result.kind === 'simulation' || Boolean(result.replication?.figures.length)) &&
      element('section', { class: 'card' }, tableView(main)),
    result.kind !== 'simulation' && explorer(result),
    others.length > 0 && card('More tables', ...others.map(foldedTable)),
    figures.length > 0 && card("The report's figures", overview.node),
    card('Conventions and notes', factList(facts), bullets(result.notes.map(forPage), 'notes')),
  );
}
