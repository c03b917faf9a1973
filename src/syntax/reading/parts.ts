import type { TreeCursor } from '@lezer/common';
import { COLON, GREATER, isBlank, LESS, narrow } from '../../../grammar/characters.js';
import type { Parsed } from '../../../grammar/parse-tree.js';
import { TooDeep } from '../../../grammar/too-deep.js';
import type { Span } from '../../query/types.js';

/** The node names of grammar/query.grammar. */
export type PartName =
  | 'Query'
  | 'Simple'
  | 'Group'
  | 'NestedGroup'
  | 'ValueGroup'
  | 'Open'
  | 'Close'
  | 'Sign'
  | 'Not'
  | 'And'
  | 'Or'
  | 'Word'
  | 'Phrase'
  | 'Unknown'
  | 'UnknownKey'
  | 'Rest'
  | 'Filter'
  | 'Key'
  | 'Colon'
  | 'Comparison'
  | 'Postfix'
  | 'Member'
  | 'Bare'
  | 'Quoted'
  | 'Comma'
  | 'Dots'
  | 'Regex'
  | 'List'
  | 'Range'
  | 'RangeOpen'
  | 'Bound'
  | 'To'
  | 'RangeClose'
  // Not the grammar's: an unquoted value in which a run of spaces counts as one.
  | 'Words';

/** A node of the tree as a plain object, so that the reader can look ahead and back. */
export interface Part extends Span {
  name: PartName;
  children: readonly Part[];
  /** For `size:>10 MB`, the value that its last one would make with the next words. */
  longerValue?: Span | undefined;
}

export const NO_PARTS: readonly Part[] = [];

/** The tokens that take in the spaces beside them. Their parts leave those out. */
const PADDED = /* @__PURE__ */ new Set<PartName>([
  'Colon',
  'Comparison',
  'Postfix',
  'List',
  'To',
  'RangeOpen',
  'RangeClose',
]);

const CONNECTIVES: Readonly<Record<string, PartName>> = { and: 'And', or: 'Or', not: 'Not' };

function isBlankAt(text: string, index: number): boolean {
  return isBlank(text.charCodeAt(index));
}

function leaf(name: PartName, from: number, to: number): Part {
  return { name, from, to, children: NO_PARTS };
}

/**
 * The word, connective or filter that a `Simple` token stands for, as the grammar's other rules would have parsed
 * it.
 */
function simplePart(text: string, from: number, to: number): Part {
  while (isBlankAt(text, to - 1)) to--;
  let colon = from;
  while (colon < to && narrow(text.charCodeAt(colon)) !== COLON) colon++;
  if (colon === to)
    return leaf((to - from < 4 && CONNECTIVES[text.slice(from, to).toLowerCase()]) || 'Word', from, to);
  const next = narrow(text.charCodeAt(colon + 1));
  const start = colon + (next === LESS || next === GREATER ? 2 : 1);
  const value = leaf(text[start] === '"' ? 'Quoted' : 'Bare', start, to);
  // An array that is made whole needn't be grown and copied.
  const children = [leaf('Key', from, colon), leaf('Colon', colon, colon + 1), value];
  if (start > colon + 1) children.splice(2, 0, leaf('Comparison', colon + 1, start));
  return { name: 'Filter', from, to, children };
}

/** The cursor's node and all inside it. Throws `TooDeep` if more than `depthLeft` brackets nest there. */
export function partAt(cursor: TreeCursor, text: string, depthLeft: number): Part {
  let { from, to } = cursor;
  const { type } = cursor;
  const name = type.name as PartName;
  if (!cursor.firstChild()) {
    if (name === 'Simple') return simplePart(text, from, to);
    if ((isBlankAt(text, from) || isBlankAt(text, to - 1)) && PADDED.has(name)) {
      while (isBlankAt(text, from)) from++;
      while (isBlankAt(text, to - 1)) to--;
    }
    return leaf(name, from, to);
  }
  const isGroup = name === 'Group' || name === 'ValueGroup' || name === 'NestedGroup';
  // The parser counts brackets too, but not those inside a reused node.
  if (isGroup && depthLeft < 1) throw new TooDeep(from);
  const children: Part[] = [];
  do children.push(partAt(cursor, text, isGroup ? depthLeft - 1 : depthLeft));
  while (cursor.nextSibling());
  cursor.parent();
  return { name, from, to, children };
}

/** The parts of the whole text. Throws `TooDeep` past `maxDepth`. */
export function partsOf({ tree, text }: Parsed, maxDepth: number): readonly Part[] {
  return partAt(tree.cursor(), text, maxDepth).children;
}
