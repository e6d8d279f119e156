// What a command was asked for: its flags laid over its study file, and the data that they name.

import { existsSync } from 'node:fs';
import { Command } from 'commander';
import type { RequestData } from '../api/request.js';
import { endsAsFile, parseReading } from '../api/study-file.js';
import { badInput, flagOf } from '../core/index.js';
import { readPanelWithFaults } from '../data/read/index.js';
import { readEach } from '../data/read/several.js';
import { readSettings } from '../data/read-settings.js';
import { addControlOptions } from './controls.js';
import { isAddress, publicAddress } from './download.js';
import { partition } from './flags.js';
import { type InputFiles, loadInputs, readInputs } from './input.js';
import { addOutputOptions } from './output.js';
import { readStudyFile } from './study-file.js';

export interface Invocation extends InputFiles {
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

const namesFile = (value: unknown): value is string =>
  typeof value === 'string' && (isAddress(value) || existsSync(value.split('#')[0]) || endsAsFile(value));

export async function readInvocation(
  paths: readonly string[],
  flags: { readonly study?: string },
): Promise<Invocation> {
  const file = await readStudyFile(flags.study);
  const [, typed] = partition(flags, keysOf(addRunningOptions));
  const [running] = Object.keys(partition(file.settings, keysOf(addRunningOptions))[0]);
  if (running)
    throw badInput`${running} in ${flags.study} is no part of a study; give ${flagOf(running)} on the command line`;
  const { covariateFile: stored, ...written } = file.settings;
  const [reading, merged] = partition({ ...written, ...typed }, Object.keys(readSettings));
  const fromFile = [stored, written.covariates].map((path) =>
    typeof path === 'string' ? file.locate(path) : undefined,
  );
  const covariateFile = [typed.covariates, ...fromFile].find(namesFile);
  const isPath = namesFile(typed.covariates ?? fromFile[1]);
  const settings = isPath ? { ...merged, covariates: undefined } : merged;
  const files = paths.length > 0 ? paths : file.files;
  // Opening someone's study must not make this machine call the hosts that it names.
  const address = [...files, covariateFile ?? ''].find(
    (path) => isAddress(path) && ![...paths, typed.covariates].includes(path),
  );
  if (address) {
    const place = address === covariateFile ? 'after --covariates' : 'on the command line';
    throw badInput`${flags.study} names ${publicAddress(address)}, and a study file downloads nothing; give the address ${place}`;
  }
  return {
    files,
    covariateFile,
    reading: parseReading(reading),
    settings,
  };
}

/** The files, joined, with that of the covariates last; or for a comparison, each as a table. Columns may have faults. */
export async function readData(
  { files, covariateFile, reading }: Invocation,
  isComparison: boolean,
): Promise<RequestData> {
  if (files.length > 0 && isComparison) {
    const { readTable } = await import('../data/table/read.js');
    return { tables: await readEach(await loadInputs(files, true), reading, readTable) };
  }
  if (files.length > 0)
    return { panel: await readInputs(covariateFile ? [...files, covariateFile] : files, reading, readPanelWithFaults) };
  const stray = Object.keys(reading)[0] ?? (covariateFile && 'covariates');
  if (stray) throw badInput`the setting ${stray} needs a data file; name one`;
  return {};
}
