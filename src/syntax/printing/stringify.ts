import { QueryError } from '../../query/error.js';
import { isQuery, isRefusedSource, rootOf, type Source } from '../../query/source.js';
import type { Node, Sort } from '../../query/types.js';
import type { StringifyOptions } from './options.js';
import { Printer, styleFor } from './printer.js';
import { hasSort, misread, readBack, unsayable } from './read-back.js';

/** What there is to print. Throws for a refused query, as an empty text would match every row. */
export function printable(source: Source): { root: Node | null; sort: Sort[] } {
  if (isRefusedSource(source)) {
    throw new QueryError("A query that was past a limit can't be printed.", source.diagnostics);
  }
  return { root: rootOf(source), sort: isQuery(source) ? source.sort : [] };
}

/** The error to throw, unless a whole text reads as this condition and order. */
export function checkPrinted(
  text: string,
  { root, sort }: ReturnType<typeof printable>,
  options: StringifyOptions,
): QueryError | undefined {
  const query = readBack(text, options);
  const fault = root && misread(root, query, options);
  if (fault) return unsayable(fault, options, query.diagnostics[0]?.message);
  return hasSort(query, sort) ? undefined : unsayable('this sort', options);
}

/**
 * Writes a query or node as text that parses back to the same tree and sort. Faulty clauses, which the tree lacks,
 * are left out. Throws a `QueryError` that names whatever the syntax can't say.
 */
export function stringify(source: Source, options: StringifyOptions = {}): string {
  const content = printable(source);

  function print(guarded: boolean): string {
    const printer = new Printer(options, styleFor(content.root, guarded));
    const condition = content.root ? [printer.print(content.root).text] : [];
    return [...condition, ...content.sort.map((step) => printer.printSort(step))].join(' ');
  }

  const plain = print(false);
  if (!checkPrinted(plain, content, options)) return plain;
  // Each clause parses back alone, so the fault lies between neighbours: the word `or` between two filters, say.
  const guarded = print(true);
  const error = checkPrinted(guarded, content, options);
  if (error) throw error;
  return guarded;
}
