import { splitList } from '../../core/lists.js';
import { button, element, fill, fold } from '../dom.js';
import { asList, type Choice } from '../task.js';
import { framed, type MakeControl } from './control.js';

export interface Checklist {
  /** Everything on offer, which is folded away. */
  choices(columns: readonly string[]): readonly Choice[];
  /** What the fold calls them. Without it there is no fold. */
  readonly noun?: string;
  /** Always in view, as is whatever has been chosen. */
  readonly common?: readonly string[];
  /** Shown in the box that takes what the list does not offer. */
  readonly example?: string;
  /** The value when nothing is ticked. */
  readonly empty?: readonly string[];
}

/** Chips for the usual choices and the chosen ones, over a fold that has the rest. */
export function checklistControl({ choices, noun, common = [], example, empty }: Checklist): MakeControl {
  return (field, onChange) => {
    let chosen: readonly string[] = [];
    let known: readonly string[] = [];
    const inView = new Set<string>();
    const choose = (values: readonly string[]): void => onChange(values.length > 0 ? [...new Set(values)] : empty);
    const box = ({ value, summary }: Choice, className: string): HTMLElement => {
      const toggle = () => choose(chosen.includes(value) ? chosen.filter((one) => one !== value) : [...chosen, value]);
      return element(
        'label',
        { class: className, title: summary },
        element('input', { type: 'checkbox', value, onchange: toggle }),
        element('span', {}, value),
        className === 'option' && summary && element('small', {}, summary),
      );
    };

    const chips = element('div', { class: 'chips' });
    const all = element('div', { class: 'options' });
    const count = element('span');
    const typed = element('input', { type: 'text', placeholder: example, 'aria-label': `Other ${noun}, by name` });
    const add = (): void => {
      if (typed.value.trim()) choose([...chosen, ...splitList(typed.value)]);
      typed.value = '';
    };
    typed.onkeydown = (event) => {
      if (event.key !== 'Enter') return;
      event.preventDefault();
      add();
    };
    const tools = element(
      'div',
      { class: 'row' },
      example && typed,
      example && button('Add', add),
      button('Clear', () => choose([])),
    );
    const group = element('fieldset', { tabindex: -1 }, chips, noun && fold(count, { class: 'more' }, all, tools));

    return {
      ...framed(field, group),
      show({ value, fallback, columns }) {
        chosen = asList(value ?? fallback).filter((name) => !empty?.includes(name));
        const offered = choices(columns);
        const names = offered.map((choice) => choice.value);
        if (String(names) !== String(known)) {
          known = names;
          count.textContent = `All ${names.length} ${noun}`;
          fill(all, ...offered.map((choice) => box(choice, 'option')));
          fill(chips);
          inView.clear();
        }
        // While the user works here an unticked chip stays, so that neither it nor the focus moves.
        const wanted = new Set([...common, ...chosen]);
        if (!group.matches(':focus-within, :hover') && String([...wanted]) !== String([...inView])) {
          fill(chips);
          inView.clear();
        }
        for (const name of [...wanted].filter((one) => !inView.has(one))) {
          inView.add(name);
          chips.append(box(offered[names.indexOf(name)] ?? { value: name }, 'chip'));
        }
        for (const input of group.querySelectorAll<HTMLInputElement>('[type=checkbox]')) {
          input.checked = chosen.includes(input.value);
        }
      },
    };
  };
}
