// The parts of a study that take a predictor as fixed, and so are misled by Stambaugh's (1999) bias.

import { type Diagnostic, listNames, note, option, warning } from '../core/index.js';
import { withSeries } from '../engine/index.js';
import { hasStambaughBias } from '../evaluate/stambaugh.js';
import { findModel } from '../models/index.js';
import type { Sample } from '../sample/sample.js';
import type { ParsedStudy } from './settings.js';

export function biasNotes(study: ParsedStudy, { targets: [{ predictors, returns }], series }: Sample): Diagnostic[] {
  const { models, bootstrap, nullProcess } = study;
  const choosers = models.filter((id) => findModel(id, study).method.usesTests);
  const isFixed = bootstrap > 0 && nullProcess === 'fixed-regressor';
  if (choosers.length === 0 && !isFixed) return [];
  const biased = predictors.filter((predictor) => {
    if (!('series' in predictor)) return false;
    const { values, start } = series[predictor.series];
    const paired = [values.subarray(start, -1), returns[0].subarray(start + 1)];
    return withSeries(paired, ([known, errors]) => hasStambaughBias(known, errors));
  });
  if (biased.length === 0) return [];
  const names = listNames(
    biased.map(({ name }) => name),
    5,
  );
  return [
    choosers.length > 0 &&
      note(
        'biased-selection',
      )`The tests in ${listNames(choosers, 3)} keep ${names} more often than their level, by Stambaugh's bias. The forecasts are still scored fairly.`,
    isFixed &&
      warning(
        'biased-bootstrap',
      )`the fixed-regressor bootstrap can reject up to twice as often as its level for persistent predictors that move with the outcome's shocks, here ${names}; ${option('nullProcess', 'autoregressive')} allows for that`,
  ].filter((one) => one !== false);
}
