// The kinds of value that settings take. Each setting is a key of a study file and, in kebab case, a flag.
// `.describe()` is its help, and `.meta({ value })` the word that stands for its value there.

import * as z from 'zod';
import { badInput, type Naming, option } from './diagnostics.js';
import { splitList } from './lists.js';
import { unknownName } from './names.js';
import { CODE, type Plugged } from './plugins.js';
import type { WindowSetting } from './timing.js';

export type SettingShape = Readonly<Record<string, z.ZodType>>;

/** The parsed values of a record of settings. */
export type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** Null unsets a setting, so a result's `study` can be passed back as it is. */
export type Unsettable<Settings> = { readonly [Key in keyof Settings]?: Settings[Key] | null };

const codeIn = ({ [CODE]: code }: Plugged): Plugged => (code ? { [CODE]: code } : {});

/** Settings laid over defaults. One that is undefined leaves the default alone. */
export function overlay(defaults: object, settings: object): object {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return { ...defaults, ...Object.fromEntries(given), ...codeIn(settings) };
}

/** A name or a date. YAML reads `1947` as a number. */
export const text = z.union([z.string().min(1), z.number()]).transform(String);

/** Any string, without hiding from an editor the names that stand beside it. */
type AnyText = string & Record<never, never>;

/** A method's id. Its name is checked against the table when the study is resolved. */
export const methodId = <Name extends string>() => text as z.ZodType<string, Name | AnyText>;

type List<Item> = z.ZodType<z.output<Item>[], AnyText | z.input<Item> | readonly z.input<Item>[]>;

const word = z.union([z.string(), z.number()]);
const items = z
  .union([...word.options, z.array(word).readonly()])
  .transform((given): (string | number)[] => [
    ...new Set(typeof given === 'object' ? given : splitList(String(given))),
  ]);

/** A list, or its items joined by commas. Repeats are dropped. */
export function listOf<Item extends z.ZodType<unknown, string | number>>(item: Item): List<Item> {
  return items.pipe(z.array(item)) as z.ZodType as List<Item>;
}

/** A mapping, or `key=value` items joined by commas. */
export function mappingOf<Value extends z.ZodType>(value: Value) {
  const fromItems = (given: unknown): unknown => {
    if (typeof given !== 'string') return given;
    const cuts = splitList(given).map((item) => [item, item.lastIndexOf('=')] as const);
    if (cuts.some(([, cut]) => cut < 1)) return given;
    return Object.fromEntries(cuts.map(([item, cut]) => [item.slice(0, cut).trim(), item.slice(cut + 1).trim()]));
  };
  const mapping = z.record(z.string(), value, 'expected NAME=VALUE items');
  return z.preprocess<unknown, typeof mapping, string | Readonly<Record<string, z.input<Value>>>>(fromItems, mapping);
}

export const count = (least: number, most = 1e9) =>
  z.int(`expected a whole number from ${least} to ${most}`).min(least).max(most);

export const share = z.number('expected a number above 0 and at most 1').gt(0).max(1);

export const callback = <Callback>() =>
  z.custom<Callback>((value) => typeof value === 'function', 'expected a function');

/** A number of periods, or of years as in `5y`. */
export const span = (least: number) =>
  z.union([count(least), z.templateLiteral([z.int().min(1), 'y'])], 'expected a number of periods, or years as in 5y');

export const windowSetting = z
  .string()
  .regex(
    /^(recursive|fixed|rolling:[1-9]\d{0,5}y?)$/,
    'expected recursive, fixed or rolling:N, as in rolling:120 or rolling:10y',
  )
  .meta({ value: 'WINDOW' }) as z.ZodType<WindowSetting, WindowSetting>;

/** `evaluateFrom` as `--evaluate-from`. */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export const asFlag: Naming = ({ setting, value = true }) => {
  if (typeof value === 'boolean') return value ? flagOf(setting) : `--no-${flagOf(setting).slice(2)}`;
  const shown = /^[\w.,:+=/@%-]+$/.test(String(value)) ? String(value) : JSON.stringify(value);
  return `${flagOf(setting)}${shown.startsWith('-') ? '=' : ' '}${shown}`;
};

const NUMBER = /^[-+]?(\d[\d_]*\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** What was typed after a flag or into a control. It stays text if the schema takes that: a column may be called 2005. */
export const fromText = (schema: z.ZodType, typed: string): string | number =>
  NUMBER.test(typed) && !schema.safeParse(typed).success ? Number(typed.replaceAll('_', '')) : typed;

/** Settings as a result holds them: every one is there, and one that is not set is null. */
export type Recorded<Settings> = {
  readonly [Key in keyof Settings]-?: undefined extends Settings[Key]
    ? Exclude<Settings[Key], undefined> | null
    : Settings[Key];
};

/** Every setting, in the order of its schema. */
export function recordSettings<Settings extends object>(shape: object, settings: Settings): Recorded<Settings> {
  const entries = Object.keys(shape).map((key) => [key, settings[key as keyof Settings] ?? null]);
  return Object.fromEntries(entries);
}

const LONGEST_SHOWN = 200;

/** The functions on plain arrays are called in loops, and making a parser takes longer than some of them. */
const parsers = new WeakMap<object, z.ZodType>();

/** Catches a value that stands where the options belong, as in `rollingOls(y, x, 20)`. */
export function requireOptions(given: unknown, keys: readonly string[]): void {
  if (typeof given === 'object' && given !== null && !Array.isArray(given) && !ArrayBuffer.isView(given)) return;
  const found = typeof given === 'object' && given !== null ? 'a list' : (JSON.stringify(given) ?? typeof given);
  throw new TypeError(`the options cannot be ${found}: give them by name in one object, as in { ${keys[0]}: ... }`);
}

/** Checks settings against their record of schemas and fills in the defaults. Every public function's options pass here. */
export function parseSettings<Shape extends z.ZodRawShape>(shape: Shape, given: object): Parsed<Shape> {
  requireOptions(given, Object.keys(shape));
  const stranger = Object.keys(given).find((key) => !Object.hasOwn(shape, key));
  if (stranger) throw unknownName('setting', stranger, Object.keys(shape));
  // A resolved study writes null for what is not set.
  const present = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  const parser = (parsers.get(shape) ?? z.object(shape)) as z.ZodObject<Shape>;
  parsers.set(shape, parser);
  // Compiling a parser costs more than it saves on one use.
  const parsed = parser.safeParse(present, { jitless: true });
  if (parsed.success) return Object.assign(parsed.data, codeIn(given));
  const { path, message } = parsed.error.issues[0];
  const key = String(path[0]);
  const complaint = message.replace(/^[A-Z][\w ]*: /, '').replaceAll('"|"', '", "');
  const value = present[key];
  const shown = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? typeof value);
  const short = shown.length > LONGEST_SHOWN ? `${shown.slice(0, LONGEST_SHOWN)}...` : shown;
  throw badInput`${option(key)} cannot be ${short}: ${complaint}`;
}
