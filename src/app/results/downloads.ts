import { messageOf } from '../../core/errors.js';
import type { ReportFile } from '../../report/files.js';
import type { Result } from '../../report/table.js';
import { button, download, element, fill, fold, problemLine } from '../dom.js';
import { engine } from '../engine/client.js';
import type { NamedFile } from '../task.js';

const SHORTCUTS = [
  ['Report', '.html'],
  ['Excel', '.xlsx'],
  ['JSON', 'result.json'],
  ['Everything', '.zip'],
] as const;

const save = ({ name, contents }: ReportFile): void => download(name.replaceAll('/', '-'), contents as BlobPart);

/** The files of `--out`. They are made when the first is asked for. */
export function downloads(result: Result, sources: readonly NamedFile[]): HTMLElement {
  const status = element('span', { class: 'status', role: 'status' });
  const problem = problemLine();
  const list = element('div', { class: 'chips' });
  let made: Promise<readonly ReportFile[]> | undefined;

  async function make(): Promise<readonly ReportFile[]> {
    const writer = engine();
    status.textContent = 'Writing the files…';
    problem.textContent = '';
    try {
      const files = await writer.call((worker) => worker.exportFiles(result, sources));
      fill(list, ...files.map((file) => button(file.name, () => save(file))));
      return files;
    } catch (error) {
      made = undefined;
      problem.textContent = `The files could not be written: ${messageOf(error)}`;
      return [];
    } finally {
      status.textContent = '';
      writer.close();
    }
  }

  const files = (): Promise<readonly ReportFile[]> => {
    made ??= make();
    return made;
  };
  const shortcuts = SHORTCUTS.map(([label, ending]) =>
    button(
      label,
      async () => {
        const file = (await files()).find(({ name }) => name.endsWith(ending));
        if (file) save(file);
      },
      { class: 'download', 'aria-label': `Download ${label}` },
    ),
  );
  return element(
    'div',
    { class: 'downloads', role: 'group', 'aria-label': 'Downloads' },
    element('div', { class: 'chips' }, ...shortcuts, status),
    fold('One file at a time: CSV, LaTeX, SVG', { class: 'more', ontoggle: files }, list),
    problem,
  );
}
