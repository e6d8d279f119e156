// Loads the scripts that the command is bundled into. V8 passes over saved bytecode that another version of it made.

// An import of a built-in module would load everything that it can offer.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { fileURLToPath } = process.getBuiltinModule('node:url');
const { Script } = process.getBuiltinModule('node:vm');

/** These take milliseconds each to load, and most runs never use them. */
const LOADED_ON_USE = /^node:(child_process|crypto|fs\/promises|readline)$/;

export interface Scripts {
  /** What a script, a package or a built-in module exports. */
  require(name: string): unknown;
  /** Saves the bytecode of every function that has run, in each script that had none. */
  save(): void;
}

/** `address` and `load` stand for `import.meta.url` and `import()`, which a script lacks. */
export function openScripts(address: string, load: (name: string) => Promise<unknown>): Scripts {
  const usual = createRequire(address);
  const exported = new Map<string, unknown>();
  const unsaved = new Map<string, InstanceType<typeof Script>>();

  function evaluate(name: string, exports: object): void {
    const filename = fileURLToPath(new URL(`chunks/${name}`, address));
    const saved = `${filename}.bytecode`;
    const cachedData = existsSync(saved) ? readFileSync(saved) : undefined;
    const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
    if (!cachedData) unsaved.set(saved, script);
    exported.set(name, exports);
    script.runInThisContext()(exports, require, address, load);
  }

  function require(name: string): unknown {
    if (LOADED_ON_USE.test(name)) return new Proxy({}, { get: (_, key) => usual(name)[key] });
    if (!name.startsWith('./')) return usual(name);
    if (!exported.has(name)) evaluate(name, {});
    return exported.get(name);
  }

  function save(): void {
    for (const [saved, script] of unsaved) writeFileSync(saved, script.createCachedData());
  }
  return { require, save };
}
