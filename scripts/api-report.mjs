// Writes api/ from the build in dist/: each entry point's exports with their types, and the CSS variables.
// `--check` writes nothing, and fails if api/ is stale.
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const committed = join(root, 'api');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([path, { types }]) => ({ name: path === '.' ? 'index' : path.slice(2), types: join(root, types) }));

function configOf({ name, types }, folder) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: {
            target: 'es2022',
            module: 'node16',
            strict: true,
            skipLibCheck: true,
            types: [],
          },
          files: entries.map((entry) => entry.types),
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: folder,
        // What an exported type is built from is part of the contract, though it can't be imported.
        includeForgottenExports: true,
      },
      messages: { compilerMessageReporting: { default: { logLevel: 'error' } } },
    },
  });
}

function writeTypeReports(folder) {
  const configs = entries.map((entry) => configOf(entry, folder));
  const compilerState = CompilerState.create(configs[0]);
  for (const config of configs) {
    const { succeeded } = Extractor.invoke(config, {
      compilerState,
      localBuild: true,
      messageCallback: (message) => (message.handled = message.logLevel !== 'error'),
    });
    if (!succeeded) throw new Error(`No report could be made of ${config.mainEntryPointFilePath}.`);
  }
}

/** A report's declarations, without the marks that only follow their comments. */
function declarationsIn(report) {
  return readFileSync(report, 'utf8')
    .replace(/^ *\/\/ (@public|\(undocumented\)|\(No @packageDocumentation).*\n/gm, '')
    .split('\n\n');
}

/** Leaves the types that an entry only borrows from core to core's report, so that a change shows once. */
function dropRepeats(folder) {
  const reportOf = (name) => join(folder, `${name}.api.md`);
  const inCore = declarationsIn(reportOf('core')).map((text) => text.replace(/^export /, ''));
  for (const { name } of entries) {
    const isRepeat = (text) => name !== 'core' && /^(interface|type) /.test(text) && inCore.includes(text);
    const own = declarationsIn(reportOf(name)).filter((text) => !isRepeat(text));
    writeFileSync(reportOf(name), own.join('\n\n'));
  }
}

function writeStyleReport(folder) {
  const styles = readFileSync(join(root, manifest.exports['./styles.css']), 'utf8');
  const names = [...new Set(styles.match(/(?<=var\(\s*)--qb-[\w-]+/g))].sort();
  const lines = ['## The CSS variables of "querybar/styles.css"', '', '```text', ...names, '```', ''];
  writeFileSync(join(folder, 'styles.api.md'), lines.join('\n'));
}

const scratch = mkdtempSync(join(tmpdir(), 'querybar-api-'));
try {
  const fresh = join(scratch, 'api');
  mkdirSync(fresh);
  writeTypeReports(fresh);
  dropRepeats(fresh);
  writeStyleReport(fresh);
  if (process.argv.includes('--check')) {
    const diff = ['--no-pager', 'diff', '--no-index', '--ignore-cr-at-eol', committed, fresh];
    if (spawnSync('git', diff, { stdio: 'inherit' }).status !== 0) {
      console.error(
        'querybar: api/ is stale. If this change of the API is meant, run `npm run api` and commit it.',
      );
      process.exitCode = 1;
    }
  } else {
    rmSync(committed, { recursive: true, force: true });
    cpSync(fresh, committed, { recursive: true });
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
