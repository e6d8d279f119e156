import { Columns, Integers, newColumns, newIntegers, rawVector, Vector } from '../core/arrays';
import { greater, lesser, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { sortEight } from './sort-eight';

/** Rows sorted at a time: one cache line of each member. */
const BLOCK = 8;

/** Rows ranked at a time, so that their sorted copies stay in the fastest cache. */
const CHUNK = 128;

/**
 * In every row, `wanted[r]` gets the member's value that has rank r, from 0 for the least. A null is not wanted.
 * Sorting two halves is enough to find any rank, and a sorting network has no branches.
 */
export function valuesOfRank(first: i32, end: i32, members: Columns, wanted: Columns): void {
  const scratch = mark();
  const half = members.count >> 1;
  const left = newChunks(half);
  const right = newChunks(members.count - half);
  for (let t = first; t < end; t += CHUNK) {
    const rows = min(CHUNK, end - t);
    sortChunk(t, rows, members, 0, left);
    sortChunk(t, rows, members, half, right);
    for (let rank = 0; rank < members.count; rank++) {
      if (changetype<usize>(wanted[rank])) valueOfRank(rows, left, right, rank, wanted[rank].from(t));
    }
  }
  release(scratch);
}

function newChunks(count: i32): Columns {
  const chunks = newColumns(count);
  for (let j = 0; j < count; j++) chunks[j] = rawVector(CHUNK);
  return chunks;
}

/** Sorts `rows` rows from row t of as many members as `sorted` has columns, starting with member `from`. */
function sortChunk(t: i32, rows: i32, members: Columns, from: i32, sorted: Columns): void {
  const scratch = mark();
  const group = newColumns(sorted.count);
  for (let j = 0; j < group.count; j++) group[j] = members[from + j].from(t);
  if (group.count <= 8) sortEight(rows, group, sorted);
  else sortMany(rows, group, sorted);
  release(scratch);
}

/**
 * The value of this `rank`, from 0, among two sorted groups. However rank + 1 values are taken from the bottoms of the
 * two, the greatest taken is at least that value, and one way gives just that value.
 */
function valueOfRank(rows: i32, left: Columns, right: Columns, rank: i32, out: Vector): void {
  const most = min(rank + 1, left.count);
  const fewest = max(0, rank + 1 - right.count);
  const scratch = mark();
  const tops = newColumns(2 * (most - fewest + 1));
  for (let taken = fewest, k = 0; taken <= most; taken++, k += 2) {
    tops[k] = taken > 0 ? left[taken - 1] : right[rank];
    tops[k + 1] = taken <= rank ? right[rank - taken] : tops[k];
  }
  const count = tops.count;
  for (let t = 0; t < rows; t += BLOCK) {
    let rows01 = splat(Infinity);
    let rows23 = rows01;
    let rows45 = rows01;
    let rows67 = rows01;
    for (let k = 0; k < count; k += 2) {
      const a = tops[k].from(t);
      const b = tops[k + 1].from(t);
      rows01 = lesser(rows01, greater(a.pair(0), b.pair(0)));
      rows23 = lesser(rows23, greater(a.pair(2), b.pair(2)));
      rows45 = lesser(rows45, greater(a.pair(4), b.pair(4)));
      rows67 = lesser(rows67, greater(a.pair(6), b.pair(6)));
    }
    const block = out.from(t);
    block.setPair(0, rows01);
    block.setPair(2, rows23);
    block.setPair(4, rows45);
    block.setPair(6, rows67);
  }
  release(scratch);
}

function sortMany(rows: i32, members: Columns, sorted: Columns): void {
  const count = members.count;
  const places = newIntegers(2 * mergeExchange(count, null));
  const placeCount = 2 * mergeExchange(count, places);
  const block = rawVector(count * BLOCK);
  for (let t = 0; t < rows; t += BLOCK) {
    for (let j = 0; j < count; j++) inline.always(copyBlock(block.from(j * BLOCK), members[j].from(t)));
    for (let k = 0; k < placeCount; k += 2) {
      const low = block.from(places[k]);
      const high = block.from(places[k + 1]);
      inline.always(exchange(low, high));
    }
    for (let j = 0; j < count; j++) inline.always(copyBlock(sorted[j].from(t), block.from(j * BLOCK)));
  }
}

/** Stores to one cache line follow each other, because the processor then makes two a cycle. */
function exchange(low: Vector, high: Vector): void {
  const a0 = low.pair(0);
  const b0 = high.pair(0);
  const a1 = low.pair(2);
  const b1 = high.pair(2);
  const a2 = low.pair(4);
  const b2 = high.pair(4);
  const a3 = low.pair(6);
  const b3 = high.pair(6);
  low.setPair(0, lesser(a0, b0));
  low.setPair(2, lesser(a1, b1));
  low.setPair(4, lesser(a2, b2));
  low.setPair(6, lesser(a3, b3));
  high.setPair(0, greater(b0, a0));
  high.setPair(2, greater(b1, a1));
  high.setPair(4, greater(b2, a2));
  high.setPair(6, greater(b3, a3));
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
