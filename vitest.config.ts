import { configDefaults, defineConfig } from 'vitest/config';
import { aliases } from './aliases.ts';

/** These start a database or the TypeScript compiler, which `npm test` has no time for. */
const SLOW = ['test/differential/sql*.test.ts', 'test/docs*.test.ts', 'test/stories.test.ts'];

export default defineConfig({
  resolve: { alias: aliases },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'essential',
          include: ['{src,grammar,test,examples,stories}/**/*.test.{ts,tsx}'],
          // `npm run test:servers` runs the last.
          exclude: [...configDefaults.exclude, ...SLOW, 'test/servers/**'],
        },
      },
      {
        extends: true,
        test: {
          name: 'rest',
          include: SLOW,
          typecheck: {
            enabled: true,
            include: ['src/**/*.test-d.{ts,tsx}'],
            tsconfig: 'tsconfig.type-tests.json',
          },
        },
      },
    ],
    setupFiles: ['test/seed.ts'],
    // By default one core is left idle, which on two is half the machine.
    maxWorkers: '100%',
    // Only a guard against hangs: no test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
