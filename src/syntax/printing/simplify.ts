import { asList } from '../../query/list.js';
import { conjuncts, type NodeOf, type Source } from '../../query/source.js';
import type { Node, Sort } from '../../query/types.js';
import type { Allow } from '../options.js';
import type { StringifyOptions } from './options.js';
import { enclose, Printer, styleFor } from './printer.js';
import { checkPrinted, printable } from './stringify.js';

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
 * Cuts a query into the conditions that must all hold, for a form or a row of tags. One that uses a disallowed
 * form becomes an opaque piece: text to show and hand back, so that editing the others doesn't lose it.
 */
export function simplify<T extends Source>(source: T, options?: SimplifyOptions): QueryPiece<NodeOf<T>>[];
export function simplify(source: Source, options: SimplifyOptions = {}): QueryPiece[] {
  const { allow = { or: false, groups: false, lists: true } } = options;
  const content = printable(source);
  const printer = new Printer(options, styleFor(content.root, true));

  const pieces = conjuncts(content.root).map((node): QueryPiece => {
    const text = enclose(printer.print(node));
    return isAllowed(node, allow, false) ? { type: 'condition', text, node } : { type: 'opaque', text };
  });
  for (const sort of content.sort) pieces.push({ type: 'sort', text: printer.printSort(sort), sort });

  const error = checkPrinted(pieces.map(({ text }) => text).join(' '), content, options);
  if (error) throw error;
  return pieces;
}
