import type { Combination } from '../combination.js';

export const weightCombinations: readonly Combination[] = [];
