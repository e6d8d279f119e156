// The parts of a result that `run` and `compare` put together in the same way.

import { InputError } from '../core/errors.js';
import type { Dataset } from '../data/dataset.js';
import type { LossTable } from '../inference/snooping/index.js';
import type { Outcome } from './outcome.js';
import type { DataSummary, Recorded } from './result.js';
import type { Calendar } from './sample.js';

export function summariseData(
  { panel, recipes }: Pick<Dataset, 'panel' | 'recipes'>,
  { dates, frequency }: Calendar,
): DataSummary {
  return {
    sources: panel.sources,
    recipes,
    frequency,
    first: dates[0],
    last: dates[dates.length - 1],
    rows: dates.length,
  };
}

/** Every setting, in the order of its schema. */
export function recordSettings<Settings extends object>(shape: object, settings: Settings): Recorded<Settings> {
  return Object.fromEntries(
    Object.keys(shape).map((key) => [key, settings[key as keyof Settings] ?? null]),
  ) as Recorded<Settings>;
}

/** Squared errors. `outcomes` are of one target and period; a restricted forecast's id names its restriction. */
export function lossTable(outcomes: readonly Outcome[]): LossTable {
  const [{ actual, benchmark }] = outcomes;
  const loss = (forecast: Float64Array): Float64Array => actual.map((value, row) => (value - forecast[row]) ** 2);
  const ids = outcomes.flatMap(({ evaluation: { rows, restriction } }) =>
    rows.map(({ id }) => (outcomes.length > 1 && restriction !== 'none' ? `${id} [${restriction}]` : id)),
  );
  return { benchmark: loss(benchmark), ids, losses: outcomes.flatMap((outcome) => outcome.forecasts.map(loss)) };
}

/** Values so large that their squares overflow are the one way left to a forecast that is not a number. */
export function requireFinite({ evaluation, forecasts }: Outcome, dates: readonly string[]): void {
  forecasts.forEach((forecast, index) => {
    const row = forecast.findIndex((value) => !Number.isFinite(value * value));
    if (row < 0) return;
    throw new InputError(
      `${evaluation.rows[index].id} overflows in ${dates[evaluation.scoring.first + row]}; rescale the data, or drop that forecast`,
    );
  });
}
