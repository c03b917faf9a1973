import type { TreeCursor } from '@lezer/common';
import { isBlank } from '../../../grammar/characters.js';
import type { Parsed } from '../../../grammar/parse-tree.js';
import { TooDeep } from '../../../grammar/tokens.js';
import type { Span } from '../../query/types.js';

/** The node names of grammar/query.grammar. */
export type PartName =
  | 'Query'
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
  | 'Presence'
  | 'Prefix'
  | 'Inverted'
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
  | 'ListOpen'
  | 'ListClose'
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
}

export const NO_PARTS: readonly Part[] = [];

/** The tokens that take in the spaces beside them. Their parts leave those out. */
const PADDED = /* @__PURE__ */ new Set<PartName>([
  'Colon',
  'Comparison',
  'Postfix',
  'Prefix',
  'To',
  'RangeOpen',
  'RangeClose',
]);

function isBlankAt(text: string, index: number): boolean {
  return isBlank(text.charCodeAt(index));
}

export function leaf(name: PartName, from: number, to: number): Part {
  return { name, from, to, children: NO_PARTS };
}

export function isOperatorPart({ name }: Part): boolean {
  return name === 'Colon' || name === 'Comparison' || name === 'Postfix';
}

/** The cursor's node and all inside it. Throws `TooDeep` if more than `depthLeft` brackets nest there. */
function partAt(cursor: TreeCursor, text: string, depthLeft: number): Part {
  let { from, to } = cursor;
  const { type } = cursor;
  const name = type.name as PartName;
  if (!cursor.firstChild()) {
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
