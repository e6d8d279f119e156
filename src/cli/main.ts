import { Command, CommanderError } from 'commander';
import { asFlag, InputError, messageOf, VERSION } from '../core/index.js';
import { printable } from '../report/words.js';
import { Interrupted } from './controls.js';
import { addRunCommand } from './run.js';
import { refuseStrayRedis, withoutPasswords } from './secrets.js';

const EXIT = { failure: 1, badInput: 2, interrupted: 130 } as const;

async function newProgram(named: string | undefined): Promise<Command> {
  const program = new Command('hindcast')
    .description('Does this forecast really beat its benchmark out of sample?')
    .version(VERSION)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
    .showHelpAfterError('(add --help for the choices)')
    .addHelpText('after', '\nStart with:\n  hindcast run --bootstrap 10000\n  hindcast run --help');
  // Loading the other commands would add much to the time of a small study.
  if (named === 'run') addRunCommand(program);
  else (await import('./commands.js')).addCommands(program, named);
  return program;
}

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`hindcast: cannot write the output: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : EXIT.failure);
});

// With no one to read the notes, the run and its files still matter.
process.stderr.on('error', () => {});

export async function main(): Promise<void> {
  try {
    refuseStrayRedis(process.argv.slice(2));
    await (await newProgram(process.argv[2])).parseAsync();
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
    else {
      process.stderr.write(`hindcast: ${printable(withoutPasswords(messageOf(error, asFlag)))}\n`);
      process.exitCode =
        error instanceof InputError ? EXIT.badInput : error instanceof Interrupted ? EXIT.interrupted : EXIT.failure;
    }
  }
}
