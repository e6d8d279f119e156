import type { Statistic } from '../evaluate/statistics.js';
import type { Replication } from '../papers/replications.js';
import type { SimulationResult } from '../simulate/result.js';
import type { Score } from '../study/result.js';
import { bestBy, type Result, type ScoredResult } from './table.js';
import { benchmarkName, counted, forecastName, periods, pWords, scoreWords, spanWords } from './words.js';

function scoredSentences(result: ScoredResult): string[] {
  const [{ target, period, observations }] = result.scores;
  const scores = result.scores.filter((one) => one.target === target && one.period === period && one.phase === 'all');
  const winners = scores.filter(({ r2 }) => (r2 ?? 0) > 0);
  const best = bestBy(scores, ({ r2 }) => r2) as Score;
  const p = Object.values(best.dataMiningP ?? ({} as Record<Statistic, number>))[0];
  return [
    `From ${spanWords(period)} (${periods(result, observations)}), ${winners.length} of ${counted(scores.length, 'forecast')} of ${target} beat ${benchmarkName(result)}.`,
    `The best was ${forecastName(best)}, with an out-of-sample R² of ${scoreWords(best.r2)}.`,
    p === undefined ? 'No data-mining test was run.' : `Allowing for data mining, ${pWords(p)}.`,
  ];
}

const simulationSentences = ({ study }: SimulationResult): string[] => [
  `Each figure is a mean of ${counted(study.replications, 'replication')}.`,
];

const replicationSentence = ({ agreeing, compared }: Replication): string =>
  `${agreeing} of ${compared} printed figures agree with ours.`;

/** A few plain sentences: what beat the benchmark, by how much, and whether that survives the data-mining test. */
export function summarise(result: Result): string[] {
  return [
    ...(result.replication ? [replicationSentence(result.replication)] : []),
    ...(result.kind === 'simulation' ? simulationSentences(result) : scoredSentences(result)),
  ];
}
