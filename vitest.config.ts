import { defineConfig } from 'vitest/config';

// Loading the library afresh for each file would take longer than most files' tests.
export default defineConfig({
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000, maxWorkers: 2, isolate: false },
});
