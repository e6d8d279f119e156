import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';

/** The SHA-256 digest, in hexadecimal. */
export const bytesDigest = (bytes: Uint8Array): string => bytesToHex(sha256(bytes));

/** A digest that takes its bytes in pieces, where the platform has one: Node does, and browsers do not. */
export const runningDigest = () => globalThis.process?.getBuiltinModule?.('node:crypto')?.createHash('sha256');

/** The same digest by the platform's own code where there is one, which saves half a second on 50 MB. */
export async function fileDigest(bytes: Uint8Array): Promise<string> {
  const running = runningDigest();
  if (running) return running.update(bytes).digest('hex');
  if (!globalThis.crypto?.subtle || !(bytes.buffer instanceof ArrayBuffer)) return bytesDigest(bytes);
  return bytesToHex(new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as Uint8Array<ArrayBuffer>)));
}
