import type { Command } from 'commander';
import { PRESETS } from '../papers/presets.js';
import { STUDY_SETTING_GROUPS } from '../study/settings.js';
import { carryOut, type Flags, withFiles } from './carry-out.js';

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('forecast a series in real time, then combine, score and bootstrap')
    .argument('[file...]', 'data files or addresses, joined by date; - is standard input (default: a simulated sample)')
    .option('--preset <PAPER>', `A paper's methods and conventions: ${Object.keys(PRESETS).join(', ')}`);
  withFiles(command, STUDY_SETTING_GROUPS, [
    'run --bootstrap 10000',
    'run PredictorData.xlsx --preset rsz2008 --sub-periods ..2005,2006.. --bootstrap 1000',
    'run macro.csv --target inflation --benchmark ar-sic --horizon 1,12 --bootstrap 1000',
    'run PredictorData.xlsx --models ols,lasso,forest --combine mean --out results',
  ]).action((paths: string[], flags: Flags) => carryOut('run', paths, flags));
}
