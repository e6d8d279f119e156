import { type Diagnostic, type Timing, windowWidth } from '../core/index.js';
import type { Kernels } from './generated/kernels.js';
import type { Columns, Integers, Matrix, Schedule, Vector } from './handles.js';
import { type Instance, listening, newInstance } from './instance.js';
import { followSteps, type Watcher } from './watch.js';

/** Wider than any window, and small enough that row arithmetic cannot overflow. */
const UNBOUNDED = 2 ** 30;

/**
 * Buffers in WebAssembly memory and a list of kernel calls on them. It is built once and can be run on any number
 * of samples. Views of the memory never leave this class, because they die when the memory grows.
 */
export class Plan {
  readonly #instance: Instance;
  readonly #steps: { readonly name: string; readonly call: () => unknown }[] = [];
  readonly #notes: (() => Diagnostic | undefined)[] = [];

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
    this.#steps.push({ name, call: kernel.bind(null, ...parameters) });
  }

  /** Adds a step that is not a kernel's. */
  call(name: string, call: () => void): void {
    this.#steps.push({ name, call });
  }

  run(watcher?: Watcher): void {
    if (!watcher) {
      for (const { call } of this.#steps) call();
      return;
    }
    const { reach, finishStep } = followSteps(
      this.#steps.map(({ name }) => name),
      watcher,
    );
    for (const { call } of this.#steps) {
      listening(this.#instance, reach, call);
      finishStep();
    }
  }

  /** Registers a note for the user. It is asked for after the observed data has run, and never in a replication. */
  note(find: () => Diagnostic | undefined): void {
    this.#notes.push(find);
  }

  notes(): Diagnostic[] {
    return this.#notes.flatMap((find) => find() ?? []);
  }

  /** Adds steps that run only when element 0 of `flag` is not 0. They share nothing with the steps outside. */
  when<Built>(flag: Vector, build: (branch: Plan) => Built): Built {
    const branch = new Plan(this.#instance);
    const built = build(branch);
    const isOn = (): boolean => this.#numbers(flag, 1)[0] !== 0;
    const name = branch.#steps.map((step) => step.name).join();
    this.#steps.push({ name, call: () => isOn() && branch.run() });
    this.#notes.push(...branch.#notes.map((find) => () => (isOn() ? find() : undefined)));
    return built;
  }

  /** Runs steps at once, and never again. Their memory stays taken. */
  now<Built>(build: (plan: Plan) => Built): Built {
    const plan = new Plan(this.#instance);
    const built = build(plan);
    plan.run();
    return built;
  }

  /** Runs a short computation on this memory, with steps of its own, and takes back whatever it adds. */
  scratch<Result>(compute: (plan: Plan) => Result): Result {
    const top = this.#instance.mark();
    try {
      return compute(new Plan(this.#instance));
    } finally {
      this.#instance.release(top);
    }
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

  /** `terms` are in every regression that follows it. */
  schedule({ first, end, horizon, window, refit }: Timing, terms: readonly Vector[] = []): Schedule {
    return newSchedule(this, { first, end, horizon, window, refit }, terms);
  }

  write(vector: Vector, values: ArrayLike<number>): void {
    this.#numbers(vector, values.length).set(values);
  }

  /** Puts text in a vector's memory, with a line break after it. */
  writeLine(vector: Vector, bytes: Uint8Array): void {
    const room = new Uint8Array(this.#instance.memory.buffer, vector, bytes.length + 1);
    room.set(bytes);
    room[bytes.length] = 10;
  }

  /** A copy of elements `from` up to but not including `to`. */
  read(vector: Vector, from: number, to: number): Float64Array {
    return this.#numbers(vector, to).slice(from);
  }

  /** Copies the first `length` elements into `target`, from its element `at`. */
  readInto(vector: Vector, length: number, target: Float64Array, at: number): void {
    target.set(this.#numbers(vector, length), at);
  }

  readBytes(vector: Vector, length: number): Uint8Array {
    return new Uint8Array(this.#instance.memory.buffer, vector, length).slice();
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

/** Every input must show in the key, as a function or a Map would not, nor would NaN beside Infinity. */
function keyPart(_: string, value: unknown): unknown {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (Object(value) !== value || Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype)
    return value;
  throw new TypeError('the inputs of shared steps must be plain data');
}

/**
 * Steps that a plan adds once for equal inputs. The inputs are the key, and `build` stands at the top of its module,
 * where it has nothing else to read, so no key can leave one out.
 */
export function shared<Inputs extends readonly unknown[], Built>(build: (plan: Plan, ...inputs: Inputs) => Built) {
  const plans = new WeakMap<Plan, Map<string, Built>>();
  return (plan: Plan, ...inputs: Inputs): Built => {
    const built = plans.get(plan) ?? new Map<string, Built>();
    const key = JSON.stringify(inputs, keyPart);
    plans.set(plan, built);
    if (!built.has(key)) built.set(key, build(plan, ...inputs));
    return built.get(key) as Built;
  };
}

const newSchedule = shared((plan, { first, end, horizon, window, refit }: Timing, terms: readonly Vector[]) => {
  const width = Math.min(windowWidth(window), UNBOUNDED);
  return plan.kernels.newSchedule(
    first,
    end,
    horizon,
    width,
    window === 'fixed' ? first : UNBOUNDED,
    Math.min(refit?.every ?? 1, UNBOUNDED >> 1),
    refit?.row ?? first,
    plan.columns(terms),
  );
});

/** A memory that has grown beyond this is let go after use. */
const MOST_KEPT_BYTES = 64 * 2 ** 20;

let spare: Instance | undefined;

/** A plan on memory that was used before, if there is some: the first write to a new page costs more than most kernels. */
export function borrowPlan(): [plan: Plan, giveBack: () => void] {
  const instance = spare ?? newInstance();
  const top = instance.mark();
  spare = undefined;
  const giveBack = (): void => {
    instance.release(top);
    if (instance.memory.buffer.byteLength <= MOST_KEPT_BYTES) spare = instance;
  };
  return [new Plan(instance), giveBack];
}

/** Runs a short computation on a plan whose memory is taken back afterwards. */
export function withPlan<Result>(compute: (plan: Plan) => Result): Result {
  const [plan, giveBack] = borrowPlan();
  try {
    return compute(plan);
  } finally {
    giveBack();
  }
}
