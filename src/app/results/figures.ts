import type { FigureDefinition } from '../../report/figures/index.js';
import { element, fill } from '../dom.js';

export interface Gallery {
  readonly node: HTMLElement;
  show(figures: readonly FigureDefinition[]): void;
}

/** Figures drawn to the width that they get. Each waits until it is in view and has a turn of its own, so the page answers. */
export function gallery(className: string): Gallery {
  const node = element('div', { class: `gallery ${className}` });
  const waiting = new Map<Element, FigureDefinition>();
  let figures: readonly FigureDefinition[] = [];
  let drawnWidth = 0;

  function draw(place: Element): void {
    const figure = waiting.get(place);
    if (!figure || place.clientWidth === 0) return;
    waiting.delete(place);
    sight.unobserve(place);
    const picture = figure.draw({ document, width: place.clientWidth });
    fill(place, element('h3', {}, figure.title), picture, element('figcaption', { class: 'caption' }, figure.caption));
  }

  const sight = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter(({ isIntersecting }) => isIntersecting)) setTimeout(draw, 0, target);
    },
    { rootMargin: '300px', scrollMargin: '300px' } as IntersectionObserverInit,
  );

  function show(next: readonly FigureDefinition[]): void {
    figures = next;
    sight.disconnect();
    waiting.clear();
    // An old figure stays until the new one replaces it, so the page does not jump.
    while (node.children.length > figures.length) node.lastElementChild?.remove();
    for (const [index, figure] of figures.entries()) {
      const place = node.children[index] ?? node.appendChild(element('figure'));
      place.setAttribute('data-name', figure.name);
      waiting.set(place, figure);
      sight.observe(place);
    }
  }

  new ResizeObserver(() => {
    if (node.clientWidth === 0 || node.clientWidth === drawnWidth) return;
    drawnWidth = node.clientWidth;
    show(figures);
  }).observe(node);
  return { node, show };
}
