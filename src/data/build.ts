import type { Dataset, Roles } from './dataset.js';
import { matchRecipes } from './recipes/index.js';
import { RAW } from './recipes/recipe.js';
import type { DataSettings } from './settings.js';
import type { DataPanel } from './types.js';

/** Applies the recipe of each file. Columns keep their full length, with NaN where a value is not available. */
export function buildDataset(panel: DataPanel, given: Partial<DataSettings> = {}): Dataset {
  const settings: DataSettings = { premium: 'simple', riskFreeTiming: 'own', derive: [], ...given };
  const [match] = matchRecipes(panel);
  if (!match) return { panel, recipes: [], roles: {} };
  const { columns: built = [], roles, notes = [] } = match.build(settings);
  const kept = panel.columns.flatMap((column) => {
    const rival = built.find(({ name }) => name === column.name);
    if (!rival) return [column];
    return rival.values === column.values ? [] : [{ ...column, name: column.name + RAW }];
  });
  return {
    panel: { ...panel, columns: [...built, ...kept], notes: [...panel.notes, ...notes] },
    recipes: [match.recipe],
    roles: roles satisfies Roles,
  };
}
