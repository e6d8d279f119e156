// npm run bundle && npx tsx bench/verdicts.ts FILE [MODEL...]: the time from the shell to each model's verdict.

import { MODELS } from '../src/models/index.js';
import { answerOf } from '../src/report/index.js';
import { runCommand } from './command.js';
import { rounded } from './time.js';

const [file, ...asked] = process.argv.slice(2);

/** These need more targets, covariates, or a variance to forecast. The names are those of a Goyal-Welch workbook. */
const NEEDS: Readonly<Record<string, readonly string[]>> = {
  pooled: ['--target', 'premium,ltr,corpr'],
  covariate: ['--covariates', 'ltr,corpr,retx'],
  garch: ['--target', 'svar', '--benchmark', 'ar-sic'],
};

console.log('| Model | Seconds | Replications | Verdict |\n|---|---|---|---|');
for (const model of asked.length > 0 ? asked : MODELS.flatMap(({ example }) => example)) {
  const { seconds, stdout } = runCommand([
    'run',
    file,
    '--models',
    model,
    '--bootstrap',
    'auto',
    '--format',
    'json',
    ...(NEEDS[model] ?? []),
  ]);
  const result = JSON.parse(stdout);
  const verdict = answerOf(result).verdicts[0].answer + (result.bootstrap?.isSettled === false ? ', not settled' : '');
  console.log(`| \`${model}\` | ${rounded(seconds)} | ${result.bootstrap?.replications ?? 0} | ${verdict} |`);
}
