import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { aliases } from '../../aliases.ts';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  resolve: { alias: aliases },
  test: {
    include: ['test/servers/**/*.test.ts', 'test/differential/sql*.test.ts'],
    // Turns the SQL tests that `npm run test:rest` also runs from embedded engines to servers.
    env: { ON_SERVERS: '1' },
    setupFiles: ['test/seed.ts'],
    maxWorkers: 2,
    // Only a guard against hangs: no test measures time.
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
});
