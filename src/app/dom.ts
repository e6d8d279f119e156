type Child = Node | string | false | null | undefined;
type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: Event) => void)>>;

const present = (children: readonly Child[]): (Node | string)[] =>
  children.filter((child): child is Node | string => Boolean(child));

/** An element. Strings become text and never markup, which is what keeps a user's column names harmless. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made.addEventListener(name.slice('on'.length), value);
    else if (value !== undefined && value !== false) made.setAttribute(name, value === true ? '' : String(value));
  }
  made.append(...present(children));
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...present(children));
}

export const button = (label: string, onclick: () => void, attributes: Attributes = {}): HTMLButtonElement =>
  element('button', { type: 'button', onclick, ...attributes }, label);

export const fold = (summary: Child, attributes: Attributes, ...children: Child[]): HTMLDetailsElement =>
  element('details', attributes, element('summary', {}, summary), ...children);

export const bullets = (items: readonly string[], className: string): HTMLElement | undefined =>
  items.length > 0 ? element('ul', { class: className }, ...items.map((item) => element('li', {}, item))) : undefined;

export const factList = (facts: readonly (readonly [string, string])[]): HTMLElement =>
  element(
    'dl',
    { class: 'facts' },
    ...facts.flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]),
  );

/** Empty, and so hidden, until something goes wrong. */
export const problemLine = (): HTMLElement => element('p', { class: 'problem', role: 'alert', id: newId() });

let ids = 0;

export const newId = (): string => `id${++ids}`;

export function download(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  // Some browsers read the blob only once the user has said where to save it.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
