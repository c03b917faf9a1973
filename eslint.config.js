import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import manifest from './package.json' with { type: 'json' };

const TESTS = ['**/*.test.*', '**/*.test-d.*', 'test/**', 'e2e/**'];
const ENTRIES = Object.values(manifest.exports).flatMap(
  (target) => target.default?.match(/([\w-]+)\.js$/)[1] ?? [],
);
const TARGETS = ['memory', 'sql', 'elasticsearch', 'mongodb', 'prisma'];

// Top to bottom. A layer imports only from those below it, and only the packages it lists.
const LAYERS = [
  { folder: 'src/react', packages: ['react', 'react-dom', '@floating-ui/'] },
  { folder: 'src/element', packages: [] },
  { folder: 'src/editor', packages: ['@codemirror/', '@floating-ui/'] },
  { folder: 'src/plain-words', packages: [] },
  { folder: 'src/assist', packages: [] },
  { folder: 'src/collections', packages: ['drizzle-orm'] },
  { folder: 'src/targets', packages: ['re2js'] },
  { folder: 'src/syntax', packages: ['@lezer/'] },
  { folder: 'src/schema', packages: [] },
  { folder: 'src/query', packages: [] },
  { folder: 'grammar', packages: ['@lezer/'] },
];

function layerRule(folder, forbiddenFolders, packages) {
  // In the editor's folders, `../element.js` is its own helper for making elements.
  const entries = ENTRIES.filter((name) => folder !== 'src/editor' || name !== 'element');
  const patterns = [
    { regex: `^(?!${['\\.', ...packages].join('|')})`, message: `${folder} may not use this package.` },
    {
      regex: `^(\\.\\./)+(src/)?(${entries.join('|')})\\.js$`,
      message: 'Import the module itself, not an entry point.',
    },
    ...forbiddenFolders.map((name) => ({
      regex: `^(\\.\\./)+(src/|targets/)?${name}/`,
      message: `${folder} may import only from the layers below it.`,
    })),
  ];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

const layerRules = LAYERS.flatMap(({ folder, packages }, index) => {
  const above = LAYERS.slice(0, index).map((layer) => layer.folder.replace('src/', ''));
  const rule = layerRule(folder, above, packages);
  if (folder !== 'src/targets') return [rule];
  const others = (target) => TARGETS.filter((name) => name !== target);
  return [
    rule,
    ...TARGETS.map((name) => layerRule(`${folder}/${name}`, [...above, ...others(name)], packages)),
  ];
});

export default defineConfig(
  globalIgnores(['dist', '**/generated', 'storybook-static', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { eqeqeq: ['error', 'smart'], 'no-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['{src,stories}/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    // These include the React Compiler's rules. A warning would go unread, so each is an error.
    rules: Object.fromEntries(
      Object.keys(reactHooks.configs.recommended.rules).map((rule) => [rule, 'error']),
    ),
  },
  {
    files: ['{src,grammar}/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // `import { type A }` compiles to an import of the module all the same.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'no-duplicate-imports': 'error',
    },
  },
  {
    files: ['test/package/jest-app/*.js', 'test/package/**/*.cjs'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  layerRules,
);
