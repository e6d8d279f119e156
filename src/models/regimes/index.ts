import type { Model } from '../model.js';

export const regimeModels: readonly Model[] = [];
