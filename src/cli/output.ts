import { type Command, Option } from 'commander';
import type { Result } from '../report/table.js';
import { formatText, printable } from '../report/text.js';
import { isMinorNote } from '../study/scores.js';
import type { Request } from './request.js';

export interface OutputFlags {
  readonly format: 'text' | 'json';
}

export function addOutputOptions(command: Command): void {
  command.addOption(new Option('--format <FORMAT>', 'What to print').choices(['text', 'json']).default('text'));
}

/** Prints what `run` gives. How the files were read is part of the study that it records. */
export async function deliver(flags: OutputFlags, request: Request, run: () => Promise<Result>): Promise<void> {
  const ran = await run();
  const result = { ...ran, study: { ...ran.study, ...request.reading } } as Result;
  const notes = result.notes.filter((note) => flags.format === 'json' || !isMinorNote(note));
  process.stderr.write(notes.map((note) => `note: ${printable(note)}\n`).join(''));
  process.stdout.write(flags.format === 'json' ? `${JSON.stringify(result)}\n` : formatText(result));
}
