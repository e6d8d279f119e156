// Numbers travel and are stored as their own little-endian bytes, because decimal JSON would lose NaN and -0.

import { createHash } from 'node:crypto';

export function bytesOf(numbers: Float64Array): Buffer {
  return Buffer.from(numbers.buffer, numbers.byteOffset, numbers.byteLength);
}

/** A copy, since a Buffer need not start on a multiple of eight. */
export function numbersOf(bytes: Uint8Array): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export const DIGEST_LENGTH = 24;

/** The start of the SHA-256 digest of the parts laid end to end, in hexadecimal. */
export function digestOf(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(part);
  return hash.digest('hex').slice(0, DIGEST_LENGTH);
}
