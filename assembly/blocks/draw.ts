// Block bootstraps: moving (Künsch 1989), circular (Politis and Romano 1992) and stationary (Politis and Romano 1994).

import { Integers, newIntegers, newVector, Vector } from '../core/arrays';
import { take } from '../core/memory';
import { Random } from '../core/random';

export enum Scheme {
  Moving = 0,
  Circular = 1,
  Stationary = 2,
}

const GUIDE_BITS = 10;
const TWO_TO_32 = 4294967296.0;

/**
 * One resample of `rows` rows as a list of blocks, the last of them cut short to fit. Block i runs from `starts[i]` up
 * to but not including `ends[i]`. An end at or before its start has wrapped round the last row.
 */
@unmanaged
export class Blocks {
  scheme: Scheme;
  rows: i32;
  /** Of every block, or their mean under the stationary scheme. */
  length: f64;
  count: i32;
  starts: Integers;
  ends: Integers;
  /** Element k is 2^32 times the chance that a stationary block is longer than k. */
  private survival: Vector;
  /** The shortest length that a draw's leading bits allow, which spares a logarithm for each block. */
  private guide: Integers;

  static of(scheme: Scheme, rows: i32, length: f64): Blocks {
    const blocks = changetype<Blocks>(take(offsetof<Blocks>()));
    blocks.scheme = scheme;
    blocks.rows = rows;
    blocks.length = length;
    blocks.starts = newIntegers(rows);
    blocks.ends = newIntegers(rows);
    if (scheme === Scheme.Stationary) blocks.tabulateLengths();
    return blocks;
  }

  draw(random: Random): void {
    const rows = this.rows;
    const starts = this.starts;
    const ends = this.ends;
    const isStationary = this.scheme === Scheme.Stationary;
    const fixedLength = <i32>this.length;
    const places = <u64>(this.scheme === Scheme.Moving ? rows - fixedLength + 1 : rows);
    let count = 0;
    for (let missing = rows; missing > 0; count++) {
      // The upper half of a draw places the block, and the lower half gives its length.
      const bits = random.bits();
      const start = <i32>(((bits >> 32) * places) >> 32);
      const length = min(missing, isStationary ? this.geometricLength(<u32>bits) : fixedLength);
      const end = start + length;
      starts[count] = start;
      ends[count] = end - (rows & -(<i32>(end >= rows)));
      missing -= length;
    }
    this.count = count;
  }

  @inline
  private geometricLength(bits: u32): i32 {
    let length = this.guide[bits >> (32 - GUIDE_BITS)];
    while (<f64>bits < this.survival[length]) length++;
    return length;
  }

  private tabulateLengths(): void {
    const survival = newVector(this.rows + 1);
    const guide = newIntegers(1 << GUIDE_BITS);
    survival[0] = TWO_TO_32;
    for (let k = 1; k < this.rows; k++) survival[k] = survival[k - 1] * (1 - 1 / this.length);
    let length = 1;
    for (let cell = (1 << GUIDE_BITS) - 1; cell >= 0; cell--) {
      while (survival[length] >= <f64>(cell + 1) * (TWO_TO_32 / <f64>(1 << GUIDE_BITS))) length++;
      guide[cell] = length;
    }
    this.survival = survival;
    this.guide = guide;
  }
}
