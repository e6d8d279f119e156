import { Columns, Integers, newMatrix, Vector } from '../core/arrays';
import { greater, ratioOrZero, splat, sub, subProduct } from '../core/lanes';
import { mark, release } from '../core/memory';
import { Schedule } from '../core/schedule';
import { BATCH, Batch } from '../linalg/batch';
import { Moments } from '../linalg/moments';

/**
 * The regression of the last column on a constant and the others, in every window. `coefficients` gets the slopes and
 * then the intercept, and `kept` the number of windows that kept each regressor.
 */
export function rollingCoefficients(
  schedule: Schedule,
  columns: Columns,
  coefficients: Columns,
  r2: Vector,
  kept: Integers,
): void {
  const scratch = mark();
  const size = columns.count - 1;
  const moments = Moments.of(columns, true);
  const batch = Batch.of(size);
  const means = newMatrix(BATCH, size + 1);
  for (let t = schedule.first; t < schedule.end; t += BATCH) {
    const count = min(BATCH, schedule.end - t);
    for (let s = 0; s < count; s++) {
      moments.moveTo(schedule.from(t + s, 0), schedule.to(t + s));
      batch.load(s, moments.scatter);
      moments.copyMeans(means[s]);
    }
    batch.solve();
    for (let s = 0; s < count; s += 2) {
      const lanesInUse = s + 1 < count ? 3 : 1;
      const left = means[s];
      const right = means[s + 1];
      const slopes = batch.slopes(0).from(s);
      const scales = batch.scales(0).from(s);
      let intercept = left.beside(right, size);
      for (let j = 0; j < size; j++) {
        const slope = slopes.pair(j * BATCH);
        coefficients[j].setPair(t + s, slope);
        intercept = subProduct(intercept, slope, left.beside(right, j));
        kept[j] += popcnt(i64x2.bitmask(f64x2.gt(scales.pair(j * BATCH), splat(0))) & lanesInUse);
      }
      coefficients[size].setPair(t + s, intercept);
      const explained = sub(batch.totalSquares.pair(s), greater(batch.residualSquares.pair(s), splat(0)));
      r2.setPair(t + s, ratioOrZero(explained, batch.totalSquares.pair(s)));
    }
  }
  release(scratch);
}
