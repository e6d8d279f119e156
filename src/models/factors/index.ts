import type { Model } from '../model.js';
import { covariate } from './covariate.js';
import { diffusionIndex, targetedIndex } from './diffusion-index.js';
import { threePass } from './three-pass.js';

export const factorModels: readonly Model[] = [covariate, diffusionIndex, targetedIndex, threePass];
