import { baggingModels } from './bagging/index.js';
import { factorModels } from './factors/index.js';
import { linearModels } from './linear/index.js';
import type { Model } from './model.js';
import { ols } from './ols.js';
import { regimeModels } from './regimes/index.js';
import { sumOfParts } from './sum-of-parts.js';

export const MODELS: readonly Model[] = [
  ols,
  sumOfParts,
  ...linearModels,
  ...factorModels,
  ...baggingModels,
  ...regimeModels,
];
