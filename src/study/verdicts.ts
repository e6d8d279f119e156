// From the data-mining bootstrap's records to critical values and p-values.

import { recordColumn } from '../core/jobs.js';
import { definedOrNull, range } from '../core/numbers.js';
import { countFlags, flagWidth } from '../inference/flags.js';
import { bootstrapP, countAtOrAbove, criticalValue, histogram } from '../inference/quantiles.js';
import type { Slot } from './record.js';
import type { Bootstrap, CriticalValue, MaximumDistribution, Score } from './result.js';
import type { Study } from './settings.js';

const LEVELS = [0.1, 0.05, 0.01];

type PValues = { -readonly [Name in 'dataMiningP' | 'bootstrapP']?: Score[Name] };

const keyOf = ({ target, period, restriction }: Pick<Score, 'target' | 'period' | 'restriction'>, id: string): string =>
  JSON.stringify([target, period, restriction, id]);

export interface Verdicts {
  readonly bootstrap: Bootstrap;
  /** The scores, with their p-values added. */
  readonly scores: Score[];
}

export function readVerdicts(
  study: Study,
  slots: readonly Slot[],
  observed: readonly Float64Array[],
  records: Float64Array,
  scores: readonly Score[],
): Verdicts {
  const replications = study.bootstrap;
  const width = records.length / replications;
  const criticalValues: CriticalValue[] = [];
  const maxima: MaximumDistribution[] = [];
  const pValues = new Map<string, PValues>();

  slots.forEach(({ evaluation, statistic, flagsAt, ...slot }, index) => {
    const { target, period, restriction, rows } = evaluation;
    const values = observed[index];
    const pOf = (row: number, reached: number): number | null =>
      Number.isFinite(values[row]) ? bootstrapP(reached, replications) : null;
    const assign = (name: keyof PValues, row: number, reached: number): void => {
      const key = keyOf(evaluation, rows[row].id);
      const known = pValues.get(key);
      pValues.set(key, { ...known, [name]: { ...known?.[name], [statistic]: pOf(row, reached) } });
    };

    for (const { from, to, at, ...family } of slot.maxima) {
      const sorted = recordColumn(records, width, at).sort();
      const maximum = { target, period, restriction, ...family, statistic };
      criticalValues.push(...LEVELS.map((level) => ({ ...maximum, level, value: criticalValue(sorted, level) + 0 })));
      for (let row = from; row < to; row++) assign('dataMiningP', row, countAtOrAbove(sorted, values[row]));
      const best = range(from, to).reduce((leader, row) =>
        values[row] > values[leader] || Number.isNaN(values[leader]) ? row : leader,
      );
      const p = pOf(best, countAtOrAbove(sorted, values[best]));
      maxima.push({
        ...maximum,
        id: p === null ? null : rows[best].id,
        observed: definedOrNull(values[best]),
        p,
        histogram: histogram(sorted),
      });
    }

    if (flagsAt === undefined) return;
    const reached = countFlags(records, width, flagsAt, flagWidth(rows.length));
    for (const row of rows.keys()) assign('bootstrapP', row, reached[row]);
  });

  return {
    bootstrap: { nullProcess: study.nullProcess, replications, seed: study.seed, criticalValues, maxima },
    scores: scores.map((score) =>
      score.phase === 'all' ? { ...score, ...pValues.get(keyOf(score, score.id)) } : score,
    ),
  };
}
