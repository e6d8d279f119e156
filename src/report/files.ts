import { formatResult } from './format.js';
import type { Result } from './table.js';

export interface ReportFile {
  readonly name: string;
  readonly contents: string | Uint8Array;
}

export interface ReportOptions {
  readonly study?: object;
  readonly document?: Document;
}

export async function reportFiles(result: Result, { study = result.study }: ReportOptions = {}): Promise<ReportFile[]> {
  return [
    { name: 'result.json', contents: formatResult(result, 'json') },
    { name: 'study.json', contents: `${JSON.stringify(study, null, 2)}\n` },
  ];
}
