import type { Command } from 'commander';
import { addAppCommand } from './app.js';
import { addInspectCommand } from './inspect.js';
import { addMethodsCommand, addSchemaCommand } from './methods.js';
import { addRunCommand } from './run.js';
import { addCompareCommand, addReplicateCommand, addSimulateCommand } from './studies.js';
import { addWorkerCommand } from './worker.js';

const COMMANDS: Readonly<Record<string, (program: Command) => void>> = {
  run: addRunCommand,
  replicate: addReplicateCommand,
  compare: addCompareCommand,
  simulate: addSimulateCommand,
  inspect: addInspectCommand,
  app: addAppCommand,
  worker: addWorkerCommand,
  methods: addMethodsCommand,
  schema: addSchemaCommand,
};

/** Making every command's flags takes time, so when the user has named one, only it is added. */
export function addCommands(program: Command, named = ''): Command {
  for (const add of Object.hasOwn(COMMANDS, named) ? [COMMANDS[named]] : Object.values(COMMANDS)) add(program);
  return program;
}
