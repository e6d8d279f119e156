import { type Command, Option } from 'commander';
import { FORMATS, type Format, formatResult } from '../report/format.js';
import type { Result } from '../report/table.js';
import { printable } from '../report/words.js';
import { isMinorNote } from '../study/scores.js';
import type { Request } from './request.js';

export interface OutputFlags {
  readonly format: Format;
  readonly out?: string;
}

export function addOutputOptions(command: Command): void {
  command.addOption(new Option('--format <FORMAT>', 'What to print').choices(FORMATS).default('text'));
  command.option('--out <DIR>', 'Also write report.html, the result, the study, tables and figures in this folder');
}

const note = (text: string): boolean => process.stderr.write(`note: ${printable(text)}\n`);

/** Prints what `run` gives, and writes its report if asked. How the files were read is part of the study that it records. */
export async function deliver(
  { format, out }: OutputFlags,
  request: Request,
  run: () => Promise<Result>,
): Promise<void> {
  const save = out === undefined ? undefined : (await import('./out-report.js')).prepareReport(out, request);
  const ran = await run();
  const result = { ...ran, study: { ...ran.study, ...request.reading } } as Result;
  const showsEveryScore = format === 'json' || format === 'csv';
  for (const text of result.notes) if (showsEveryScore || !isMinorNote(text)) note(text);
  // The files come first, because a reader such as `head` ends the process by closing the pipe.
  try {
    if (save) note(await save(result));
  } finally {
    process.stdout.write(formatResult(result, format));
  }
}
