// How a replication, or a study after a paper, opens.

import { PAPER_SETTINGS, PRESETS, type PresetName } from '../../papers/presets.js';
import type { Replication } from '../../papers/replications.js';
import type { ScoredResult } from '../table.js';
import { counted, scopeWords, shellWords } from '../words.js';

export function replicationSentences({ paper, compared, agreeing, margin, revised }: Replication): string[] {
  if (compared === 0) return [`This run follows ${paper}, but no match with its printed figures is claimed.`];
  const within = margin ? ` to within ${margin}` : '';
  const matches = `${agreeing} of the ${counted(compared, 'figure')}`;
  if (revised)
    return [
      `This data runs to ${revised.last}, and has been revised since ${paper} used it, so many of the printed figures cannot be matched. ${matches} still match${within}.`,
      `To ask whether the finding still holds after ${revised.papersLast}, run:`,
    ];
  const differing = agreeing < compared ? `, and differ from ${compared - agreeing}` : '';
  return [`Our results match ${matches} compared from ${paper}${within}${differing}.`];
}

/** The command that asks whether a paper's finding holds in the data since. */
export const laterCommand = ({ revised }: Replication, files: readonly string[]): string | undefined =>
  revised &&
  shellWords([
    'hindcast',
    'run',
    ...files,
    '--preset',
    revised.preset,
    '--sub-periods',
    revised.subPeriods,
    '--bootstrap',
    'auto',
  ]);

/** Where a sub-period begins just as the sample of the preset's paper ends. */
export function presetSentences(result: ScoredResult): string[] {
  const preset = result.kind === 'study' ? (result.preset as PresetName | undefined) : undefined;
  const end = Number.parseInt(String(preset && PAPER_SETTINGS[preset]?.to), 10);
  const since = result.scores.find(({ phase }) => Number.parseInt(phase, 10) === end + 1);
  if (!preset || !since) return [];
  return [
    `${PRESETS[preset].paper} had data to ${end}. For what has held since, see ${scopeWords(result, since.phase)}.`,
  ];
}
