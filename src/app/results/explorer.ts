// A table of scores beside the figures that follow its chosen row.

import type { Restriction } from '../../models/settings.js';
import { figuresOf } from '../../report/figures/index.js';
import { bestBy, type ScoredResult, type Table } from '../../report/table.js';
import { RESTRICTION_NAMES } from '../../report/tables/facts.js';
import { scoreTables } from '../../report/tables/scores.js';
import type { Score } from '../../study/result.js';
import { element } from '../dom.js';
import { offer } from '../form/control.js';
import { gallery } from './figures.js';
import { markRow, type RowChoice, tableView } from './table.js';

/** As many as fit beside a table of the usual length. */
const FIGURES_BESIDE = 2;

type Chosen = Pick<Score, 'id' | 'restriction' | 'period' | 'target'>;

const MENUS: readonly (readonly [key: keyof Chosen, name: string, labelOf: (value: string) => string])[] = [
  ['id', 'Forecast', String],
  ['restriction', 'Restriction', (value) => RESTRICTION_NAMES[value as Restriction]],
  ['period', 'Period', (value) => value.replace('..', ' to ')],
  ['target', 'Target', String],
];

const alongside = (scores: readonly Score[], { target, period }: Chosen): Score[] =>
  scores.filter((score) => score.target === target && score.period === period && score.phase === 'all');

/** The table that has the chosen score in it. */
function tableFor(result: ScoredResult, chosen: Chosen): Table {
  const pages = scoreTables({ ...result, scores: alongside(result.scores, chosen) });
  const page = pages.find(({ columns }) =>
    columns.some(({ group }) => group === RESTRICTION_NAMES[chosen.restriction]),
  );
  return { ...(page ?? pages[0]), footnote: pages[0].footnote };
}

export function explorer(result: ScoredResult): HTMLElement {
  const { scores } = result;
  const { id, restriction, period, target } = bestBy(alongside(scores, scores[0]), ({ r2 }) => r2) ?? scores[0];
  const chosen = { id, restriction, period, target };
  const [beside, below] = [gallery('beside'), gallery('below')];
  let table: HTMLElement = element('div');
  let tabled = '';

  const menus = MENUS.flatMap(([key, name, labelOf]) => {
    const choices = [...new Set(scores.map((score) => score[key]))].map((value) => ({ value, label: labelOf(value) }));
    const select = element('select', { onchange: () => choose({ [key]: select.value }) });
    return choices.length > 1 ? [{ key, choices, select, node: element('label', {}, name, select) }] : [];
  });

  const rows: RowChoice = {
    ids: new Set(scores.map((score) => score.id)),
    choose(row, group) {
      const under = scores.find((score) => RESTRICTION_NAMES[score.restriction] === group);
      choose({ id: row, restriction: (under ?? chosen).restriction });
    },
  };

  function choose(change: Partial<Chosen>): void {
    Object.assign(chosen, change);
    for (const { key, choices, select } of menus) offer(select, choices, chosen[key]);
    // The same table stays, with its order and its focus.
    const wanted = tableFor(result, chosen);
    if (tabled !== JSON.stringify(wanted)) {
      const next = tableView(wanted, rows);
      table.replaceWith(next);
      [table, tabled] = [next, JSON.stringify(wanted)];
    }
    markRow(table, chosen.id);
    const figures = figuresOf(result, chosen);
    beside.show(figures.slice(0, FIGURES_BESIDE));
    below.show(figures.slice(FIGURES_BESIDE));
  }

  const following = element(
    'div',
    { class: 'following' },
    element('div', { class: 'menus' }, ...menus.map((menu) => menu.node)),
    beside.node,
  );
  const pair = element('div', { class: 'explorer' }, table, following);
  // Where the figures do not fit beside the table, it is cut short to keep them in sight.
  const fit = (): void => {
    pair.classList.toggle('stacked', following.offsetLeft === table.offsetLeft);
    markRow(table, chosen.id);
  };
  let width = 0;
  new ResizeObserver(() => {
    if (following.clientWidth !== width) requestAnimationFrame(fit);
    width = following.clientWidth;
  }).observe(following);
  choose({});
  return element('section', { class: 'card' }, pair, below.node);
}
