import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const ALL = ['{lib,components,scripts}/**/*.test.{ts,tsx}'];
/** These start the command or the server, or garble every format many times. `npm run test:quick` leaves them out. */
const SLOW = [
  'lib/cli/*.test.ts',
  'lib/server/{http-server,releases}.test.ts',
  'lib/formats/damage.test.ts',
  'scripts/*.test.ts',
];

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    // The default leaves one core idle, which on a small machine is half.
    maxWorkers: Math.min(8, availableParallelism()),
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: 'slow', include: SLOW } },
      { extends: true, test: { name: 'quick', include: ALL, exclude: SLOW } },
    ],
  },
});
