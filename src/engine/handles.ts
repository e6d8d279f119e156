// Addresses in WebAssembly memory, typed by what lies there. assembly/core/arrays.ts describes the layouts.

type Address<Kind extends string> = number & { readonly addressOf: Kind };

export type Vector = Address<'Vector'>;
export type Integers = Address<'Integers'>;
export type Columns = Address<'Columns'>;
export type Matrix = Address<'Matrix'>;
export type Schedule = Address<'Schedule'>;

/** The same memory, starting at element `index`. */
export function offset(vector: Vector, index: number): Vector {
  return (vector + index * Float64Array.BYTES_PER_ELEMENT) as Vector;
}

/** The series a row late: element t is the original's t - 1. Element 0 must not be used. */
export function lagged(vector: Vector): Vector {
  return offset(vector, -1);
}
