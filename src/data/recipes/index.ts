import type { DataPanel } from '../types.js';
import { goyalWelch } from './goyal-welch.js';
import { prepared } from './prepared.js';
import { type Match, partsOf, type Recipe } from './recipe.js';

/** In order of precedence: among joined files, the earlier recipe gives the target and the predictors. */
const RECIPES: readonly Recipe[] = [goyalWelch, prepared];

/** The recipe of each file behind the panel that has one. */
export function matchRecipes(panel: DataPanel): Match[] {
  let unmatched = partsOf(panel);
  const matches: Match[] = [];
  for (const recipe of RECIPES) {
    unmatched = unmatched.filter((part) => {
      const match = recipe(part);
      if (match) matches.push(match);
      return !match;
    });
  }
  return matches;
}
