// Bagged restricted forecasts (Hillebrand, Lee and Medeiros 2012), two predictors at a time.

import { Columns, Matrix, newIntegers, rawMatrix, rawVector, Vector } from '../core/arrays';
import { add, addProduct, div, greater, lesser, mul, splat, square, sub, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Purpose, Random } from '../core/random';
import { Schedule } from '../core/schedule';
import { DEPENDENCE_LIMIT } from '../linalg/least-squares';
import { drawStarts, Scheme } from './draw';
import { politisWhite } from './length';
import { newTable, slidingSums, sumRows } from './sums';

// A row of terms, or of their sums, holds y in both lanes, and then x, xx and xy for each two predictors.
const Y = 0;
const X = 2;
const XX = 4;
const XY = 6;

/**
 * Averages each predictor's forecast over `samples` moving-block resamples of the window, restricted within each.
 * A `blockLength` of 0 takes Politis and White's for the window's targets, and at least the horizon. `signs` holds the
 * expected sign of each slope, or is null when no slope is restricted. A wrong slope gives the sample's mean, or its
 * intercept if `keepsIntercept`.
 */
export function baggedOls(
  schedule: Schedule,
  earliest: i32,
  y: Vector,
  predictors: Columns,
  signs: Columns | null,
  caps: Vector,
  floor: f64,
  keepsIntercept: bool,
  samples: i32,
  blockLength: i32,
  unrestricted: Columns,
  signed: Columns,
  bounded: Columns,
  signedAndBounded: Columns,
): void {
  const scratch = mark();
  const terms = newTable(schedule.end, 2 + 3 * ((predictors.count + 1) & ~1));
  const blockSums = newTable(2 * schedule.end, terms.columns);
  const sums = rawMatrix(samples, terms.columns);
  const anchors = rawVector(predictors.count);
  const floors = splat(floor);
  const count = splat(samples);

  for (let t = schedule.first; t < schedule.end; t++) {
    const from = schedule.from(t, earliest);
    const to = schedule.to(t);
    if (t <= schedule.lastMove) {
      const length = blockLength || max(<i32>Math.round(politisWhite(from, to, y, Scheme.Moving)), schedule.horizon);
      tabulateTerms(from, to, y, predictors, anchors, terms);
      resampleSums(from, to, min(length, to - from), terms, blockSums, sums);
    }
    const cap = caps.twice(t);
    const share = splat(1 / <f64>(to - from));
    for (let j = 0; j < predictors.count; j += 2) {
      const x = sub(predictors[j].beside(predictors.partner(j), t), anchors.pair(j));
      const sign = signs ? signs[j].beside(signs.partner(j), 0) : splat(0);
      let sum = splat(0);
      let signedSum = splat(0);
      let boundedSum = splat(0);
      let bothSum = splat(0);
      for (let sample = 0; sample < samples; sample++) {
        const row = sums[sample].from(3 * j);
        const meanY = mul(sums[sample].pair(Y), share);
        const meanX = mul(row.pair(X), share);
        const scatter = subProduct(row.pair(XX), meanX, row.pair(X));
        const varies = f64x2.gt(scatter, mul(splat(DEPENDENCE_LIMIT), row.pair(XX)));
        const slope = v128.and(div(subProduct(row.pair(XY), meanY, row.pair(X)), scatter), varies);
        const forecast = addProduct(meanY, slope, sub(x, meanX));
        const instead = keepsIntercept ? subProduct(meanY, slope, add(meanX, anchors.pair(j))) : meanY;
        const rightSigned = v128.bitselect(instead, forecast, f64x2.lt(mul(slope, sign), splat(0)));
        sum = add(sum, forecast);
        signedSum = add(signedSum, rightSigned);
        boundedSum = add(boundedSum, greater(lesser(forecast, cap), floors));
        bothSum = add(bothSum, greater(lesser(rightSigned, cap), floors));
      }
      unrestricted[j].setBeside(unrestricted.partner(j), t, div(sum, count));
      signed[j].setBeside(signed.partner(j), t, div(signedSum, count));
      // Rounding in the average must not carry it past a bound that every sample keeps.
      bounded[j].setBeside(bounded.partner(j), t, greater(lesser(div(boundedSum, count), cap), floors));
      signedAndBounded[j].setBeside(signedAndBounded.partner(j), t, greater(lesser(div(bothSum, count), cap), floors));
    }
  }
  release(scratch);
}

/** Predictors are measured from the median of three of their rows, so neither a level nor an outlier costs digits. */
function tabulateTerms(from: i32, to: i32, y: Vector, predictors: Columns, anchors: Vector, terms: Matrix): void {
  for (let s = from; s < to; s++) terms[s - from].setPair(Y, y.twice(s));
  for (let j = 0; j < predictors.count; j += 2) {
    const left = predictors[j];
    const right = predictors.partner(j);
    const first = left.beside(right, from);
    const last = left.beside(right, to - 1);
    const anchor = greater(lesser(first, last), lesser(greater(first, last), left.beside(right, (from + to) >> 1)));
    anchors.setPair(j, anchor);
    for (let s = from; s < to; s++) {
      const x = sub(left.beside(right, s), anchor);
      const row = terms[s - from].from(3 * j);
      row.setPair(X, x);
      row.setPair(XX, square(x));
      row.setPair(XY, mul(x, y.twice(s)));
    }
  }
}

/** Each row of `sums` gets the sums of the terms over one resample. The draws depend only on the window's end, `to`. */
function resampleSums(from: i32, to: i32, length: i32, terms: Matrix, blockSums: Matrix, sums: Matrix): void {
  const scratch = mark();
  const random = Random.open(Purpose.Bagging, to);
  const rows = to - from;
  const starts = newIntegers(rows);
  // The sums of the shorter last block lie after those of the whole ones.
  const lastLength = rows % length;
  slidingSums(terms, rows, length, blockSums, 0);
  if (lastLength) slidingSums(terms, rows, lastLength, blockSums, rows);
  for (let sample = 0; sample < sums.rows; sample++) {
    const count = drawStarts(random, Scheme.Moving, rows, length, starts);
    if (lastLength) starts[count - 1] += rows;
    sumRows(blockSums, starts, count, sums[sample]);
  }
  release(scratch);
}
