import { baggedForecasts, baggingLimits } from './designs/bagging.js';
import { autoregressions, biasedRegressions, commonFactors, nestedRegressions } from './designs/hsiao-wan.js';
import { sizeAndPower } from './designs/size-power.js';

export const DESIGNS = {
  'size-power': sizeAndPower,
  'hw2014-1': nestedRegressions,
  'hw2014-2': autoregressions,
  'hw2014-3': biasedRegressions,
  'hw2014-4': commonFactors,
  hlm2012: baggedForecasts,
  'hlm2012-amse': baggingLimits,
} as const;

export type DesignName = keyof typeof DESIGNS;
