// Writes src/engine/generated. With --types or --binary it does only that part.

import { writeBinary, writeTypes } from './kernels.js';

if (!process.argv.includes('--binary')) writeTypes();
if (!process.argv.includes('--types')) await writeBinary();
