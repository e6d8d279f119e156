// Scores and tests of quantiles, intervals, samples and probabilities, by series and horizon and pooled.

import { groups } from 'd3-array';
import { definedOrNull, type OrNull, orNull, sumOf } from '../../core/index.js';
import { findLoss } from '../../losses/index.js';
import { testsOver } from '../measure.js';
import { picked, type TaskSheet } from '../parts.js';
import { addPaths, merged, newSums, type Pooling, pooledTest, type Sums } from '../pool.js';
import type { ResolvedComparison } from '../resolve.js';
import { POOLED } from '../standing.js';
import { overlapOf } from '../tasks.js';
import { type Calibration, calibrationOf } from './calibration.js';
import { type CoverageTests, coverageTests, pooledCoverageP } from './coverage.js';
import { type DistributionKind, type Measure, measuresOf } from './measures.js';

export type { Calibration };

export interface DistributionScore extends OrNull<CoverageTests> {
  /** The benchmark's is `benchmark`. */
  readonly id: string;
  readonly target: string;
  /** Null for all the horizons together. */
  readonly horizon: number | null;
  readonly period: string;
  readonly kind: DistributionKind;
  readonly level: number | null;
  readonly observations: number;
  /** The mean pinball loss, interval score, CRPS or Brier score. */
  readonly score: number | null;
  /** The share of outcomes inside the interval, or at or below the quantile. */
  readonly coverage: number | null;
  readonly width: number | null;
  /** In pooled rows, where the tests of one series do not hold. The null: the coverage is the level. */
  readonly pooledCoverageP: number | null;
  /** Against the benchmark's score of the same kind and level, if it has one in every row. */
  readonly dieboldMariano: number | null;
  readonly dieboldMarianoP: number | null;
}

/** Its paths are the losses, the benchmark's, the hits and the widths. */
interface MeasureSums extends Sums<never> {
  readonly id: string;
  readonly measure: Measure;
  readonly horizon: number;
}

const NO_TESTS = { kupiecP: null, independenceP: null, christoffersenP: null };

export class DistributionScorer {
  readonly #measures: readonly (readonly [id: string, measures: readonly Measure[]])[];
  readonly #rows: DistributionScore[] = [];
  readonly #sums = new Map<string, MeasureSums>();
  readonly #isScored: Uint8Array;
  #period = '';

  constructor(
    private readonly resolved: ResolvedComparison,
    private readonly pooling: Pooling,
  ) {
    const { lined, columns, benchmark, comparison, tasks } = resolved;
    const { method, parameter } = findLoss(comparison);
    const pointLevel = method.name === 'pinball' ? Number(parameter) : undefined;
    const isEvent =
      tasks.every(({ type }) => type === 'probability') &&
      lined.outcomes.every((value) => value === 0 || !(value < 1 || value > 1));
    const all = [...(benchmark ? [{ ...benchmark, id: 'benchmark' }] : []), ...columns, ...resolved.bounds];
    const measured = all.map((column) => [column.id, measuresOf(lined.outcomes, column, pointLevel, isEvent)] as const);
    this.#measures = measured.filter(([, { length }]) => length > 0);
    this.#isScored = new Uint8Array(this.#measures.length > 0 ? lined.outcomes.length : 0);
  }

  score({ task }: TaskSheet, scored: readonly number[], period: string): void {
    if (this.#measures.length === 0) return;
    const { frame, measurer, settings } = this.pooling;
    const { target, horizon, stride } = task;
    const overlap = overlapOf(task);
    const usuals = this.#measures[0][0] === 'benchmark' ? this.#measures[0][1] : [];
    this.#period = period;
    for (const row of scored) this.#isScored[task.first + row] = 1;
    for (const [id, measures] of this.#measures) {
      for (const measure of measures) {
        const { kind, level, key } = measure;
        const rows = scored.filter((row) => !Number.isNaN(measure.losses[task.first + row]));
        if (rows.length === 0) continue;
        const places = picked(task.places, rows);
        const paths = [measure.losses, usuals.find((one) => one.key === key)?.losses, measure.hits, measure.widths].map(
          (values) =>
            values ? picked(values.subarray(task.first), rows) : new Float64Array(rows.length).fill(Number.NaN),
        );
        const [losses, usual, hits] = paths;
        const [score, , coverage, width] = paths.map((path) => definedOrNull(sumOf(path) / rows.length));
        const isCompared = id !== 'benchmark' && !Number.isNaN(sumOf(usual));
        const [statistic, p] = isCompared
          ? measurer.test(testsOver(places, { overlap, stride }, settings), usual, losses)
          : [Number.NaN, Number.NaN];
        const steps = places.map((place) => (place - places[0]) / stride);
        this.#rows.push({
          ...{ id, target, horizon, period, kind, level, observations: rows.length, score, coverage, width },
          ...(measure.hits && level !== null ? orNull(coverageTests(hits, steps, overlap, level)) : NO_TESTS),
          ...orNull({ pooledCoverageP: Number.NaN, dieboldMariano: statistic, dieboldMarianoP: p }),
        });
        const name = JSON.stringify([horizon, id, key]);
        const sums = this.#sums.get(name) ?? { id, measure, horizon, ...newSums(frame, [], paths.length) };
        this.#sums.set(name, sums);
        const origins = frame.originsOf(task, places);
        addPaths(sums, task, origins, losses, usual);
        for (const at of [2, 3])
          for (const [row, origin] of origins.entries()) sums.byOrigin[at + 1][origin] += paths[at][row];
      }
    }
  }

  #pooled({ id, measure: { kind, level }, ...sums }: MeasureSums, horizon: number | null): DistributionScore {
    const [counts, losses, usual, hits] = sums.byOrigin;
    const observations = sumOf(counts);
    const [, score, usualScore, coverage, width] = sums.byOrigin.map((path) =>
      definedOrNull(sumOf(path) / observations),
    );
    const [dieboldMariano, dieboldMarianoP] =
      id !== 'benchmark' && usualScore !== null
        ? pooledTest(this.pooling, sums, usual, losses)
        : [Number.NaN, Number.NaN];
    const coverageP =
      coverage === null || level === null ? Number.NaN : pooledCoverageP(this.pooling, sums, hits, level);
    const { lined, tasks } = this.resolved;
    return {
      ...{
        id,
        target: lined.series.length > 1 ? POOLED : tasks[0].target,
        horizon,
        period: this.#period,
        kind,
        level,
        observations,
        score,
        coverage,
        width,
      },
      ...NO_TESTS,
      ...orNull({ pooledCoverageP: coverageP, dieboldMariano, dieboldMarianoP }),
    };
  }

  results(): { distributions: DistributionScore[]; calibration: Calibration[] } {
    const { lined } = this.resolved;
    const all = [...this.#sums.values()];
    const byHorizon = lined.series.length > 1 ? all.map((sums) => this.#pooled(sums, sums.horizon)) : [];
    const overall = all.some(({ horizon }) => horizon !== all[0].horizon)
      ? groups(all, ({ measure }) => measure).map(([, own]) => this.#pooled({ ...own[0], ...merged(own) }, null))
      : [];
    return {
      distributions: [...this.#rows, ...byHorizon, ...overall],
      calibration: this.#measures.flatMap(([id, measures]) =>
        calibrationOf(id, measures, lined.outcomes, this.#isScored),
      ),
    };
  }
}
