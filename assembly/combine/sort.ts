import { Columns, newColumns, rawVector, Vector } from '../core/arrays';
import { greater, lesser, splat } from '../core/lanes';
import { mark, release } from '../core/memory';
import { fill } from '../linalg/vectors';
import { paddedCount, sortRows } from './network';

/** Rows ranked at a time: one cache line of each member. */
const BLOCK = 8;

/** Rows are sorted in chunks, so that their sorted copies stay in the fastest cache. */
const CHUNK_VALUES = 4096;
const SHORTEST_CHUNK = 32;
const LONGEST_CHUNK = 128;

/**
 * In every row, `wanted[r]` gets the member's value that has rank r, from 0 for the least. A null is not wanted.
 * Sorting two groups is enough to find any rank, and a sorting network has no branches.
 */
export function valuesOfRank(first: i32, end: i32, members: Columns, wanted: Columns): void {
  const scratch = mark();
  // The last merge of a group just over a power of two costs as much as one of nearly twice as many.
  const half = members.count <= 16 ? members.count >> 1 : 1 << (31 - clz((2 * members.count) / 3));
  const chunk = max(SHORTEST_CHUNK, min(LONGEST_CHUNK, (CHUNK_VALUES / members.count) & ~(BLOCK - 1)));
  const padding = rawVector(chunk);
  fill(padding, Infinity, chunk);
  const left = newChunks(half, chunk, padding);
  const right = newChunks(members.count - half, chunk, padding);
  const group = newColumns(members.count + 8);
  for (let t = first; t < end; t += chunk) {
    const rows = min(chunk, end - t);
    sortChunk(t, rows, members, 0, padding, group, left);
    sortChunk(t, rows, members, half, padding, group, right);
    for (let rank = 0; rank < members.count; rank++) {
      if (changetype<usize>(wanted[rank])) valueOfRank(rows, left, right, rank, wanted[rank].from(t));
    }
  }
  release(scratch);
}

function newChunks(count: i32, rows: i32, padding: Vector): Columns {
  const chunks = newColumns(paddedCount(count));
  for (let j = 0; j < chunks.count; j++) chunks[j] = j < count ? rawVector(rows) : padding;
  chunks.count = count;
  return chunks;
}

/** Sorts `rows` rows from row t of as many members as `sorted` has columns, starting with member `from`. */
function sortChunk(
  t: i32,
  rows: i32,
  members: Columns,
  from: i32,
  padding: Vector,
  group: Columns,
  sorted: Columns,
): void {
  for (let j = 0; j < sorted.count; j++) group[j] = members[from + j].from(t);
  for (let j = sorted.count; j & 7; j++) group[j] = padding;
  sortRows(rows, sorted.count, group, sorted);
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
