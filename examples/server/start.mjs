// Usage: npm run example -- [PORT]
import { fileURLToPath } from 'node:url';
import { build, runnerImport } from 'vite';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));

// Node 20 can't run TypeScript, so Vite loads it.
async function load(path, config) {
  return (await runnerImport(pathOf(path), config)).module;
}

const { aliases } = await load('../../aliases.ts');
const config = { resolve: { alias: aliases } };

// Loading a module has set this to `development`.
process.env.NODE_ENV = 'production';
const { output } = await build({
  ...config,
  configFile: false,
  root: pathOf('page'),
  logLevel: 'error',
  build: { write: false },
});
const files = new Map(output.map((file) => [file.fileName, file.code ?? file.source]));

const { createOrderServer } = await load('./server.ts', config);

const server = createOrderServer(files);
server.listen(Number(process.argv[2] ?? 3000), '127.0.0.1', () => {
  console.log(`Open http://127.0.0.1:${server.address().port}/`);
});
