import type { Model } from '../model.js';

export const factorModels: readonly Model[] = [];
