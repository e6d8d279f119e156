import { button, element, newId } from '../dom.js';

/** One of the app's screens. */
export interface View {
  readonly node: HTMLElement;
  /** Takes files that were dropped anywhere on the page. */
  addFiles?(files: Iterable<File>): void;
}

export const step = (heading: string, ...children: (HTMLElement | false)[]): HTMLElement =>
  element('section', { class: 'step' }, element('h2', {}, heading), ...children);

export function labelled(label: string, select: HTMLSelectElement): HTMLElement {
  select.id = newId();
  return element('div', { class: 'field lead' }, element('label', { for: select.id }, label), select);
}

export function welcome(
  heading: string,
  paragraphs: readonly string[],
  action: string,
  onAction: () => void,
): HTMLElement {
  return element(
    'section',
    { class: 'welcome' },
    element('h2', {}, heading),
    ...paragraphs.map((text) => element('p', {}, text)),
    button(action, onAction, { class: 'primary' }),
  );
}
