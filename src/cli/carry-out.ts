// What the commands that run something have in common.

import type { Command } from 'commander';
import { perform, type RunRequest } from '../api/request.js';
import type { SettingShape } from '../core/index.js';
import { type ControlFlags, withControls } from './controls.js';
import { addSettingFlags } from './flags.js';
import { addExamples, withShortHelp } from './help.js';
import { addInputOptions } from './input.js';
import { addRunningOptions, readData, readInvocation } from './invocation.js';
import { deliver, type OutputFlags } from './output.js';

export type Flags = OutputFlags & ControlFlags & { readonly study?: string };

export async function carryOut(
  command: RunRequest['command'],
  paths: readonly string[],
  flags: Flags,
  name?: string,
): Promise<void> {
  const invocation = await readInvocation(paths, flags);
  const { settings, covariateFile, files } = invocation;
  const request = { command, name, settings, covariatePart: covariateFile ? files.length : undefined };
  await deliver(flags, invocation, async () => {
    const data = await readData(invocation, command === 'compare');
    return withControls(flags, (controls) => perform(request, data, controls));
  });
}

const OUTPUT_FLAGS = ['--bootstrap', '--out', '--format', '--full'];

const MAIN_FLAGS = {
  run: '--preset --study --plugin --target --predictors --derive --evaluate-from --window --horizon --benchmark --models --combine --restrict --loss --sub-periods',
  replicate: '--covariates --sheet --replications',
  compare:
    '--actual --forecasts --benchmark --series --origin --horizon --release --gaps --loss --combine --evaluate-from --sub-periods --where',
};

/** Gives a command that reads files its flags and examples. */
export const withFiles = (
  command: Command,
  groups: Record<string, SettingShape>,
  examples: readonly string[],
): Command =>
  withShortHelp(addInputOptions(addSettingFlags(addRunningOptions(addExamples(command, examples)), groups)), [
    ...MAIN_FLAGS[command.name() as keyof typeof MAIN_FLAGS].split(' '),
    ...OUTPUT_FLAGS,
  ]);
