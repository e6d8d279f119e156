import type { Combination } from '../combination.js';

export const subsetCombinations: readonly Combination[] = [];
