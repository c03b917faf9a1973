import { firstDifference } from '../../query/compare.js';
import { QueryError } from '../../query/error.js';
import type { Node, Query, Sort } from '../../query/types.js';
import { parse } from '../parse.js';
import type { StringifyOptions } from './options.js';

// How much text to accept is decided by the options that the output is parsed with.
const NO_LIMITS = { maxLength: Infinity, maxDepth: 256, maxClauses: Infinity };

/** Reads printed text back, as whoever receives it will. */
export function readBack(
  text: string,
  { schema, syntax, timeZone, decimalMark, variables }: StringifyOptions,
): Query {
  return parse(text, { schema, syntax, timeZone, decimalMark, variables, limits: NO_LIMITS });
}

/** The first part of a node that a query doesn't hold. */
export function misread(node: Node, query: Query, { schema }: StringifyOptions): Node | undefined {
  // Without a schema every value is read as a string, so `5` and `"5"` are one.
  const isSameScalar = (expected: unknown, actual: unknown): boolean =>
    expected === actual || (!schema && typeof expected !== 'object' && String(expected) === actual);
  return firstDifference(node, query.root, isSameScalar) ?? (query.valid ? undefined : node);
}

/** Whether a query asks for exactly this order. */
export function hasSort(query: Query, sort: readonly Sort[]): boolean {
  const isSame = ({ key, direction }: Sort, index: number): boolean =>
    key === sort[index]?.key && direction === sort[index].direction;
  return query.sort.length === sort.length && query.sort.every(isSame);
}

/** A node's name in an error message. */
function nameOf(node: Node): string {
  if (node.type === 'not') return `the negation of ${nameOf(node.child)}`;
  if (node.type === 'nested') return `the nested condition on "${node.key}"`;
  if ('children' in node) return `this ${node.type.toUpperCase()} of ${node.children.length} conditions`;
  const value = 'value' in node ? ` ${JSON.stringify(node.value)}` : '';
  if (node.type === 'text') return `the ${node.match === 'exact' ? 'exact word' : node.match}${value}`;
  return `the filter "${node.key}" ${node.op === 'custom' ? node.name : node.op}${value}`;
}

/** The error for something that has no spelling. `reason` is the parser's objection, if it had one. */
export function unsayable(what: Node | string, options: StringifyOptions, reason?: string): QueryError {
  const name = typeof what === 'string' ? what : nameOf(what);
  const where = `The ${options.syntax ?? 'search'} syntax${options.schema ? '' : ', without a schema,'}`;
  return new QueryError(`${where} can't say ${name}.${reason ? ` ${reason}` : ''}`);
}
