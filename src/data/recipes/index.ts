import type { DataPanel } from '../types.js';
import { fred } from './fred.js';
import { fredMd } from './fred-md.js';
import { french } from './french.js';
import { goyalWelch } from './goyal-welch.js';
import { prepared } from './prepared.js';
import { type Match, type Part, partsOf, type Recipe } from './recipe.js';
import { shiller } from './shiller.js';

/** In order of precedence: among joined files, the earlier recipe gives the target and the predictors. */
const RECIPES: readonly Recipe[] = [goyalWelch, prepared, shiller, french, fredMd, fred];

/** The recipe of each file behind the panel that has one. */
export function matchRecipes(panel: DataPanel): (Match & { part: Part })[] {
  let unmatched = partsOf(panel);
  const matches: (Match & { part: Part })[] = [];
  for (const recipe of RECIPES) {
    unmatched = unmatched.filter((part) => {
      const match = recipe(part);
      if (match) matches.push({ ...match, part });
      return !match;
    });
  }
  return matches;
}
