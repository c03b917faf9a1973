import { fileURLToPath } from 'node:url';
import ts from 'typescript';

/** Each entry point's report, by the entry's name. */
export type Reports = Record<string, string>;

const HERE = fileURLToPath(new URL('.', import.meta.url)).replaceAll('\\', '/');

const codeOf = (report = '') => /```ts\n(.*)```/s.exec(report)?.[1] ?? '';
const typesIn = (code: string) =>
  Array.from(code.matchAll(/^(?:export )?(?:interface|type|class) (\w+)/gm), ([, name]) => name);
const declared = (code: string) => code.replace(/^(?=const |class |function )/gm, 'declare ');

/** The reports as declaration files. Each imports the types that it leaves to core's report. */
function filesOf(release: string, reports: Reports): [string, string][] {
  const core = declared(codeOf(reports.core));
  const shared = typesIn(core);
  const entries = Object.entries(reports).map(([entry, report]): [string, string] => {
    const code = declared(codeOf(report));
    const own = typesIn(code);
    const borrowed = shared.filter((name) => !own.includes(name));
    return [
      `${HERE}${release}-${entry}.d.ts`,
      `import { ${borrowed} } from './${release}';${code}export {};`,
    ];
  });
  return [...entries, [`${HERE}${release}.d.ts`, core.replace(/^(?=interface |type )/gm, 'export ')]];
}

/** Whether a report declares it, and not the language or a library. */
export function isOurs({ declarations }: ts.Symbol): boolean {
  return declarations?.some((one) => one.getSourceFile().fileName.startsWith(HERE)) ?? true;
}

/** Compiles the reports of several releases together, so that their types can be compared. */
export function compileReports(releases: Record<string, Reports>) {
  const files = new Map(Object.entries(releases).flatMap(([release, reports]) => filesOf(release, reports)));
  const options = { strict: true, module: ts.ModuleKind.Preserve, types: [] };
  const host = ts.createCompilerHost(options);
  host.fileExists = (name) => files.has(name) || ts.sys.fileExists(name);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  const checker = program.getTypeChecker();

  function exportsOf(release: string, entry: string): Map<string, ts.Symbol> {
    const file = program.getSourceFile(`${HERE}${release}-${entry}.d.ts`);
    if (!file) return new Map();
    // A name that doesn't resolve is `any`, which would hide every change behind it.
    const [error] = program.getSemanticDiagnostics(file);
    if (error)
      throw new Error(`${release} ${entry}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`);
    const resolve = (one: ts.Symbol) =>
      one.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one;
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(file)!);
    return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
  }
  return { checker, exportsOf };
}
