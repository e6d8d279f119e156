// The cells of a worksheet's XML that are bare numbers or are empty: `<c r="B7" s="2"><v>1.5</v></c>` and `<c r="C7"/>`.

import { Integers, Vector } from '../core/arrays';
import { numberEnd, readDecimal } from './decimal';

/** The elements of a scan's `counts`. */
export enum Count {
  Numbers = 0,
  Rows = 1,
}

const COLUMN_BITS = 15;
const MOST_STYLES = 1 << 16;
const QUOTE: u32 = 34;
const LETTER_A: u32 = 65;

// Text as little-endian words.
const CELL: u64 = 0x223d7220633c; // <c r="
const STYLE: u64 = 0x223d7320; //  s="
const NUMERIC: u64 = 0x226e223d7420; //  t="n"
const SHUT: u64 = 0x3e2f; // />
const VALUE: u64 = 0x3e763c3e; // ><v>
const CELL_END: u64 = 0x3e632f3c3e762f3c; // </v></c>
const ROW: u64 = 0x223d7220776f723c; // <row r="
const ROW_END: u64 = 0x3e776f722f3c; // </row>
const DECLARATION: u64 = 0x213c; // <!

function holds(at: usize, word: u64, length: u64): bool {
  return (load<u64>(at) ^ word) << (64 - 8 * length) === 0;
}

/** Whether a tag has the name that `word` starts with, of `length` bytes with its `<`. */
function isNamed(at: usize, word: u64, length: u64): bool {
  const next = <u32>load<u8>(at + <usize>length);
  return holds(at, word, length) && (next <= 32 || next === 47 || next === 62);
}

/** A tag with no address takes its place from the one before, and text that is not markup may look like a cell. */
function isUnsafe(at: usize): bool {
  if (isNamed(at, CELL, 2)) return !holds(at, CELL, 6);
  return isNamed(at, ROW, 4) ? !holds(at, ROW, 8) : holds(at, DECLARATION, 2);
}

function nextTag(at: usize): usize {
  let found = 0;
  for (; found === 0; at += 16) found = i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(60)));
  return at - 16 + ctz(found);
}

/** Where the last attribute that `quoted` read ends. */
let quotedEnd: usize = 0;

/** The whole number before the next quote, or -1. */
function quoted(start: usize): i32 {
  let number = 0;
  let at = start;
  for (; <u32>load<u8>(at) - 48 <= 9; at++) number = 10 * number + load<u8>(at) - 48;
  quotedEnd = at + 1;
  return at > start && at <= start + 7 && <u32>load<u8>(at) === QUOTE ? number : -1;
}

/** Records the cell that starts here, if it is plain, and gives where it ends. Otherwise it gives 0. */
function takeCell(
  start: usize,
  counts: Integers,
  firsts: Integers,
  rows: Integers,
  places: Integers,
  values: Vector,
): usize {
  let at = start + 6;
  let width = 0;
  for (; <u32>load<u8>(at) - LETTER_A < 26; at++) width = 26 * width + load<u8>(at) - 64;
  const row = inline.always(quoted(at)) - 1;
  let last = rows.from(3 * (counts[Count.Rows] - 1));
  const isFirst = counts[Count.Rows] === 0;
  const least = isFirst ? 0 : last[0];
  if (width === 0 || at > start + 9 || row < least) return 0;
  let style = 0;
  if (holds(quotedEnd, STYLE, 4)) {
    style = inline.always(quoted(quotedEnd + 4)) + 1;
    if (style === 0 || style >= MOST_STYLES) return 0;
  }
  at = quotedEnd + (holds(quotedEnd, NUMERIC, 6) ? 6 : 0);
  const blank = at + <usize>(load<u8>(at) === 32);
  const count = counts[Count.Numbers];
  if (holds(blank, SHUT, 2)) at = blank + 2;
  else {
    if (!holds(at, VALUE, 4)) return 0;
    const value = readDecimal(at + 4);
    if (Number.isNaN(value) || !holds(numberEnd, CELL_END, 8)) return 0;
    if (firsts[2 * style + 1] === 0) {
      firsts[2 * style] = row;
      firsts[2 * style + 1] = width;
      return 0;
    }
    places[count] = (style << COLUMN_BITS) | (width - 1);
    values[count] = value;
    counts[Count.Numbers] = count + 1;
    at = numberEnd + 8;
  }
  if (isFirst || row > last[0]) {
    last = last.from(3);
    last[0] = row;
    last[2] = count;
    counts[Count.Rows] += 1;
  }
  last[1] = max(last[1], width);
  return at;
}

/**
 * Takes the plain cells, and the rows that they leave empty, out of `length` bytes of whole tags. What is left moves to
 * the front, and its length is returned; or -1, if the sheet must be left whole. Each call adds to the outputs:
 * `rows` gets each row's index, its width and the position of its first number; `places` each number's column, with
 * its style plus 1 above the lowest 15 bits. The first number of each style stays in the text, and `firsts` has its
 * row and its column plus 1.
 */
export function takeCells(
  bytes: Vector,
  length: i32,
  counts: Integers,
  firsts: Integers,
  rows: Integers,
  places: Integers,
  values: Vector,
): i32 {
  const text = changetype<usize>(bytes);
  const end = text + length;
  v128.store(end, i8x16.splat(60));
  let kept = text;
  let rowStart: usize = 0;
  let rowEnd: usize = 0;
  for (let at = text; at < end; ) {
    const taken = holds(at, CELL, 6) ? takeCell(at, counts, firsts, rows, places, values) : 0;
    if (taken) at = taken;
    else if (isUnsafe(at)) return -1;
    else if (kept === rowEnd && holds(at, ROW_END, 6)) {
      kept = rowStart;
      rowEnd = 0;
      at += 6;
    } else {
      const size = nextTag(at + 1) - at;
      if (holds(at, ROW, 8)) {
        rowStart = kept;
        rowEnd = kept + size;
      }
      memory.copy(kept, at, size);
      kept += size;
      at += size;
    }
  }
  return <i32>(kept - text);
}
