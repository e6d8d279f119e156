// The commands that run something.

import type { Command } from 'commander';
import { PAPER_NAMES } from '../api/replicate.js';
import { COMPARISON_SETTING_GROUPS } from '../compare/settings.js';
import { InputError } from '../core/errors.js';
import { unknownName } from '../core/names.js';
import type { Panel } from '../core/panel.js';
import { compareForecasts, type RunControls, replicate, runStudy, simulate, simulatedSample } from '../node.js';
import { PRESETS } from '../papers/presets.js';
import type { PaperName } from '../papers/replications.js';
import type { Result } from '../report/table.js';
import { monteCarloSettings } from '../simulate/design.js';
import { DESIGNS, type DesignName } from '../simulate/designs.js';
import { STUDY_SETTING_GROUPS } from '../study/settings.js';
import { type ControlFlags, withControls } from './controls.js';
import { addSettingFlags } from './flags.js';
import { addInputOptions } from './input.js';
import { deliver, type OutputFlags } from './output.js';
import { addRunningOptions, readData, readRequest } from './request.js';

type Flags = OutputFlags & ControlFlags & { readonly study?: string };

async function carryOut(
  paths: readonly string[],
  flags: Flags,
  job: (panel: Panel | undefined, options: RunControls) => Promise<Result>,
): Promise<void> {
  const request = await readRequest(paths, flags);
  await deliver(flags, request, async () => {
    const [panel, settings] = await readData(request);
    return withControls(flags, (controls) => job(panel, { ...settings, ...controls }));
  });
}

const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  hindcast ${line}`).join('\n')}`;

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('forecast a series in real time, then combine, score and bootstrap')
    .argument('[file...]', 'data files, joined by date; - is standard input (default: a simulated sample)')
    .option('--preset <PAPER>', `A paper's methods and conventions: ${Object.keys(PRESETS).join(', ')}`)
    .addHelpText(
      'after',
      examples(
        'run --bootstrap 10000',
        'run PredictorData.xlsx --evaluate-from 1965 --restrict none,both --bootstrap 10000',
        'run mine.csv --target growth --predictors spread,oil --models ols,kitchen-sink --combine mean',
      ),
    );
  addInputOptions(addSettingFlags(addRunningOptions(command), STUDY_SETTING_GROUPS)).action(
    (paths: string[], flags: Flags) =>
      carryOut(paths, flags, (panel, options) => runStudy(panel ?? simulatedSample(), options)),
  );
}

export function addReplicateCommand(program: Command): void {
  const command = program
    .command('replicate')
    .description("run a paper's study, and print its figures beside ours")
    .argument('<paper>', PAPER_NAMES.join(', '))
    .argument('[file...]', "the paper's data; hw2014 needs none")
    .addHelpText(
      'after',
      examples(
        'replicate rsz2008 PredictorData2005.xls',
        'replicate rz2013 Returns_handbook_data.xls --sheet Quarterly',
        'replicate hw2014',
      ),
    );
  const groups = { ...STUDY_SETTING_GROUPS, 'With no file': { replications: monteCarloSettings.replications } };
  addInputOptions(addSettingFlags(addRunningOptions(command), groups)).action(
    (paper: PaperName, paths: string[], flags: Flags) => {
      if (!PAPER_NAMES.includes(paper)) throw unknownName('paper', paper, PAPER_NAMES);
      return carryOut(paths, flags, (panel, options) => replicate(paper, panel, options));
    },
  );
}

export function addCompareCommand(program: Command): void {
  const command = program
    .command('compare')
    .description('combine, score and test forecasts made elsewhere')
    .argument('[file...]', 'a table with an outcome and the forecasts of it in each row')
    .addHelpText(
      'after',
      examples(
        'compare forecasts.csv --actual return --benchmark average',
        'compare forecasts.csv --actual gdp --combine mean,cls,eig2 --bootstrap 10000',
      ),
    );
  addInputOptions(addSettingFlags(addRunningOptions(command), COMPARISON_SETTING_GROUPS)).action(
    (paths: string[], flags: Flags) =>
      carryOut(paths, flags, (panel, options) => {
        if (!panel) throw new InputError('compare needs a table of outcomes and forecasts; name its file');
        return compareForecasts(panel, options);
      }),
  );
}

export function addSimulateCommand(program: Command): void {
  const parent = program
    .command('simulate')
    .description('run a Monte Carlo design')
    .usage('<design> [options]')
    .commandsGroup('Designs:')
    .helpCommand(false)
    .addHelpText(
      'after',
      examples(
        'simulate size-power --true-r2 0,0.01 --bootstrap 199',
        'simulate hw2014-1 --p 0.1,0.5,0.9',
        'simulate hlm2012 --help',
      ),
    );
  for (const [name, { title, settings }] of Object.entries(DESIGNS)) {
    const command = parent
      .command(name)
      .description(title)
      .addHelpText('after', examples(`simulate ${name} --replications 200`));
    addSettingFlags(addRunningOptions(command), { Design: { ...monteCarloSettings, ...settings } }).action(
      (flags: Flags) => carryOut([], flags, (_, options) => simulate(name as DesignName, options)),
    );
  }
}
