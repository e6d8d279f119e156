// The commands that run something other than a study of one's own.

import type { Command } from 'commander';
import { PAPER_NAMES } from '../api/replicate.js';
import { COMPARISON_SETTING_GROUPS } from '../compare/settings.js';
import { unknownName } from '../core/index.js';
import type { PaperName } from '../papers/replications.js';
import { monteCarloSettings } from '../simulate/design.js';
import { DESIGNS } from '../simulate/designs.js';
import { streamSettings } from '../simulate/plans/drawing.js';
import { STUDY_SETTING_GROUPS } from '../study/settings.js';
import { carryOut, type Flags, withFiles } from './carry-out.js';
import { addSettingFlags } from './flags.js';
import { addExamples } from './help.js';
import { addRunningOptions } from './invocation.js';

export function addReplicateCommand(program: Command): void {
  const command = program
    .command('replicate')
    .description("run a paper's study, and print its figures beside ours")
    .argument('<paper>', PAPER_NAMES.join(', '))
    .argument('[file...]', "the paper's data; with none, hw2014 and hlm2012 run their simulations");
  const groups = {
    ...STUDY_SETTING_GROUPS,
    'With no file': { replications: monteCarloSettings.replications, ...streamSettings },
  };
  withFiles(command, groups, [
    'replicate rsz2008 PredictorData2005.xls',
    'replicate rz2013 Returns_handbook_data.xls --sheet Quarterly',
    'replicate hw2014',
  ]).action((paper: PaperName, paths: string[], flags: Flags) => {
    if (!PAPER_NAMES.includes(paper)) throw unknownName('paper', paper, PAPER_NAMES);
    return carryOut('replicate', paths, flags, paper);
  });
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('combine, score and test forecasts made elsewhere')
    .argument('[file...]', 'tables of forecasts and their outcomes, wide or long, joined by series and date');
  withFiles(command, COMPARISON_SETTING_GROUPS, [
    'compare forecasts.csv --actual return --benchmark average',
    'compare forecasts.csv --actual gdp --combine mean,cls,eig2 --bootstrap 10000',
    'compare cross-validation.csv --benchmark Naive --horizon 1,3,12',
    'compare survey.csv outcomes.csv --origin date --benchmark random-walk --gaps pairwise',
  ]).action((paths: string[], flags: Flags) => carryOut('compare', paths, flags));
}

export function addSimulateCommand(program: Command): void {
  const parent = program.command('simulate').description('run a Monte Carlo design').usage('<design> [options]');
  addExamples(parent.commandsGroup('Designs:').helpCommand(false), [
    'simulate size-power --true-r2 0,0.01 --bootstrap 199',
    'simulate hw2014-1 --p 0.1,0.5,0.9',
    'simulate hlm2012 --help',
  ]);
  for (const [name, { title, settings }] of Object.entries(DESIGNS)) {
    const command = addExamples(parent.command(name).description(title), [`simulate ${name} --replications 200`]);
    addSettingFlags(addRunningOptions(command), { Design: { ...monteCarloSettings, ...settings } });
    command.action((flags: Flags) => carryOut('simulate', [], flags, name));
  }
}
