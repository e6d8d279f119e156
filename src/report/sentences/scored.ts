// What a study or a comparison found. A sentence that does not apply is empty.

import { listNames } from '../../core/names.js';
import type { Statistic } from '../../evaluate/statistics.js';
import type { SnoopingTests } from '../../inference/snooping/index.js';
import type { CrossSection, RobustnessMap, Score, StudyResult } from '../../study/result.js';
import { bestBy, distinct, groupBy, isReturn, isSame, scoresIn } from '../select.js';
import type { ScoredResult } from '../table.js';
import {
  asPercent,
  benchmarkName,
  counted,
  forecastName,
  joined,
  periods,
  pWords,
  STATISTIC_NAMES,
  scoreWords,
  spanWords,
} from '../words.js';

const wins = ({ r2 }: Score): boolean => (r2 ?? 0) > 0;
const bestOf = (scores: readonly Score[]): Score => bestBy(scores, ({ r2 }) => r2);

function countSentence(result: ScoredResult, scores: readonly Score[]): string {
  const [{ target, period, observations }] = scores;
  const winners = scores.filter(wins).length;
  const restrictions = distinct(scores.map(({ restriction }) => restriction)).length;
  const subject =
    scores.length === 1
      ? `the forecast of ${target} ${winners ? 'beat' : 'did not beat'}`
      : `${winners === scores.length ? 'all' : `${winners || 'none'} of the`} ${scores.length} forecasts of ${target} beat`;
  const from = result.data.frequency === 'undated' ? 'In rows' : 'From';
  const counting = restrictions > 1 ? ', counting each restriction apart' : '';
  return `${from} ${spanWords(period)} (${periods(result, observations)}), ${subject} ${benchmarkName(result)} in squared error${counting}.`;
}

function bestSentence(result: ScoredResult, best: Score, count: number): string {
  const name = forecastName(best);
  const subject = count === 1 ? `That forecast, ${name},` : `The ${wins(best) ? 'best' : 'closest'}, ${name},`;
  if (best.r2 === null) return 'The out-of-sample R² is undefined; the notes say why.';
  const [test, p] =
    result.kind === 'study' ? ['Clark-West', best.clarkWestP] : ['Diebold-Mariano', best.dieboldMarianoP];
  const tested = wins(best) && p !== null ? ` (${test} ${pWords(p)}${count > 1 ? ', taken alone' : ''})` : '';
  const gain = best.utilityGain;
  const isInvested =
    gain && result.kind === 'study' && result.data.frequency !== 'undated' && isReturn(result.forecasts);
  const worth = isInvested
    ? `, and gave a mean-variance investor a utility ${gain > 0 ? 'gain' : 'loss'} of ${scoreWords(Math.abs(gain))} a year before costs`
    : '';
  return `${subject} had an out-of-sample R² of ${scoreWords(best.r2)}${tested}${worth}.`;
}

function verdict(p: number): string {
  if (p <= 0.05) return 'survives the data-mining test at 5%';
  return p <= 0.1 ? 'survives the data-mining test at 10% but not at 5%' : 'does not survive the data-mining test';
}

/** The bootstrap takes its maxima within a family, so each family's best has its own verdict. */
function miningSentences(result: StudyResult, replications: number, scores: readonly Score[]): string[] {
  const { statistics, byModel } = result.study;
  const statistic: Statistic = statistics.includes('r2') ? 'r2' : statistics[0];
  const families = groupBy(scores, ({ family }) => family);
  const verdicts = families.map(([family, members]) => {
    const best = bestOf(members);
    const p = best.dataMiningP?.[statistic] ?? null;
    if (!wins(best) || p === null) return '';
    const noun = family === 'members' ? 'single forecast' : 'combination';
    const size = best === bestOf(scores) ? '' : ` with ${scoreWords(best.r2)}`;
    const subject = members.length > 1 ? `The best ${noun}` : `The ${noun}`;
    const by = statistic === 'r2' ? '' : `${STATISTIC_NAMES[statistic]}, `;
    return `${subject}, ${forecastName(best)}${size}, ${verdict(p)} (${by}${pWords(p)}).`;
  });
  if (!verdicts.some(Boolean)) return [];
  const varies = (key: 'restriction' | 'period' | 'target'): string | false =>
    result.scores.some((one) => one[key] !== scores[0][key]) && `${key}s`;
  const apart = joined([byModel && 'models', varies('restriction'), varies('period'), varies('target')], ' or ');
  const within = families.length > 1 ? 'the search within each of these groups' : 'the search among the forecasts';
  const limit = apart ? `, but not for a choice among ${apart}` : '';
  const few = replications < 19 ? ' So few cannot reject at 5%.' : '';
  return [
    ...verdicts,
    `That test, on ${counted(replications, 'bootstrap sample')}, allows for ${within}${limit}.${few}`,
  ];
}

function snoopingSentence({ spa, stepM, level }: SnoopingTests): string {
  if (spa.consistent === null) return '';
  const winners = stepM.filter(({ rejected }) => rejected).map(({ id }) => id);
  const finding = spa.consistent <= level ? 'finds that some forecast beats' : 'finds no forecast that beats';
  const which = winners.length > 0 ? `, and StepM names ${listNames(winners, 4)}` : '';
  return `Allowing for the search, the SPA test ${finding} the benchmark at ${asPercent(level)} (${pWords(spa.consistent)})${which}.`;
}

function laterSentence(result: ScoredResult, best: Score): string {
  const later = result.scores
    .filter((one) => isSame(one, best) && one.target === best.target && one.phase === 'all' && one !== best)
    .map(({ r2, period }) => `${scoreWords(r2)} from ${period.split('..')[0]}`);
  return wins(best) && later.length > 0 ? `Over shorter periods, its R² was ${listNames(later, 4)}.` : '';
}

function targetsSentence({ summary, forecasts }: CrossSection): string {
  const best = bestBy(summary, ({ meanR2 }) => meanR2);
  return `Across the ${forecasts.length + 1} targets, ${forecastName(best)} had the highest mean out-of-sample R², ${scoreWords(best.meanR2)}, and beat the historical average for ${best.positive || 'none'} of them.`;
}

const robustnessSentence = (map: RobustnessMap): string =>
  `Over every start date and window length, ${forecastName(map)} beat the historical average in ${(100 * map.positiveShare).toFixed(0)}% of the cases.`;

export function scoredSentences(result: ScoredResult): string[] {
  const scores = scoresIn(result);
  const best = bestOf(scores);
  const study = result.kind === 'study' ? result : undefined;
  const isUntested = wins(best) && !study?.bootstrap && !result.tests;
  const risk = scores.length > 1 ? `, and the best of ${scores.length} can win by luck` : '';
  return [
    study?.crossSection ? targetsSentence(study.crossSection) : '',
    countSentence(result, scores),
    bestSentence(result, best, scores.length),
    laterSentence(result, best),
    ...(study?.bootstrap ? miningSentences(study, study.bootstrap.replications, scores) : []),
    // Regressions nest the benchmark, where SPA is not valid, so a study's verdict is the bootstrap's alone.
    result.tests && !study ? snoopingSentence(result.tests) : '',
    isUntested
      ? `No data-mining test was run${risk}${result.study.bootstrap > 0 ? '' : '; bootstrap replications would test that'}.`
      : '',
    study?.robustness ? robustnessSentence(study.robustness) : '',
  ];
}
