import { Columns, Integers, Matrix, rawVector, Vector } from '../core/arrays';
import { add, mul, splat, sub } from '../core/lanes';
import { mark, release, take } from '../core/memory';
import { Purpose, Random, setReplication } from '../core/random';
import { Blocks, Scheme } from './draw';
import { demean } from './length';
import { newTable, sumRows } from './sums';

/** Some columns, ready to be resampled together. The host holds it by address. */
@unmanaged
export class Resampler {
  blocks: Blocks;
  random: Random;
  /**
   * Row t holds each column's sum before row t, less its mean and over the number of rows. Centred sums come back to
   * zero at the last row, so a block that wraps round is the difference of two rows like any other.
   */
  prefixSums: Matrix;
  atStarts: Vector;

  /** Draws the current replication's blocks. */
  draw(): Blocks {
    this.random.restart(Purpose.Blocks, 0);
    this.blocks.draw(this.random);
    return this.blocks;
  }
}

export function newResampler(rows: i32, columns: Columns, scheme: Scheme, blockLength: f64): Resampler {
  const resampler = changetype<Resampler>(take(offsetof<Resampler>()));
  const prefixSums = newTable(rows, columns.count);
  resampler.blocks = Blocks.of(scheme, rows, blockLength);
  resampler.random = Random.open(Purpose.Blocks);
  resampler.prefixSums = prefixSums;
  resampler.atStarts = rawVector(prefixSums.columns);

  const scratch = mark();
  const left = rawVector(rows);
  const right = rawVector(rows);
  const share = splat(1 / <f64>rows);
  for (let j = 0; j < columns.count; j += 2) {
    demean(rows, columns[j], left);
    demean(rows, columns.partner(j), right);
    let sum = splat(0);
    for (let t = 0; t < rows; t++) {
      prefixSums[t].setPair(j, mul(sum, share));
      sum = add(sum, left.beside(right, t));
    }
  }
  release(scratch);
  return resampler;
}

/** Each column's mean over this replication's resample, less its mean over the sample. */
export function resampleMeans(resampler: Resampler, out: Vector): void {
  const blocks = resampler.draw();
  const prefixSums = resampler.prefixSums;
  const atStarts = resampler.atStarts;
  sumRows(prefixSums, blocks.starts, blocks.count, atStarts);
  sumRows(prefixSums, blocks.ends, blocks.count, out);
  for (let j = 0; j < prefixSums.columns; j += 2) out.setPair(j, sub(out.pair(j), atStarts.pair(j)));
}

/** The rows of this replication's resample, and the values of `source` in them. */
export function resampleRows(resampler: Resampler, source: Vector, rows: Integers, out: Vector): void {
  const blocks = resampler.draw();
  for (let block = 0, t = 0; block < blocks.count; block++) {
    let row = blocks.starts[block];
    do {
      rows[t] = row;
      out[t++] = source[row];
      row = row + 1 < blocks.rows ? row + 1 : 0;
    } while (row !== blocks.ends[block]);
  }
}

/** The first column's mean in each of the first `count` replications, given its `mean` over the sample. */
export function bootstrapMean(resampler: Resampler, seed: f64, count: i32, mean: f64, out: Vector): void {
  const scratch = mark();
  const deviations = rawVector(resampler.prefixSums.columns);
  for (let replication = 0; replication < count; replication++) {
    setReplication(seed, replication);
    resampleMeans(resampler, deviations);
    out[replication] = mean + deviations[0];
  }
  release(scratch);
}
