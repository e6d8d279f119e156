// Between the text in controls and the library's settings.

import type * as z from 'zod';
import type { Value, Values } from '../task.js';

export type Shape = Readonly<Record<string, z.ZodType>>;

export function toValue(setting: unknown): Value | undefined {
  if (setting === undefined || setting === null) return undefined;
  if (typeof setting === 'boolean') return setting;
  if (Array.isArray(setting)) return setting.map(String);
  if (typeof setting !== 'object') return String(setting);
  return Object.entries(setting).map(([name, item]) => `${name}=${[item].flat().join('+')}`);
}

export const toValues = (settings: object): Values =>
  Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, toValue(setting)]));

/** Text stays text wherever the schema takes it, so that a column may be called 2005. */
export function toSettings(shape: Shape, values: Values): Record<string, unknown> {
  const read = (key: string, value: Value | undefined): unknown =>
    typeof value === 'string' && Number.isFinite(Number(value)) && !shape[key].safeParse(value).success
      ? Number(value)
      : value;
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, read(key, value)]));
}
