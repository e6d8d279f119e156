import type { Model } from '../model.js';

export const linearModels: readonly Model[] = [];
