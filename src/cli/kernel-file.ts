// Takes the place of src/engine/binary.ts in the command, which starts sooner with the kernels in a file of their own.

import { readFileSync } from 'node:fs';

export const kernelBytes = (): BufferSource => readFileSync(new URL('kernels.wasm', import.meta.url));
