import { listNames } from '../core/names.js';

/** A note that ends in a list of names, or no note if there are none. */
export const noteOn = (names: readonly string[], opening: string): string[] =>
  names.length > 0 ? [`${opening} ${listNames(names)}`] : [];
