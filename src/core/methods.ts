import { InputError } from './errors.js';
import { unknownName } from './names.js';

/** The part of a method's name after its last hyphen, as in `dmspe-0.9`. */
export interface Parameter {
  /** How help shows it: `THETA`. */
  readonly label: string;
  readonly example: string;
  /** What it must be, for an error: `a discount factor above 0 and at most 1`. */
  readonly expected: string;
  accepts(text: string): boolean;
}

/** What models and combinations have in common. */
export interface Method {
  readonly name: string;
  readonly parameter?: Parameter;
  /** One line for `hindcast methods`. */
  readonly summary: string;
}

/** A request such as `dmspe-0.9(ols)`, taken apart. */
export interface MethodCall<Kind extends Method> {
  readonly method: Kind;
  /** As written, with its parameter: `dmspe-0.9`. */
  readonly label: string;
  /** Empty for a method without one. */
  readonly parameter: string;
  readonly input: string | undefined;
}

/** `ols(dp)` as `['ols', 'dp']`. */
export function splitId(id: string): [label: string, input: string | undefined] {
  const match = /^([^(]+)\((.+)\)$/s.exec(id);
  return match ? [match[1], match[2]] : [id, undefined];
}

/** `ols(a+b)+lasso` as `['ols(a+b)', 'lasso']`. */
export function splitInput(input: string): string[] {
  return input.split(/\+(?![^(]*\))/);
}

export function findMethod<Kind extends Method>(methods: readonly Kind[], kind: string, id: string): MethodCall<Kind> {
  const [label, input] = splitId(id);
  const plain = methods.find((method) => !method.parameter && method.name === label);
  if (plain) return { method: plain, label, parameter: '', input };

  const method = methods.find(({ name, parameter }) => parameter && `${label}-`.startsWith(`${name}-`));
  if (!method?.parameter) {
    const names = methods.map(({ name, parameter }) => (parameter ? `${name}-${parameter.example}` : name));
    throw unknownName(kind, label, names);
  }
  const parameter = label.slice(method.name.length + 1);
  if (parameter && method.parameter.accepts(parameter)) return { method, label, parameter, input };
  const { expected, example } = method.parameter;
  throw new InputError(`the ${kind} "${label}" must end in ${expected}, as in ${method.name}-${example}`);
}

export function countParameter(label: string, example: number, least = 1): Parameter {
  return {
    label,
    example: String(example),
    expected: `a whole number of at least ${least}`,
    accepts: (text) => /^\d{1,6}$/.test(text) && Number(text) >= least,
  };
}

export function shareParameter(label: string, example: number): Parameter {
  return {
    label,
    example: String(example),
    expected: 'a number above 0 and at most 1',
    accepts: (text) => /^[\d.]+$/.test(text) && Number(text) > 0 && Number(text) <= 1,
  };
}
