import { KERNELS_BASE64 } from './generated/binary.js';

/** Node 20's `atob` is written in JavaScript, and takes longer than a study. */
export const kernelBytes = (): BufferSource =>
  globalThis.Buffer?.from(KERNELS_BASE64, 'base64') ??
  Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0));
