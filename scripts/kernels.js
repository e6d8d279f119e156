// Writes the kernels' signatures and enums as TypeScript, and embeds their binary in a module that any bundler can take
// as it is. Set HINDCAST_PROFILE=1 to keep the kernels' names for a profiler.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const FOLDER = 'src/engine/generated';
export const BINARY = `${FOLDER}/binary.js`;
const HANDLES = ['Columns', 'Integers', 'Matrix', 'Schedule', 'Vector'];

async function compile(flags) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(flags, {
    writeFile(_name, contents) {
      binary = contents;
    },
  });
  process.stderr.write(stderr.toString());
  if (error) process.exit(1);
  return binary;
}

/** An exported kernel's signature as TypeScript sees it: addresses keep their types, and the rest are numbers. */
function signature(name, source) {
  const matches = [...source.matchAll(new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`, 'g'))];
  if (matches.length !== 1) throw new Error(`assembly/ has ${matches.length} exported functions named ${name}`);
  const [, parameters, returned] = matches[0];
  const hostType = (type) =>
    type === 'void' || HANDLES.includes(type) ? type : type === 'bool' ? 'boolean' : 'number';
  const typed = parameters.replace(/\s+/g, ' ').replace(/: (\w+)/g, (_, type) => `: ${hostType(type)}`);
  return `  ${name}(${typed}): ${hostType(returned)};`;
}

/** `enum Scheme { Moving = 0 }` as `SCHEME.moving`. */
function enumeration([, name, body]) {
  const members = [...body.matchAll(/(\w)(\w*) = (\d+)/g)].map(
    ([, first, rest, value]) => `${first.toLowerCase()}${rest}: ${value}`,
  );
  return `export const ${name.toUpperCase()} = { ${members.join(', ')} } as const;`;
}

const paths = readdirSync('assembly', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll('\\', '/'))
  .sort();
const sourceOf = (some) => some.map((path) => readFileSync(`assembly/${path}`, 'utf8')).join('\n');
const source = sourceOf(paths);

/** Of all that decides the binary, so that it is known before that is. */
const settings = ['asconfig.json', 'node_modules/assemblyscript/package.json'].map((path) =>
  readFileSync(path, 'utf8'),
);
const digest = createHash('sha256').update([source, settings].join().replaceAll('\r', '')).digest('hex');

/** The app has the binary as a module of its own, which its workers share. */
export const kernelsInApp = `kernels-${digest.slice(0, 8)}.js`;

export function writeTypes() {
  const lists = sourceOf(paths.filter((path) => path.endsWith('index.ts'))).matchAll(/export \{([^}]*)\}/g);
  const names = [...lists].flatMap(([, list]) => list.match(/\b[a-z]\w*/g) ?? []);
  const lines = [
    `import type { ${HANDLES.join(', ')} } from '../handles.js';`,
    `export interface Kernels {\n${names.map((name) => signature(name, source)).join('\n')}\n}`,
    `export const KERNELS_DIGEST: string = '${digest}';`,
    ...Array.from(source.matchAll(/export enum (\w+) \{([^}]*)\}/g), enumeration),
  ];
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(`${FOLDER}/kernels.ts`, `${lines.join('\n')}\n`);
  writeFileSync(`${FOLDER}/binary.d.ts`, 'export const KERNELS_BASE64: string;\n');
}

export async function writeBinary() {
  const flags = process.env.HINDCAST_PROFILE ? ['--debug'] : [];
  const heading = `// Generated from assembly/ (${[digest, ...flags]}).`;
  if (existsSync(BINARY) && readFileSync(BINARY, 'utf8').startsWith(heading)) return;
  const base64 = Buffer.from(await compile(flags)).toString('base64');
  writeFileSync(BINARY, `${heading}\nexport const KERNELS_BASE64 = '${base64}';\n`);
}
