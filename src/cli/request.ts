// What a command was asked for: its flags laid over its study file, and the data that they name.

import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { InputError } from '../core/errors.js';
import { splitList } from '../core/lists.js';
import type { Panel } from '../core/panel.js';
import { flagOf } from '../core/settings.js';
import type { DataColumn } from '../data/types.js';
import { addControlOptions } from './controls.js';
import { partition } from './flags.js';
import { addInputOptions, type InputFlags, readInputs } from './input.js';
import { addOutputOptions } from './output.js';
import { readStudyFile } from './study-file.js';

export interface Request {
  readonly files: readonly string[];
  /** The file of covariates, which is read after the others. */
  readonly covariateFile: string | undefined;
  readonly reading: InputFlags;
  readonly settings: Readonly<Record<string, unknown>>;
}

function keysOf(add: (command: Command) => unknown): string[] {
  const command = new Command();
  add(command);
  return command.options.map((option) => option.attributeName());
}

/** The flags that every command that runs something has, besides its settings. */
export function addRunningOptions(command: Command): Command {
  command.option('--study <FILE>', 'Settings in a JSON or YAML file; flags override it');
  addOutputOptions(command);
  addControlOptions(command);
  return command;
}

const LISTS = ['missing', 'percent', 'returns'];

/** A study file may give a number, or a list as one string, where a flag always gives text. */
function asInputFlags(given: Readonly<Record<string, unknown>>): InputFlags {
  const asText = (key: string, value: unknown): string | string[] =>
    LISTS.includes(key) ? [value].flat().flatMap((item) => splitList(String(item))) : String(value);
  return Object.fromEntries(
    Object.entries(given).flatMap(([key, value]) => (value === null ? [] : [[key, asText(key, value)]])),
  );
}

const namesFile = (value: unknown): value is string =>
  typeof value === 'string' && (existsSync(value.split('#')[0]) || /\.(csv|tsv|txt|json|xlsx?|zip)(#|$)/i.test(value));

export async function readRequest(paths: readonly string[], flags: { readonly study?: string }): Promise<Request> {
  const file = await readStudyFile(flags.study);
  const [, typed] = partition(flags, keysOf(addRunningOptions));
  const [running] = Object.keys(partition(file.settings, keysOf(addRunningOptions))[0]);
  if (running)
    throw new InputError(
      `${running} in ${flags.study} is no part of a study; give ${flagOf(running)} on the command line`,
    );
  const { covariateFile: stored, ...written } = file.settings;
  const [reading, merged] = partition({ ...written, ...typed }, keysOf(addInputOptions));
  const fromFile = [stored, written.covariates].map((path) =>
    typeof path === 'string' ? file.locate(path) : undefined,
  );
  const covariateFile = [typed.covariates, ...fromFile].find(namesFile);
  const isPath = namesFile(typed.covariates ?? fromFile[1]);
  const settings = isPath ? { ...merged, covariates: undefined } : merged;
  return { files: paths.length > 0 ? paths : file.files, covariateFile, reading: asInputFlags(reading), settings };
}

/** The request's files, joined, and its settings with the covariate file's columns named. Undefined if it names none. */
export async function readData({
  files,
  covariateFile,
  reading,
  settings,
}: Request): Promise<[Panel | undefined, Request['settings']]> {
  if (files.length === 0) {
    const stray = Object.keys(reading)[0] ?? (covariateFile && 'covariates');
    if (stray) throw new InputError(`the setting ${stray} needs a data file; name one`);
    return [undefined, settings];
  }
  const panel = await readInputs(covariateFile ? [...files, covariateFile] : files, reading);
  if (!covariateFile) return [panel, settings];
  const covariates = panel.columns
    .filter((column: DataColumn) => column.part === files.length)
    .map((column) => column.name);
  return [panel, { ...settings, covariates: settings.covariates ?? covariates }];
}
