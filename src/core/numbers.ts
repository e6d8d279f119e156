import { badInput, type Message, option } from './diagnostics.js';

/** Numbers as programs pass them: an array or a typed array. */
export type Numbers = ArrayLike<number>;

/** What to do about a NaN, unless it is allowed. */
type Gaps = Message | 'allowed';

const USUAL_REMEDY = ['remove or fill it'];

function firstRefused(values: Float64Array, gaps: Gaps): number {
  for (let index = 0; index < values.length; index++) {
    if (!Number.isFinite(values[index]) && (gaps !== 'allowed' || !Number.isNaN(values[index]))) return index;
  }
  return -1;
}

function asDoubles(values: Numbers, name: string): Float64Array {
  if (values instanceof Float64Array) return values;
  if (!Array.isArray(values) && !ArrayBuffer.isView(values)) throw new TypeError(`${name} must be an array of numbers`);
  const copy = new Float64Array(values.length);
  for (let index = 0; index < copy.length; index++) {
    const value: unknown = values[index];
    if (typeof value !== 'number') throw new TypeError(`${name}[${index}] is ${JSON.stringify(value)}, not a number`);
    copy[index] = value;
  }
  return copy;
}

/**
 * A caller's numbers, checked. Anything but a number is a TypeError; NaN or an infinity is an InputError.
 * A Float64Array is not copied, so never write to the result, and copy it to keep it beyond the call.
 */
export function finiteNumbers(values: Numbers, name: string, gaps: Gaps = USUAL_REMEDY): Float64Array {
  const numbers = asDoubles(values, name);
  const index = firstRefused(numbers, gaps);
  if (index < 0) return numbers;
  throw badInput`${name}[${index}] is ${numbers[index]}; ${Number.isNaN(numbers[index]) ? gaps : USUAL_REMEDY}`;
}

/** The `finiteNumbers` of named series, which must be equally long. */
export function alignedNumbers(
  series: readonly (readonly [name: string, values: Numbers])[],
  gaps?: Gaps,
): Float64Array[] {
  const checked = series.map(([name, values]) => finiteNumbers(values, name, gaps));
  const odd = checked.findIndex(({ length }) => length !== checked[0].length);
  if (odd < 0) return checked;
  throw badInput`${series[odd][0]} has ${checked[odd].length} values and ${series[0][0]} has ${checked[0].length}; make them equally long`;
}

/** Checks an option that must be a whole number. */
export function wholeNumber(value: number, setting: string, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw badInput`${option(setting)} is ${value}; it must be a whole number of at least ${least}`;
}

/** JSON has no NaN: an undefined value is null. */
export function definedOrNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export type OrNull<Scores> = { readonly [Name in keyof Scores]: number | null };

export function orNull<Scores extends object>(scores: Scores): OrNull<Scores> {
  const defined: Partial<Record<keyof Scores, number | null>> = {};
  for (const name in scores) defined[name] = definedOrNull(scores[name] as number);
  return defined as OrNull<Scores>;
}

export function sumOf(values: Numbers): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  return sum;
}

export function meanOf(values: Numbers): number {
  return sumOf(values) / values.length;
}

/** With divisor n - 1. */
export function varianceOf(values: Numbers): number {
  const mean = meanOf(values);
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += (values[index] - mean) ** 2;
  return sum / (values.length - 1);
}

/** The integers `from` up to but not including `to`. */
export function range(from: number, to: number): number[] {
  const integers: number[] = [];
  for (let next = from; next + 1 <= to; next++) integers.push(next);
  return integers;
}

export function dotOf(left: Numbers, right: Numbers): number {
  let sum = 0;
  for (let row = 0; row < left.length; row++) sum += left[row] * right[row];
  return sum;
}

export function centred(values: Float64Array): Float64Array {
  const [mean, out] = [meanOf(values), new Float64Array(values.length)];
  for (let row = 0; row < out.length; row++) out[row] = values[row] - mean;
  return out;
}
