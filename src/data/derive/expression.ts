/** Splits at the commas and semicolons that are outside brackets and quotes. */
export function splitList(text: string): string[] {
  const items = [''];
  let depth = 0;
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    else if (!quoted && character === '(') depth++;
    else if (!quoted && character === ')') depth--;
    if (depth === 0 && !quoted && ',;'.includes(character)) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim()).filter((item) => item !== '');
}

export const unquote = (text: string): string => text.replace(/^"(.*)"$/, '$1');

/** `gap=spread(lty,tbl)` as its name and formula. Without a name, the formula is the name. */
export function parseDefinition(text: string): { name: string; formula: string } {
  const match = /^([^=("]+)=(.*)$/s.exec(text);
  return { name: (match?.[1] ?? text).trim(), formula: (match?.[2] ?? text).trim() };
}

export function parseCall(formula: string): { operation: string; inputs: string[] } | undefined {
  const match = /^([a-z-]+)\s*\((.*)\)$/is.exec(formula);
  return match ? { operation: match[1].toLowerCase(), inputs: splitList(match[2]) } : undefined;
}
