import { createReadStream, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { ownOptions } from '../api/study-file.js';
import { badInput, InputError, messageOf, type Panel } from '../core/index.js';
import { LIMITS, type ReadOptions, readPanel, readPanels } from '../data/index.js';
import { type FileContents, LazyFile } from '../data/read/file-table.js';
import type { NamedData } from '../data/read/several.js';
import { type ReadSettings, readSettings } from '../data/read-settings.js';
import { download, isAddress, publicAddress, readStream, tooLarge } from './download.js';
import { addSettingFlags } from './flags.js';

export interface InputFiles {
  readonly files: readonly string[];
  /** The file of covariates, which is read after the others. */
  readonly covariateFile: string | undefined;
  readonly reading: ReadSettings;
}

const STANDARD_INPUT = '-';

/** Adds the flags that say how to read a file. */
export const addInputOptions = (command: Command): Command =>
  addSettingFlags(command, { 'Reading files': readSettings });

/** `FILE#Quarterly` or `FILE#table=2#percent=all` as a path and that file's own options. */
function splitArgument(argument: string): { path: string; own: ReadOptions } {
  const pieces = argument.split('#');
  // A name may itself hold a #, so the longest path that exists wins.
  const length = pieces.findLastIndex((_, index) => existsSync(pieces.slice(0, index + 1).join('#'))) + 1 || 1;
  const own = ownOptions(pieces.slice(length), () => (isAddress(argument) ? publicAddress(argument) : argument));
  return { path: pieces.slice(0, length).join('#'), own };
}

/** Reads into one buffer again and again, which is several times faster than filling memory with a large file. */
function lazyFile(path: string, size: number): LazyFile {
  const handle = openSync(path, 'r');
  let room = new Uint8Array();
  return new LazyFile(size, (start, end) => {
    if (room.length < end - start) room = new Uint8Array(end - start);
    if (readSync(handle, room, 0, end - start, start) < end - start)
      throw badInput`${path} was cut short while it was read; try again`;
    return room.subarray(0, end - start);
  });
}

async function readBytes(path: string, isLazy: boolean): Promise<FileContents> {
  if (path === STANDARD_INPUT) {
    if (process.stdin.isTTY) throw badInput`standard input is a terminal; pipe a table in, or name a file`;
    return readStream(process.stdin, 'standard input');
  }
  if (isAddress(path)) return download(path);
  if (!existsSync(path)) throw badInput`there is no file ${path}; check its name and folder`;
  try {
    const status = statSync(path);
    if (status.isDirectory()) throw badInput`${path} is a folder; name a file inside it`;
    if (status.size > LIMITS.bytes) throw tooLarge(path);
    if (isLazy && status.isFile() && status.size > 0) return lazyFile(path, status.size);
    return status.isFile() ? readFileSync(path) : await readStream(createReadStream(path), path);
  } catch (error) {
    throw error instanceof InputError ? error : badInput`cannot read ${path}: ${messageOf(error)}`;
  }
}

/** The files' bytes, each with its own options. `-` is standard input. */
export async function loadInputs(files: readonly string[], isLazy = false): Promise<NamedData[]> {
  const inputs = files.map(splitArgument);
  if (inputs.filter(({ path }) => path === STANDARD_INPUT).length > 1) {
    throw badInput`standard input can be read only once; name the other files`;
  }
  const named = [];
  for (const { path, own } of inputs) {
    const name = path === STANDARD_INPUT ? 'standard input' : basename(isAddress(path) ? publicAddress(path) : path);
    named.push({ data: await readBytes(path, isLazy), options: { ...own, name } });
  }
  return named;
}

/** Reads the files and joins them by date. */
export const readInputs = async (files: readonly string[], flags: ReadSettings, readOne = readPanel): Promise<Panel> =>
  readPanels(await loadInputs(files), flags, readOne);
