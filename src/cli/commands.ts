import type { Command } from 'commander';
import { addAppCommand } from './app.js';
import { addInspectCommand } from './inspect.js';
import { addMethodsCommand, addSchemaCommand } from './methods.js';
import { addCompareCommand, addReplicateCommand, addRunCommand, addSimulateCommand } from './studies.js';
import { addWorkerCommand } from './worker.js';

const COMMANDS = [
  addRunCommand,
  addReplicateCommand,
  addCompareCommand,
  addSimulateCommand,
  addInspectCommand,
  addAppCommand,
  addWorkerCommand,
  addMethodsCommand,
  addSchemaCommand,
];

export function addCommands(program: Command): Command {
  for (const add of COMMANDS) add(program);
  return program;
}
