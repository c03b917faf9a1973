// The code that a story shows: one module that runs when pasted, made of the declarations that the story needs.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** Where a name at the top of a module comes from. */
type Binding = { statement: ts.Statement } | { module: string; name: string; isType: boolean };

interface Module {
  file: string;
  source: ts.SourceFile;
  bindings: Map<string, Binding>;
}

function namesDeclaredBy(statement: ts.Statement): string[] {
  const namesIn = (name: ts.BindingName): string[] =>
    ts.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((part) => ('name' in part ? namesIn(part.name) : []));
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => namesIn(name));
  const { name } = statement as ts.DeclarationStatement;
  return name ? [name.getText()] : [];
}

function readModule(file: string): Module {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const bindings = new Map<string, Binding>();
  for (const statement of source.statements) {
    for (const name of namesDeclaredBy(statement)) bindings.set(name, { statement });
    if (!ts.isImportDeclaration(statement) || !statement.importClause) continue;
    const module = (statement.moduleSpecifier as ts.StringLiteral).text;
    const { name, namedBindings } = statement.importClause;
    if (name) bindings.set(name.text, { module, name: 'default', isType: false });
    for (const one of namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : []) {
      const isType = ts.isTypeOnlyImportDeclaration(one);
      bindings.set(one.name.text, { module, name: (one.propertyName ?? one.name).text, isType });
    }
  }
  return { file, source, bindings };
}

/** The names that some code uses, less those of properties. */
function namesUsedBy(node: ts.Node): string[] {
  if (!ts.isIdentifier(node)) return node.getChildren().flatMap(namesUsedBy);
  const isLabel =
    (node.parent as ts.NamedDeclaration).name === node && !ts.isShorthandPropertyAssignment(node.parent);
  return isLabel ? [] : [node.text];
}

/** The imports and declarations that some code needs, from its own module and the stories' others. */
function preludeOf(entry: Module, roots: readonly ts.Node[]): string {
  const modules = new Map([[entry.file, entry]]);
  const imports = new Map<string, Map<string, string>>();
  const declarations: string[] = [];
  const seen = new Set<unknown>();

  function include(from: Module, local: string): void {
    const binding = from.bindings.get(local);
    if (!binding || seen.has('statement' in binding ? binding.statement : binding)) return;
    if ('statement' in binding) {
      seen.add(binding.statement);
      for (const used of namesUsedBy(binding.statement)) include(from, used);
      declarations.push(
        binding.statement
          .getFullText()
          .trim()
          .replace(/^export /m, ''),
      );
      return;
    }
    seen.add(binding);
    const { module, name, isType } = binding;
    if (/^\..*\.js$/.test(module)) {
      const base = join(dirname(from.file), module.slice(0, -3));
      const file = ts.sys.fileExists(`${base}.ts`) ? `${base}.ts` : `${base}.tsx`;
      if (!modules.has(file)) modules.set(file, readModule(file));
      include(modules.get(file) as Module, name);
      if (name !== local) declarations.push(`const ${local} = ${name};`);
      return;
    }
    const path = module
      .replace(/^(\.\.\/)+node_modules/, './node_modules')
      .replace('querybar/core', 'querybar');
    const names = imports.get(path) ?? new Map<string, string>();
    if (!isType || !names.has(local))
      names.set(local, `${isType ? 'type ' : ''}${name === local ? '' : `${name} as `}${local}`);
    imports.set(path, names);
  }

  for (const name of roots.flatMap(namesUsedBy)) include(entry, name);
  const effects = entry.source.text.match(/^import 'querybar\/.*$/gm) ?? [];
  const lines = [...imports].map(([path, names]) =>
    `import { ${[...names.values()].sort().join(', ')} } from '${path}';`.replace(
      /\{ default as (\w+) \}/,
      '$1',
    ),
  );
  return [[...lines, ...effects, "import 'querybar/styles.css';"].join('\n'), ...new Set(declarations)].join(
    '\n\n',
  );
}

/** The properties of an object literal, which may have a `satisfies` or brackets around it. */
function propertiesOf(node: ts.Node | undefined): Record<string, ts.Expression> {
  if (node && (ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node)))
    return propertiesOf(node.expression);
  const properties = node && ts.isObjectLiteralExpression(node) ? node.properties : [];
  return Object.fromEntries(
    properties.map((one) => [one.name?.getText(), ts.isPropertyAssignment(one) ? one.initializer : one.name]),
  );
}

function attributeOf([name, value]: [string, ts.Expression]): string[] {
  const text = value.getText();
  if (text === 'true' || text === 'false') return text === 'true' ? [name] : [`${name}={false}`];
  const isPlain = ts.isStringLiteral(value) && !/["&]/.test(value.text);
  return [`${name.replaceAll("'", '')}=${isPlain ? `"${value.text}"` : `{${text}}`}`];
}

function codeOf(
  module: Module,
  meta: Record<string, ts.Expression>,
  story: Record<string, ts.Expression>,
): string {
  const args = { ...propertiesOf(meta.args), ...propertiesOf(story.args) };
  // A story that needs more than one file names a smaller component to show.
  const component = propertiesOf(story.parameters).example ?? meta.component;
  const render = (story.render ?? meta.render) as ts.ArrowFunction | undefined;
  const body = render?.body.getText() ?? `<${component?.getText()} {...args} />`;
  // An element's own attributes win over the story's arguments.
  const inlined = body.replace(/\{\.\.\.args\}([^>]*)/g, (_, own: string) => {
    const others = Object.entries(args).filter(([name]) => !new RegExp(`\\s${name}\\b`).test(own));
    return others.flatMap(attributeOf).join(' ') + own;
  });
  const example = inlined.replace(
    /\bargs\.(\w+)/g,
    (_, name: string) => args[name]?.getText() ?? 'undefined',
  );
  const prelude = preludeOf(module, [render?.body ?? component ?? [], ...Object.values(args)].flat());
  return `${prelude}\n\nexport default function Example() ${example.startsWith('{') ? example : `{ return ${example}; }`}\n`;
}

/** The code of each story in a file, by the name that it is exported under. */
export function codeOfStories(file: string): Record<string, string> {
  const module = readModule(file);
  const valueOf = (name: string): ts.Expression | undefined => {
    const binding = module.bindings.get(name);
    const statement = binding && 'statement' in binding ? binding.statement : undefined;
    return statement && ts.isVariableStatement(statement)
      ? statement.declarationList.declarations[0]?.initializer
      : undefined;
  };
  const { statements } = module.source;
  const exported = statements.find(ts.isExportAssignment)?.expression;
  const meta = propertiesOf(exported && ts.isIdentifier(exported) ? valueOf(exported.text) : exported);
  const names = statements.filter((one) => one.getText().startsWith('export const')).flatMap(namesDeclaredBy);
  return Object.fromEntries(names.map((name) => [name, codeOf(module, meta, propertiesOf(valueOf(name)))]));
}
