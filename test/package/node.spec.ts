import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { installApp, tarball } from './apps.js';
import { binOf, ROOT, run } from './commands.js';

/** The installed package's files, each with a hash of its content. */
function filesIn(app: string): Record<string, string> {
  const folder = join(app, 'node_modules/querybar');
  const hashOf = (name: string) =>
    createHash('sha1')
      .update(readFileSync(join(folder, name)))
      .digest('hex');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names.filter((name) => statSync(join(folder, name)).isFile()).map((name) => [name, hashOf(name)]),
  );
}

let app: string;
test.beforeAll(async () => {
  app = await installApp('node-app');
});

test('the back ends run in Node with no React installed', async () => {
  expect(existsSync(join(app, 'node_modules/react'))).toBe(false);
  const { rows, params, clause } = JSON.parse(await run(app, [process.execPath, 'search.js']));
  expect(rows).toEqual([{ title: 'Dracula', year: 1897 }]);
  expect(params).toEqual([1850]);
  expect(JSON.stringify(clause)).toContain('{"range":{"year":{"gt":1850}}}');
});

test('querybar/codemirror loads with no React installed', async () => {
  const script = "console.log(typeof (await import('querybar/codemirror')).searchBar)";
  expect(await run(app, [process.execPath, '--input-type=module', '--eval', script])).toBe('function\n');
});

// Where Node can require an ES module, that would hide a missing build.
const COMMONJS_ONLY = [
  process.execPath,
  ...(process.features.require_module ? ['--no-experimental-require-module'] : []),
];

test('every entry that needs no React can be required, and has the names that an import has', async () => {
  const { exports, peerDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // An optional peer, which `querybar/drizzle` needs.
  await run(app, ['npm', 'install', `drizzle-orm@${peerDependencies['drizzle-orm']}`]);
  const entries = Object.keys(exports)
    .filter((path) => exports[path].default && !['.', './lazy', './testing'].includes(path))
    .map((path) => `querybar${path.slice(1)}`);
  const namesBy = (load: string) => `
    Promise.all(${JSON.stringify(entries)}.map((entry) => ${load}(entry)))
      .then((all) => console.log(JSON.stringify(all.map((one) => Object.keys(one).sort()))))`;
  const required = await run(app, [...COMMONJS_ONLY, '--input-type=commonjs', '--eval', namesBy('require')]);
  expect(required).toContain('"defineSchema"');
  expect(required).toBe(await run(app, [process.execPath, '--eval', namesBy('import')]));
});

test("each build takes the other's schemas, queries and errors", async () => {
  expect(await run(app, [...COMMONJS_ONLY, 'both-builds.cjs'])).toBe('alike\n');
});

test('the package holds the build, the docs and the licence, and no tests', () => {
  const names = Object.keys(filesIn(app));
  const outsideBuild = names.filter((name) => !name.startsWith('dist/'));
  const pages = [
    ...readdirSync(ROOT).filter((name) => ['CHANGELOG.md', 'CONTRIBUTING.md', 'README.md'].includes(name)),
    ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`),
  ];
  expect(outsideBuild.sort()).toEqual([...pages, 'LICENSE', 'package.json'].sort());
  expect(names.filter((name) => /\.test[.-]/.test(name))).toEqual([]);
});

test('the style sheet has no layer that Tailwind 3 would take for a directive of its own', () => {
  const css = readFileSync(join(app, 'node_modules/querybar/dist/styles.css'), 'utf8');
  expect(css).toMatch(/@layer querybar\s*\{/);
  expect(css).not.toMatch(/@layer (base|components|utilities)\s*[{;]/);
});

test('publint has nothing to say', async () => {
  expect(await run(app, [binOf(ROOT, 'publint'), 'run', tarball(), '--strict'])).toContain('All good!');
});

test('attw finds the types of every entry point', async () => {
  // attw expects JavaScript or types behind every export, and a style sheet is neither.
  const options = ['--no-definitely-typed', '--exclude-entrypoints', 'styles.css'];
  const report = await run(app, [binOf(ROOT, 'attw'), tarball(), ...options]);
  // It also succeeds on a package with no types at all, but then lists no entry point.
  expect(report).toContain('"querybar/core"');
});

test('an install from a git URL gives the same files as the tarball', async () => {
  const repository = pathToFileURL(join(process.env.QUERYBAR_SCRATCH!, 'querybar.git'));
  const fromGit = await installApp('node-app', `git+${repository}`);
  expect(filesIn(fromGit)).toEqual(filesIn(app));
  expect(await run(fromGit, [process.execPath, 'search.js'])).toContain('Dracula');
});
