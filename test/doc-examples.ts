import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';
import ts from 'typescript';

/** The blocks of code in one language on a page in docs/. */
export function examplesOf(page: string, language = 'ts'): string[] {
  const markdown = readFileSync(`docs/${page}`, 'utf8');
  return Array.from(
    markdown.matchAll(new RegExp(`^\`{3}${language}\n(.*?)^\`{3}`, 'gms')),
    ([, code]) => code!,
  );
}

/** Runs a block as a module that can import these others, and returns its exports. */
export function runExample(code: string, modules: Record<string, unknown>) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  const exports = {};
  compileFunction(outputText, ['exports', 'require'])(exports, (name: string) => modules[name]);
  return exports;
}

/** Checks modules, given by their paths, under the project's strict settings. Lines count from 0. */
export function typeErrorsIn(files: ReadonlyMap<string, string>) {
  const root = process.cwd();
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root, {
    moduleDetection: ts.ModuleDetectionKind.Force,
  });
  const host = ts.createCompilerHost(options);
  host.fileExists = (name) => files.has(name) || ts.sys.fileExists(name);
  host.readFile = (name) => files.get(name) ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);

  return [...files.keys()].flatMap((file) => {
    const source = program.getSourceFile(file)!;
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      (error) => ({
        file,
        line: source.getLineAndCharacterOfPosition(error.start ?? 0).line,
        message: ts.flattenDiagnosticMessageText(error.messageText, '\n'),
      }),
    );
  });
}
