// Text and figures as HTML or XML.

import { printable } from './words.js';

export const escapeMarkup = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const TEXT_NODE = 3;

function serialise(node: Node, extra = ''): string {
  if (node.nodeType === TEXT_NODE) return escapeMarkup(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const listed = [...attributes].map(({ name, value }) => ` ${name}="${escapeMarkup(value)}"`).sort();
  const inner = [...childNodes].map((child) => serialise(child)).join('');
  return `<${localName}${extra}${listed.join('')}${inner ? `>${inner}</${localName}>` : '/>'}`;
}

/** Valid XML from any DOM. linkedom's own output follows HTML's rules, which a file of SVG does not. */
export const svgText = (svg: SVGSVGElement): string => serialise(svg, ' xmlns="http://www.w3.org/2000/svg"');
