// Times the named jobs on the kernels built without SIMD, and prints the timings as JSON. A process has one build of
// the kernels, so this runs in its own.

import { KERNELS_BASE64 } from '../src/engine/generated/kernels.js';
import { adoptKernelModule } from '../src/engine/instance.js';
import { JOBS } from './jobs/index.js';
import { withoutSimd } from './scalar-kernels.js';
import { quicker, ROUNDS, time } from './time.js';

adoptKernelModule(new WebAssembly.Module(withoutSimd(Buffer.from(KERNELS_BASE64, 'base64'))));

const timings = new Map();
for (const job of JOBS) {
  if (!process.argv.includes(job.name) || timings.has(job.name)) continue;
  const call = await job.prepare();
  let best = await time(call);
  for (let round = 1; round < ROUNDS; round++) best = quicker(best, await time(call));
  timings.set(job.name, best);
}
console.log(JSON.stringify(Object.fromEntries(timings)));
