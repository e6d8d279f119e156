const starters = new Map<string, string>();

/**
 * Starts a worker under the page's Content-Security-Policy. One started from its own address would answer only to the
 * host's headers, which a static host does not send; one started from a blob inherits the page's.
 */
export function spawn(script: string): Worker {
  const source = `import ${JSON.stringify(new URL(script, import.meta.url).href)};`;
  const starter = starters.get(script) ?? URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  starters.set(script, starter);
  return new Worker(starter, { type: 'module' });
}
