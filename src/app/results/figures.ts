import type { FigureDefinition } from '../../report/figures/index.js';
import { element, fill } from '../dom.js';

const nextTask = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export interface Gallery {
  readonly node: HTMLElement;
  show(figures: readonly FigureDefinition[]): void;
}

/** Figures drawn to the width that they get. One is drawn at a time, so that the page answers in between. */
export function gallery(className: string): Gallery {
  const node = element('div', { class: `gallery ${className}` });
  let figures: readonly FigureDefinition[] = [];
  let drawings = 0;
  let drawnWidth = 0;

  async function draw(): Promise<void> {
    const drawing = ++drawings;
    drawnWidth = node.clientWidth;
    if (drawnWidth === 0) return;
    // The old figures stay until the new ones replace them, so the page does not jump.
    while (node.children.length > figures.length) node.lastElementChild?.remove();
    while (node.children.length < figures.length) node.append(element('figure'));
    for (const [index, figure] of figures.entries()) {
      await nextTask();
      if (drawing !== drawings) return;
      const place = node.children[index];
      const picture = figure.draw({ document, width: place.clientWidth });
      fill(
        place,
        element('h3', {}, figure.title),
        picture,
        element('figcaption', { class: 'caption' }, figure.caption),
      );
    }
  }

  new ResizeObserver(() => {
    if (node.clientWidth > 0 && node.clientWidth !== drawnWidth) requestAnimationFrame(draw);
  }).observe(node);
  return {
    node,
    show(next) {
      figures = next;
      draw();
    },
  };
}
