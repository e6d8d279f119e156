import { createReadStream, existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError, messageOf } from '../core/errors.js';
import { unknownName } from '../core/names.js';
import type { Panel } from '../core/panel.js';
import { DATE_ORDERS, DECIMAL_MARKS, LIMITS, type ReadOptions, readPanels } from '../data/index.js';

export type InputFlags = Omit<ReadOptions, 'name'>;

const STANDARD_INPUT = '-';
const LIST_FLAGS = ['missing', 'percent', 'returns'];
const FILE_FLAGS = ['sheet', 'table', 'date-column', 'date-order', 'decimal', 'separator', 'encoding', ...LIST_FLAGS];
const CHOICES: Readonly<Record<string, readonly string[]>> = { 'date-order': DATE_ORDERS, decimal: DECIMAL_MARKS };

const collect = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((item) => item.trim()),
];

/** Adds the flags that say how to read a file. */
export function addInputOptions(command: Command): Command {
  const options = [
    new Option('--sheet <NAME>', "A workbook's sheet, by name or number; FILE#NAME chooses for one file"),
    new Option('--table <NAME>', 'One of several stacked tables, by number or words of its title'),
    new Option('--date-column <NAME>', 'The column of dates, or none to take the rows in order'),
    new Option('--date-order <ORDER>', 'How to read 01/02/2003').choices(DATE_ORDERS),
    new Option('--decimal <MARK>', 'How to read 1,234 and 1.234').choices(DECIMAL_MARKS),
    new Option('--separator <CHARACTER>', 'What separates cells: a character, tab or space'),
    new Option('--encoding <NAME>', 'The code page of a text file, such as windows-1250'),
    new Option('--missing <VALUES>', 'More values that mean missing, such as -99.99 or volume=0').argParser(collect),
    new Option('--percent <COLUMNS>', 'Columns to divide by 100, or all').argParser(collect),
    new Option('--returns <COLUMNS>', 'Columns that compound when aggregated, or all or none').argParser(collect),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading files:'));
  return command;
}

/** `FILE#Quarterly` or `FILE#table=2#percent=all` as a path and that file's own options. */
function splitArgument(argument: string): { path: string; own: ReadOptions } {
  const pieces = argument.split('#');
  // A name may itself hold a #, so the longest path that exists wins.
  const length = pieces.findLastIndex((_, index) => existsSync(pieces.slice(0, index + 1).join('#'))) + 1 || 1;
  const own = pieces.slice(length).map((piece) => {
    const [, flag, value] = /^([a-z-]+)=(.*)$/s.exec(piece) ?? [];
    if (!flag) return ['part', piece];
    if (!FILE_FLAGS.includes(flag)) throw unknownName('option', flag, FILE_FLAGS, argument);
    if (CHOICES[flag]?.includes(value) === false) throw unknownName(flag, value, CHOICES[flag], argument);
    const key = flag.replace(/-(\w)/, (_, letter: string) => letter.toUpperCase());
    return [key, LIST_FLAGS.includes(flag) ? collect(value) : value];
  });
  return { path: pieces.slice(0, length).join('#'), own: Object.fromEntries(own) };
}

function tooLarge(name: string): InputError {
  const limit = LIMITS.bytes.toLocaleString('en-US');
  return new InputError(`${name} is over the limit of ${limit} bytes; save only the rows and columns you need`);
}

/** Pipes have no size to check beforehand. */
async function readStream(stream: AsyncIterable<Buffer>, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > LIMITS.bytes) throw tooLarge(name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function readBytes(path: string): Promise<Uint8Array> {
  if (path === STANDARD_INPUT) {
    if (process.stdin.isTTY) throw new InputError('standard input is a terminal; pipe a table in, or name a file');
    return readStream(process.stdin, 'standard input');
  }
  if (/^https?:\/\//.test(path)) throw new InputError(`${path} is an address; download the file and give its path`);
  if (!existsSync(path)) throw new InputError(`there is no file ${path}; check its name and folder`);
  try {
    const status = await stat(path);
    if (status.isDirectory()) throw new InputError(`${path} is a folder; name a file inside it`);
    if (status.size > LIMITS.bytes) throw tooLarge(path);
    return await (status.isFile() ? readFile(path) : readStream(createReadStream(path), path));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`cannot read ${path}: ${messageOf(error)}`);
  }
}

/** Reads the files and joins them by date. `-` is standard input. */
export async function readInputs(files: readonly string[], flags: InputFlags): Promise<Panel> {
  const inputs = files.map(splitArgument);
  if (inputs.filter(({ path }) => path === STANDARD_INPUT).length > 1) {
    throw new InputError('standard input can be read only once; name the other files');
  }
  const named = [];
  for (const { path, own } of inputs) {
    const name = path === STANDARD_INPUT ? 'standard input' : basename(path);
    named.push({ data: await readBytes(path), options: { ...own, name } });
  }
  return readPanels(named, flags);
}
