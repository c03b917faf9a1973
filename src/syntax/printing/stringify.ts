import { isRefused } from '../../query/combine.js';
import { QueryError } from '../../query/error.js';
import { asList } from '../../query/compare.js';
import { conjuncts, errorsOf, isQuery, rootOf, type NodeOf, type Source } from '../../query/source.js';
import type { Node, Sort } from '../../query/types.js';
import type { Allow } from '../options.js';
import { SYNTAXES } from '../syntaxes.js';
import { assertKeepsErrors, splitFaults, type FaultyPart } from './faults.js';
import { enclose, Printer, type Printed, type StringifyOptions } from './printer.js';

/** What there is to print. */
interface Content {
  root: Node | null;
  sort: Sort[];
  faulty: FaultyPart[];
  /** Throws if the whole text has lost an error. */
  assertKept: (text: string) => void;
}

function contentOf(source: Source, options: StringifyOptions): Content {
  // An empty text would match every row.
  if (isQuery(source) && isRefused(source)) {
    throw new QueryError("A query that was past a limit can't be printed.", source.diagnostics);
  }
  const root = rootOf(source);
  const sort = isQuery(source) ? source.sort : [];
  if (!isQuery(source) || options.lenient || (source.valid && errorsOf(source).length === 0))
    return { root, sort, faulty: [], assertKept() {} };
  return {
    ...splitFaults(source, options),
    sort,
    assertKept: (text) => assertKeepsErrors(text, source, options),
  };
}

function printSound(content: Content, options: StringifyOptions, guarded = false): Printed {
  const { root, sort } = content;
  const printer = Printer.for(root, options, guarded);
  const condition = root && printer.print(root);
  const text = [condition?.text ?? [], ...sort.map((step) => printer.printSort(step))].flat().join(' ');
  const error = printer.check(text, root, sort);
  if (!error) return { text, loose: root?.type === 'or' && condition?.loose === true };
  if (guarded) throw error;
  // Each clause parses back alone, so the fault lies between neighbours: the word `or` between two filters, say.
  return printSound(content, options, true);
}

/**
 * Writes a query or node as text that parses back to the same tree and sort. Faulty clauses follow as they were typed,
 * so the text has the same errors. Throws a `QueryError` that names whatever the syntax can't say.
 */
export function stringify(source: Source, options: StringifyOptions = {}): string {
  const content = contentOf(source, options);
  const sound = printSound(content, options);
  const faulty = content.faulty.map(({ text, isOr, lacksValue }, index, all) => ({
    text,
    loose: isOr || (lacksValue && index < all.length - 1),
  }));
  const parts = [sound, ...faulty].filter(({ text }) => text !== '');
  const text =
    parts.length > 1
      ? parts.map(enclose).join(SYNTAXES[options.syntax ?? 'search'].and)
      : (parts[0]?.text ?? '');
  content.assertKept(text);
  return text;
}

/** One part of a simplified query. Join the texts of any pieces with spaces, in any order, to require them all. */
export type QueryPiece<N = Node> =
  | { type: 'condition'; text: string; node: N }
  | { type: 'opaque'; text: string }
  | { type: 'sort'; text: string; sort: Sort };

/** Which forms an app can show, and how pieces are written. */
export interface SimplifyOptions extends StringifyOptions {
  /** As in `parse`. By default OR and groups are turned off, and lists and negation are left on. */
  allow?: Allow;
}

function isAllowed(node: Node, allow: Allow, isInside: boolean): boolean {
  if (node.type === 'text' || node.type === 'filter') return true;
  if (node.type === 'not') return allow.not !== false && isAllowed(node.child, allow, true);
  if (node.type === 'nested') return allow.groups !== false && isAllowed(node.child, allow, false);
  if (asList(node) && (allow.lists ?? allow.or) !== false) return true;
  if ((node.type === 'or' && allow.or === false) || (isInside && allow.groups === false)) return false;
  return node.children.every((child) => isAllowed(child, allow, true));
}

/**
 * Cuts a query into the conditions that must all hold, for a form or a row of tags. One that is faulty or uses a
 * disallowed form becomes an opaque piece: text to show and hand back, so that editing the others doesn't lose it.
 */
export function simplify<T extends Source>(source: T, options?: SimplifyOptions): QueryPiece<NodeOf<T>>[];
export function simplify(source: Source, options: SimplifyOptions = {}): QueryPiece[] {
  const { allow = { or: false, groups: false, lists: true } } = options;
  // Here `allow` says what the app can show. It is the parser's too only if the parser refused something.
  const wasRefused = isQuery(source) && source.diagnostics.some(({ code }) => code === 'not-allowed');
  const { root, sort, faulty, assertKept } = contentOf(
    source,
    wasRefused ? options : { ...options, allow: undefined },
  );
  const printer = Printer.for(root, { ...options, allow: undefined }, true);
  const joined = (pieces: QueryPiece[]): string => pieces.map(({ text }) => text).join(' ');

  const pieces = conjuncts(root).map((node): QueryPiece => {
    const text = enclose(printer.print(node));
    return isAllowed(node, allow, false) ? { type: 'condition', text, node } : { type: 'opaque', text };
  });
  for (const step of sort) pieces.push({ type: 'sort', text: printer.printSort(step), sort: step });
  const error = printer.check(joined(pieces), root, sort);
  if (error) throw error;

  for (const { text, isOr, lacksValue } of faulty)
    pieces.push({ type: 'opaque', text: enclose({ text, loose: isOr || lacksValue }) });
  assertKept(joined(pieces));
  return pieces;
}
