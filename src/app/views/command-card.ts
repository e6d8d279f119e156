import { button, element, fill } from '../dom.js';

/** The command line for the controls as they stand. */
export function commandCard(): { readonly node: HTMLElement; show(line: string | undefined): void } {
  const code = element('code');
  const copy = button(
    'Copy',
    async () => {
      try {
        await navigator.clipboard.writeText(code.textContent);
        copy.textContent = 'Copied';
      } catch {
        // A host without HTTPS has no clipboard.
        getSelection()?.selectAllChildren(code);
      }
    },
    { class: 'quiet', 'aria-label': 'Copy the command' },
  );
  const node = element(
    'div',
    { class: 'command', role: 'group', 'aria-label': 'The same on the command line', hidden: true },
    code,
    copy,
  );
  return {
    node,
    show(line) {
      node.hidden = line === undefined;
      fill(
        code,
        ...(line ?? '').split(/(--[a-z][\w-]*)/).map((part, index) => (index % 2 ? element('span', {}, part) : part)),
      );
      copy.textContent = 'Copy';
    },
  };
}
