// The main table beside the figures that follow its chosen row.

import type { ComparisonResult, StudyResult } from '../../index.js';
import type { Restriction } from '../../models/settings.js';
import { figuresOf } from '../../report/figures/index.js';
import type { Table } from '../../report/table.js';
import { RESTRICTION_NAMES } from '../../report/tables/facts.js';
import { element } from '../dom.js';
import { offer } from '../form/control.js';
import { gallery } from './figures.js';
import { markRow, type RowChoice, tableView } from './table.js';

/** As many as fit beside a table of the usual length. */
const FIGURES_BESIDE = 2;

type Scope = 'id' | 'restriction' | 'period' | 'target';

const SCOPES: readonly (readonly [Scope, string])[] = [
  ['id', 'Forecast'],
  ['restriction', 'Restriction'],
  ['period', 'Period'],
  ['target', 'Target'],
];

const labelOf = (scope: Scope, value: string): string =>
  scope === 'restriction'
    ? RESTRICTION_NAMES[value as Restriction]
    : scope === 'period'
      ? value.replace('..', ' to ')
      : value;

export function explorer(result: StudyResult | ComparisonResult, main: Table): HTMLElement {
  const scores = result.scores.filter(({ phase }) => phase === 'all');
  const [{ period, target }] = scores;
  const best = scores
    .filter((score) => score.period === period && score.target === target)
    .reduce((leader, score) => ((score.r2 ?? -Infinity) > (leader.r2 ?? -Infinity) ? score : leader));
  const chosen = { id: best.id, restriction: best.restriction, period, target };
  const [beside, below] = [gallery('beside'), gallery('below')];

  const menus = SCOPES.flatMap(([scope, name]) => {
    const choices = [...new Set(scores.map((score) => score[scope]))].map((value) => ({
      value,
      label: labelOf(scope, value),
    }));
    const select = element('select', { onchange: () => choose({ [scope]: select.value }) });
    return choices.length > 1 ? [{ scope, choices, select, node: element('label', {}, name, select) }] : [];
  });

  function choose(change: Partial<typeof chosen>): void {
    Object.assign(chosen, change);
    for (const { scope, choices, select } of menus) offer(select, choices, chosen[scope]);
    markRow(node, chosen.id);
    const figures = figuresOf(result, chosen);
    beside.show(figures.slice(0, FIGURES_BESIDE));
    below.show(figures.slice(FIGURES_BESIDE));
  }

  const rows: RowChoice = {
    ids: new Set(scores.map(({ id }) => id)),
    choose(id, group) {
      const under = scores.find(({ restriction }) => RESTRICTION_NAMES[restriction] === group);
      choose({ id, restriction: (under ?? chosen).restriction });
    },
  };
  const following = element(
    'div',
    { class: 'following' },
    element('div', { class: 'menus' }, ...menus.map((menu) => menu.node)),
    beside.node,
  );
  const node = element(
    'section',
    { class: 'card' },
    element('div', { class: 'explorer' }, tableView(main, rows), following),
    below.node,
  );
  choose({});
  return node;
}
