// What one replication of the data-mining bootstrap keeps.

import { splitId } from '../core/methods.js';
import { offset, type Vector } from '../engine/handles.js';
import { STATISTICS, type Statistic } from '../evaluate/statistics.js';
import { flagWidth } from '../inference/flags.js';
import { type Evaluation, familyOf } from './plan.js';
import type { Maximum } from './result.js';
import type { Study } from './settings.js';

/** Rows `from` up to but not including `to` of an evaluation. */
interface RowFamily extends Pick<Maximum, 'family' | 'model'> {
  readonly from: number;
  readonly to: number;
}

/** One statistic of one evaluation, and where its part of the record is. */
export interface Slot {
  readonly evaluation: Evaluation;
  readonly statistic: Statistic;
  /** The statistic of each row. */
  readonly values: Vector;
  /** Each family, and the place of its maximum. */
  readonly maxima: readonly (RowFamily & { readonly at: number })[];
  /** The place of the flags that say which rows reached their observed values, if the statistic has them. */
  readonly flagsAt: number | undefined;
}

/** These have no standard distribution, so each row also gets a p-value of its own. */
const TESTED_ROW_BY_ROW: readonly Statistic[] = ['mseF', 'encNew'];

function familiesOf(evaluation: Evaluation, byModel: boolean): RowFamily[] {
  const families: RowFamily[] = [];
  evaluation.rows.forEach(({ id }, row) => {
    const family = familyOf(evaluation, row);
    const [label, input] = splitId(id);
    const model = byModel ? (family === 'members' ? label : input) : undefined;
    const last = families.at(-1);
    const continues = last?.family === family && last.model === model;
    if (continues) families.pop();
    families.push({ family, ...(model && { model }), from: continues ? last.from : row, to: row + 1 });
  });
  return families;
}

/** Adds the steps that compute the statistics, and lays out the record. */
export function planSlots(
  evaluations: readonly Evaluation[],
  { statistics, byModel }: Pick<Study, 'statistics' | 'byModel'>,
): [slots: Slot[], width: number] {
  let width = 0;
  const claim = (count: number): number => {
    width += count;
    return width - count;
  };
  const slots = evaluations.flatMap((evaluation) =>
    statistics.map((statistic) => ({
      evaluation,
      statistic,
      values: STATISTICS[statistic](evaluation.scoring),
      maxima: familiesOf(evaluation, byModel).map((family) => ({ ...family, at: claim(1) })),
      flagsAt: TESTED_ROW_BY_ROW.includes(statistic) ? claim(flagWidth(evaluation.rows.length)) : undefined,
    })),
  );
  return [slots, width];
}

/** Adds the steps that fill the record. `observed` holds each slot's values on the data. */
export function planRecord(slots: readonly Slot[], observed: readonly Float64Array[], record: Vector): void {
  slots.forEach(({ evaluation, values, maxima, flagsAt }, index) => {
    const { plan } = evaluation.scoring;
    for (const { from, to, at } of maxima) plan.step('greatestOf', from, to, values, offset(record, at));
    if (flagsAt === undefined) return;
    plan.step('exceedances', evaluation.rows.length, values, plan.vector(observed[index]), offset(record, flagsAt));
  });
}
