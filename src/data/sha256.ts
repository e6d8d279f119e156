// Browsers withhold crypto.subtle from pages served over plain http, so the digest (FIPS 180-4) has a fallback here.

const PRIMES: number[] = [];
for (let candidate = 2; PRIMES.length < 64; candidate++) {
  if (PRIMES.every((prime) => candidate % prime !== 0)) PRIMES.push(candidate);
}
const fractionBits = (value: number): number => ((value % 1) * 2 ** 32) | 0;
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));
const BLOCK = 64;

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

function absorb(state: Int32Array, blocks: Uint8Array): void {
  const view = new DataView(blocks.buffer, blocks.byteOffset, blocks.length);
  const schedule = new Int32Array(64);
  for (let offset = 0; offset < blocks.length; offset += BLOCK) {
    for (let round = 0; round < 16; round++) schedule[round] = view.getInt32(offset + 4 * round);
    for (let round = 16; round < 64; round++) {
      const early = schedule[round - 15];
      const late = schedule[round - 2];
      const mixedEarly = rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3);
      const mixedLate = rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10);
      schedule[round] = schedule[round - 16] + mixedEarly + schedule[round - 7] + mixedLate;
    }
    let { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f, 6: g, 7: h } = state;
    for (let round = 0; round < 64; round++) {
      const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
      const majority = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
      const carry = (h + choice + ROUND_CONSTANTS[round] + schedule[round]) | 0;
      h = g;
      g = f;
      f = e;
      e = (d + carry) | 0;
      d = c;
      c = b;
      b = a;
      a = (carry + majority) | 0;
    }
    const worked = [a, b, c, d, e, f, g, h];
    for (let word = 0; word < 8; word++) state[word] += worked[word];
  }
}

const toHexadecimal = (words: ArrayLike<number>): string =>
  Array.from(words, (word) => (word >>> 0).toString(16).padStart(8, '0')).join('');

/** The SHA-256 digest, in hexadecimal. */
export function sha256(bytes: Uint8Array): string {
  const state = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
  const rest = bytes.length % BLOCK;
  absorb(state, bytes.subarray(0, bytes.length - rest));
  const tail = new Uint8Array(rest < BLOCK - 8 ? BLOCK : 2 * BLOCK);
  tail.set(bytes.subarray(bytes.length - rest));
  tail[rest] = 0x80;
  new DataView(tail.buffer).setBigUint64(tail.length - 8, BigInt(bytes.length) * 8n);
  absorb(state, tail);
  return toHexadecimal(state);
}

/** The same digest by the platform's own code where there is one, which saves half a second on 50 MB. */
export async function fileDigest(bytes: Uint8Array): Promise<string> {
  if (!globalThis.crypto?.subtle || !(bytes.buffer instanceof ArrayBuffer)) return sha256(bytes);
  const digest = new DataView(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>));
  return toHexadecimal(Array.from({ length: 8 }, (_, word) => digest.getInt32(4 * word)));
}
