import { type Timing, windowWidth } from '../core/timing.js';
import type { Kernels } from './generated/kernels.js';
import type { Columns, Integers, Matrix, Schedule, Vector } from './handles.js';
import { type Instance, newInstance } from './instance.js';

/** Wider than any window, and small enough that row arithmetic cannot overflow. */
const UNBOUNDED = 2 ** 30;

/**
 * Buffers in WebAssembly memory and a list of kernel calls on them. It is built once and can be run on any number
 * of samples. Views of the memory never leave this class, because they die when the memory grows.
 */
export class Plan {
  readonly #instance: Instance;
  readonly #steps: (() => unknown)[] = [];
  readonly #shared = new Map<string, unknown>();

  constructor(instance: Instance = newInstance()) {
    this.#instance = instance;
  }

  /** The kernels, for a call that is made now and not on every run. */
  get kernels(): Kernels {
    return this.#instance;
  }

  /** Adds a kernel call to every run. */
  step<Name extends keyof Kernels>(name: Name, ...parameters: Parameters<Kernels[Name]>): void {
    const kernel = this.#instance[name] as (...parameters: unknown[]) => unknown;
    this.#steps.push(kernel.bind(null, ...parameters));
  }

  run(): void {
    for (const step of this.#steps) step();
  }

  /** Builds something the first time its key is asked for, so that steps with equal inputs run once. */
  once<Built>(key: readonly unknown[], build: () => Built): Built {
    const text = JSON.stringify(key);
    if (!this.#shared.has(text)) this.#shared.set(text, build());
    return this.#shared.get(text) as Built;
  }

  /** A vector of zeros, or of the values given. */
  vector(contents: number | ArrayLike<number>): Vector {
    if (typeof contents === 'number') return this.#instance.newVector(contents);
    const vector = this.#instance.newVector(contents.length);
    this.write(vector, contents);
    return vector;
  }

  vectors(count: number, length: number): Vector[] {
    return Array.from({ length: count }, () => this.vector(length));
  }

  integers(contents: number | ArrayLike<number>): Integers {
    if (typeof contents === 'number') return this.#instance.newIntegers(contents);
    const integers = this.#instance.newIntegers(contents.length);
    this.#words(integers, contents.length).set(contents);
    return integers;
  }

  columns(vectors: readonly Vector[]): Columns {
    const columns = this.#instance.newColumns(vectors.length);
    this.#words(columns, vectors.length + 1).set(vectors, 1);
    return columns;
  }

  setColumn(columns: Columns, index: number, vector: Vector): void {
    this.#words(columns, index + 2)[index + 1] = vector;
  }

  matrix(rows: number, columns: number): Matrix {
    return this.#instance.newMatrix(rows, columns);
  }

  /** One row of a matrix, to read or write like any vector. */
  row(matrix: Matrix, index: number): Vector {
    const [, , stride, values] = this.#words(matrix, 4);
    return (values + index * stride * Float64Array.BYTES_PER_ELEMENT) as Vector;
  }

  schedule(timing: Timing): Schedule {
    const { first, end, horizon, window } = timing;
    const width = Math.min(windowWidth(window), UNBOUNDED);
    const lastMove = window === 'fixed' ? first : UNBOUNDED;
    return this.once(['schedule', first, end, horizon, window], () =>
      this.#instance.newSchedule(first, end, horizon, width, lastMove),
    );
  }

  write(vector: Vector, values: ArrayLike<number>): void {
    this.#numbers(vector, values.length).set(values);
  }

  /** A copy of elements `from` up to but not including `to`. */
  read(vector: Vector, from: number, to: number): Float64Array {
    return this.#numbers(vector, to).slice(from);
  }

  /** Copies the first `length` elements into `target`, from its element `at`. */
  readInto(vector: Vector, length: number, target: Float64Array, at: number): void {
    target.set(this.#numbers(vector, length), at);
  }

  readIntegers(integers: Integers, from: number, to: number): Int32Array {
    return this.#words(integers, to).slice(from);
  }

  /** A copy of each column of a matrix, over rows `from` up to but not including `to`. */
  readColumns(matrix: Matrix, from: number, to: number): Float64Array[] {
    const [, columns, stride, values] = this.#words(matrix, 4);
    const cells = this.#numbers(values, to * stride);
    return Array.from({ length: columns }, (_, column) => {
      const copy = new Float64Array(to - from);
      for (let row = from; row < to; row++) copy[row - from] = cells[row * stride + column];
      return copy;
    });
  }

  #numbers(address: number, length: number): Float64Array {
    return new Float64Array(this.#instance.memory.buffer, address, length);
  }

  #words(address: number, length: number): Int32Array {
    return new Int32Array(this.#instance.memory.buffer, address, length);
  }
}

/** A memory that has grown beyond this is let go after use. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

let spare: Instance | undefined;

/** Runs a short computation on a plan whose memory is taken back afterwards. */
export function withPlan<Result>(compute: (plan: Plan) => Result): Result {
  const instance = spare ?? newInstance();
  spare = undefined;
  const top = instance.mark();
  try {
    return compute(new Plan(instance));
  } finally {
    instance.release(top);
    if (instance.memory.buffer.byteLength <= MOST_KEPT_BYTES) spare = instance;
  }
}
