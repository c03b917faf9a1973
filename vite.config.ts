import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

const external = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
const entries = Object.values(manifest.exports).flatMap((target) =>
  typeof target === 'string' ? [] : [target.default.replace('./dist/', '').replace(/\.js$/, '.ts')],
);

// One file per module lets an app's bundler drop what it doesn't import.
const perModule = { preserveModules: true, preserveModulesRoot: '.', assetFileNames: 'styles.css' };

export default defineConfig({
  // Otherwise every module is listed.
  logLevel: 'warn',
  plugins: [
    {
      // The code is not minified, and a second set of source maps would be a quarter of the package.
      name: 'map-es-only',
      outputOptions: (output) => ({ ...output, sourcemap: output.format === 'es' }),
    },
  ],
  build: {
    target: 'es2022',
    minify: false,
    sourcemap: true,
    lib: { entry: [...entries, 'src/styles.css'] },
    cssCodeSplit: true,
    rolldownOptions: {
      external: (id) => external.some((name) => id === name || id.startsWith(`${name}/`)),
      // With one file per module 'use client' stays where it is. scripts/check-sizes.mjs makes sure.
      checks: { moduleLevelDirective: false },
      output: [
        { ...perModule, format: 'es', entryFileNames: '[name].js' },
        // Jest can't run `import()`, so what loads on demand is required instead.
        {
          ...perModule,
          format: 'cjs',
          entryFileNames: 'cjs/[name].js',
          dynamicImportInCjs: false,
          exports: 'named',
          esModule: true,
        },
      ],
    },
  },
});
