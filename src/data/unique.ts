/** `name`, or the first of `name_2`, `name_3`, ... that is not taken. The result is added to `taken`. */
export function claimName(name: string, taken: Set<string>): string {
  let unique = name;
  for (let copy = 2; taken.has(unique); copy++) unique = `${name}_${copy}`;
  taken.add(unique);
  return unique;
}
