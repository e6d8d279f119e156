import type { ReportFile } from '../../report/files.js';
import type { Result } from '../../report/table.js';
import type { NamedFile } from '../task.js';
import { fileArgument } from './command-line.js';

async function zipped(files: readonly ReportFile[]): Promise<Uint8Array> {
  const { CFB } = await import('@e965/xlsx');
  const archive = CFB.utils.cfb_new();
  for (const { name, contents } of files) {
    CFB.utils.cfb_add(archive, name, typeof contents === 'string' ? new TextEncoder().encode(contents) : contents);
  }
  return Uint8Array.from(CFB.write(archive, { fileType: 'zip', type: 'array', compression: true }));
}

/** What `--out` writes, and then all of it in one archive. The study names its files, so it reruns beside them. */
export async function exportFiles(result: Result, sources: readonly NamedFile[]): Promise<ReportFile[]> {
  const { reportFiles } = await import('../../report/files.js');
  const named = (isCovariates: boolean): string[] =>
    sources.filter((file) => file.isCovariates === isCovariates).map(fileArgument);
  const study = { files: named(false), covariateFile: named(true)[0], ...result.study };
  const files = await reportFiles(result, sources.length > 0 ? { study } : {});
  return [...files, { name: 'hindcast.zip', contents: await zipped(files) }];
}
