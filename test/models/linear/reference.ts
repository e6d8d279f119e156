import { readFileSync } from 'node:fs';

/** Made by test/reference/linear.py. */
export const reference = JSON.parse(
  readFileSync(new URL('../../reference/fixtures/linear.json', import.meta.url), 'utf8'),
);

export const numbered = (series) => Object.fromEntries(series.map((values, j) => [`x${j}`, values]));

export const detailOf = (result, id, kind) => result.details.find((detail) => detail.id === id && detail.kind === kind);

/** What forecast t of a recursive study of `y` on the series `x` may use. */
export function originAt(y, x, t) {
  const rows = y.slice(0, t).map((_, s) => x.map((values) => values[s]));
  return { y: y.slice(1, t), rows: rows.slice(0, -1), next: rows.at(-1) };
}
