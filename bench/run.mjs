// Measures the built package beside its peers, and prints the table of docs/performance.md.
// `npm run bench -- parsing typing` runs only those parts.
import { cpus } from 'node:os';
import { HEAD, line } from './report.mjs';

const PARTS = {
  parsing: './parsing.mjs',
  editing: './parsing.mjs',
  filtering: './filtering.mjs',
  scaling: './scaling.mjs',
  typing: './typing.mjs',
  words: './words.mjs',
  collections: './collections.mjs',
  databases: './databases.mjs',
};
// These take minutes or start servers, so they run only when they are named.
const USUAL = Object.keys(PARTS).filter((name) => name !== 'collections' && name !== 'databases');

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0]?.model}.\n\n${HEAD}`);
for (const name of asked.length > 0 ? asked : USUAL) {
  const part = await import(PARTS[name]);
  for (const row of await part[name]()) console.log(line(row));
}
