import { Columns, Integers, newIntegers, rawVector, Vector } from '../core/arrays';
import { greater, lesser } from '../core/lanes';
import { mark, release } from '../core/memory';

/** Rows sorted at a time: one cache line of each member. */
const BLOCK = 8;

/** Sorts the members' forecasts within every row: `sorted[0]` gets the least. A sorting network has no branches. */
export function sortMembers(first: i32, end: i32, members: Columns, sorted: Columns): void {
  const scratch = mark();
  const count = members.count;
  const places = newIntegers(2 * mergeExchange(count, null));
  const placeCount = 2 * mergeExchange(count, places);
  const block = rawVector(count * BLOCK);
  for (let t = first; t < end; t += BLOCK) {
    for (let j = 0; j < count; j++) inline.always(copyBlock(block.from(j * BLOCK), members[j].from(t)));
    for (let k = 0; k < placeCount; k += 2) {
      const low = block.from(places[k]);
      const high = block.from(places[k + 1]);
      inline.always(exchange(low, high, 0));
      inline.always(exchange(low, high, 2));
      inline.always(exchange(low, high, 4));
      inline.always(exchange(low, high, 6));
    }
    for (let j = 0; j < count; j++) inline.always(copyBlock(sorted[j].from(t), block.from(j * BLOCK)));
  }
  release(scratch);
}

function exchange(low: Vector, high: Vector, row: i32): void {
  const a = low.pair(row);
  const b = high.pair(row);
  low.setPair(row, lesser(a, b));
  high.setPair(row, greater(b, a));
}

function copyBlock(target: Vector, source: Vector): void {
  target.setPair(0, source.pair(0));
  target.setPair(2, source.pair(2));
  target.setPair(4, source.pair(4));
  target.setPair(6, source.pair(6));
}

/** Batcher's merge-exchange network. Writes where each comparator's two blocks lie, and returns how many there are. */
function mergeExchange(count: i32, places: Integers | null): i32 {
  let comparators = 0;
  const half = count > 1 ? 1 << (31 - clz(count - 1)) : 0;
  for (let bit = half; bit > 0; bit >>= 1) {
    let wanted = 0;
    let gap = bit;
    for (let span = half; span >= bit; span >>= 1) {
      for (let i = 0; i + gap < count; i++) {
        if ((i & bit) !== wanted) continue;
        if (places) {
          places[2 * comparators] = i * BLOCK;
          places[2 * comparators + 1] = (i + gap) * BLOCK;
        }
        comparators++;
      }
      gap = span - bit;
      wanted = bit;
    }
  }
  return comparators;
}
