import { offset, type Vector } from './handles.js';
import { type Plan, withPlan } from './plan.js';

/**
 * Numbers in a plan's memory, with arithmetic that its kernels do at once. Each result takes memory, so work in a
 * `scratch`, and let no series outlive it.
 */
export class Series {
  readonly #plan: Plan;

  constructor(
    plan: Plan,
    readonly vector: Vector,
    readonly length: number,
  ) {
    this.#plan = plan;
  }

  static of(plan: Plan, values: ArrayLike<number>): Series {
    return new Series(plan, plan.vector(values), values.length);
  }

  /** Elements `from` up to but not including `to`, in the same memory. */
  part(from: number, to = this.length): Series {
    return new Series(this.#plan, offset(this.vector, from), Math.max(0, to - from));
  }

  minus({ vector }: Series, scale = 1): Series {
    return this.#like(this.#plan.kernels.seriesLess(this.length, this.vector, vector, scale));
  }

  plus(other: Series): Series {
    return this.minus(other, -1);
  }

  times({ vector }: Series): Series {
    return this.#like(this.#plan.kernels.seriesProduct(this.length, this.vector, vector));
  }

  squared(): Series {
    return this.times(this);
  }

  scaled(scale: number, shift = 0): Series {
    return this.#like(this.#plan.kernels.seriesScaled(this.length, this.vector, scale, shift));
  }

  /** A constant gives exact zeros. */
  centred(): Series {
    return this.#like(this.#plan.kernels.seriesCentred(this.length, this.vector));
  }

  /** 1 where a value is above 0, and 0 elsewhere. */
  above0(): Series {
    return this.#like(this.#plan.kernels.seriesAbove0(this.length, this.vector));
  }

  /** The sum of the values before each, and then that of them all. */
  totals(): Series {
    return new Series(this.#plan, this.#plan.kernels.seriesTotals(this.length, this.vector), this.length + 1);
  }

  sum(): number {
    return this.#plan.kernels.sumOf(this.vector, this.length);
  }

  mean(): number {
    return this.sum() / this.length;
  }

  /** By default with itself. */
  dot({ vector }: Series = this): number {
    return this.#plan.kernels.dot(this.vector, vector, this.length);
  }

  /** The value that is furthest from 0. */
  furthest(): number {
    return this.#plan.kernels.seriesFurthest(this.length, this.vector);
  }

  read(): Float64Array {
    return this.#plan.read(this.vector, 0, this.length);
  }

  #like(vector: Vector): Series {
    return new Series(this.#plan, vector, this.length);
  }
}

/** Lends out plain arrays as series. */
export const withSeries = <Result>(
  arrays: readonly ArrayLike<number>[],
  use: (series: Series[], plan: Plan) => Result,
): Result =>
  withPlan((plan) =>
    use(
      arrays.map((values) => Series.of(plan, values)),
      plan,
    ),
  );
