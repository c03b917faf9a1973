// Bundles the built package as an app's production build would, and fails if an entry is over its ceiling.
// `--modules` also lists where the bytes are.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

const root = fileURLToPath(new URL('..', import.meta.url));

// In kB of 1,000 bytes. A ceiling only guards against accidents: it is 5% above the measured size, and moves with a
// reason in the commit.
const ENTRIES = [
  { names: 'SearchBar', from: 'querybar', ceiling: 180.3 },
  { names: 'SearchBar', from: 'querybar', including: 'completion', what: 'its list', ceiling: 210 },
  { names: 'SearchBar', from: 'querybar/lazy', ceiling: 73.2 },
  { names: 'DeferredSearchBar', from: 'querybar/lazy', ceiling: 7.8 },
  { names: 'parse, filter', from: 'querybar/core', ceiling: 70.7 },
];

/** The files of an app with this source. React is the app's own, so it is left out. */
async function appBuild(source) {
  const app = `${root}app.js`;
  const { output } = await build({
    root,
    configFile: false,
    logLevel: 'error',
    plugins: [
      {
        name: 'app',
        resolveId: (id) => (id === app ? id : undefined),
        load: (id) => (id === app ? source : undefined),
      },
    ],
    build: { write: false, rolldownOptions: { input: app, external: /^react(-dom)?($|\/)/ } },
  });
  return output;
}

/** The chunks of an app that uses only these names. */
async function bundle(names, from) {
  const files = await appBuild(`import { ${names} } from '${from}'; use(${names});`);
  return files.filter(({ type }) => type === 'chunk');
}

/** The entry and all that it imports statically: what must arrive before any of it runs. `including` names a later chunk to count too. */
function loadedFirst(chunks, including) {
  const first = new Set(chunks.filter(({ isEntry, name }) => isEntry || name === including));
  for (const { imports } of first) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) first.add(chunk);
  }
  return [...first];
}

function kilobytes(chunks) {
  return chunks.reduce((sum, { code }) => sum + gzipSync(code, { level: 9 }).length, 0) / 1000;
}

function printModules(chunks) {
  const modules = chunks.flatMap((chunk) => Object.entries(chunk.modules));
  modules.sort(([, first], [, second]) => second.renderedLength - first.renderedLength);
  for (const [id, { renderedLength }] of modules) {
    console.error(String(renderedLength).padStart(8), id.replace(root, '').replace('\0', ''));
  }
}

function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

console.log('| Import | Loads first | Ceiling | On demand |\n| --- | --- | --- | --- |');
for (const { names, from, including, what, ceiling } of ENTRIES) {
  const label = `\`${names}\` from \`${from}\`${including ? `, with ${what}` : ''}`;
  const chunks = await bundle(names, from);
  const first = loadedFirst(chunks, including);
  const size = kilobytes(first);
  const later = chunks
    .filter((chunk) => !first.includes(chunk))
    .map((chunk) => `${chunk.name} ${kilobytes([chunk]).toFixed(1)} kB`);
  console.log(`| ${label} | ${size.toFixed(1)} kB | ${ceiling} kB | ${later.join(', ')} |`);
  if (process.argv.includes('--modules')) printModules(first);
  if (size > ceiling) fail(`${label} is ${(size - ceiling).toFixed(2)} kB over its ceiling.`);
}

const styles = (await appBuild("import 'querybar/styles.css';")).filter(({ type }) => type === 'asset');
const stylesSize = kilobytes(styles.map(({ source }) => ({ code: source })));
console.log(`| \`querybar/styles.css\` | ${stylesSize.toFixed(1)} kB | | |`);

// A bundler may drop the directive, and an app with server components would then fail to build.
for (const file of ['dist/src/index.js', 'dist/src/lazy.js']) {
  if (!/^["']use client["']/.test(readFileSync(root + file, 'utf8')))
    fail(`${file} has lost its 'use client'.`);
}
