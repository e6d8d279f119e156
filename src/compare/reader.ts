import { bestFluctuation } from '../evaluate/further.js';
import { type Detail, type Forecasts, forecastPaths, type NextForecast, readNext } from '../evaluate/paths.js';
import type { Scored } from '../study/result.js';
import { picked, type RowsOfEntries } from './parts.js';
import type { Scorer } from './score.js';
import type { PeriodSheet } from './sheet.js';

/** What a result holds of each task besides its scores. */
export class Reader {
  readonly paths: Forecasts[] = [];
  readonly next: NextForecast[] = [];
  details: Detail[] = [];
  fluctuation: Scored['fluctuation'] = null;

  constructor(private readonly scorer: Scorer) {}

  keep(sheet: PeriodSheet, parts: readonly RowsOfEntries[], period: string): void {
    const { hasBenchmark, hasErrors } = this.scorer.basis;
    if (this.paths.length === 0) {
      const [{ rows, entries }] = parts;
      if (this.scorer.isFull)
        this.fluctuation = this.scorer.withSet(sheet, parts[0], period, (set) => bestFluctuation([set]));
      this.details = entries.flatMap(({ id }) => {
        const { labels = [], values = [] } = sheet.combined?.get(id)?.weights ?? {};
        const lists = values.map((weights) => Array.from(picked(weights, rows), (weight) => weight + 0));
        return labels.length > 0 ? { id, restriction: 'none', kind: 'weights', labels, values: lists } : [];
      });
    }
    for (const part of parts) {
      const paths = this.scorer.withSet(sheet, part, period, (set, calendar) => forecastPaths(calendar, [set]));
      const series =
        hasBenchmark && hasErrors ? paths.series : paths.series.map((one) => ({ ...one, squaredErrorGain: [] }));
      const none = {
        ...(!hasBenchmark && { benchmark: [], benchmarkEquityShare: [] }),
        ...(!hasErrors && { actual: [], excessReturn: [] }),
      };
      this.paths.push({ ...paths, ...none, series });
    }
  }

  keepNext(sheet: PeriodSheet, rows: readonly number[], period: string): void {
    this.scorer.withSet(sheet, { rows, entries: sheet.entries }, period, (set, { dates }) => {
      for (const [row, date] of dates.entries())
        this.next.push(...readNext([set], row, date).filter(({ forecast }) => Number.isFinite(forecast)));
    });
  }
}
