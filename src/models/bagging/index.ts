import type { Model } from '../model.js';

export const baggingModels: readonly Model[] = [];
