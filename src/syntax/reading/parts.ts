import type { TreeCursor } from '@lezer/common';
import { isBlank } from '../../../grammar/characters.js';
import * as term from '../../../grammar/generated/terms.js';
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

/** The operators and brackets that take in the spaces beside them. Their parts leave those out. */
const SPACED: readonly number[] = [
  term.Colon,
  term.Comparison,
  term.colonComparison,
  term.innerComparison,
  term.Postfix,
  term.Prefix,
  term.To,
  term.RangeOpen,
  term.RangeClose,
];

/** The tokens that take one space after them. */
const PADDED: readonly number[] = [term.Word, term.And, term.Or, term.Not, term.lastBare, term.lastQuoted];

function isBlankAt(text: string, index: number): boolean {
  return isBlank(text.charCodeAt(index));
}

function isEscapedAt(text: string, index: number): boolean {
  let start = index;
  while (text[start - 1] === '\\') start--;
  return (index - start) % 2 === 1;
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
    if (!isBlankAt(text, from) && !isBlankAt(text, to - 1)) return leaf(name, from, to);
    if (SPACED.includes(type.id)) {
      while (isBlankAt(text, from)) from++;
      while (isBlankAt(text, to - 1)) to--;
    } else if (PADDED.includes(type.id) && text[to - 1] === ' ' && !isEscapedAt(text, to - 1)) to--;
    return leaf(name, from, to);
  }
  const isGroup = name === 'Group' || name === 'ValueGroup' || name === 'NestedGroup';
  // The parser counts brackets too, but not those inside a reused node.
  if (isGroup && depthLeft < 1) throw new TooDeep(from);
  const children: Part[] = [];
  do children.push(partAt(cursor, text, isGroup ? depthLeft - 1 : depthLeft));
  while (cursor.nextSibling());
  cursor.parent();
  // A filter ends with its last value, and not with the spaces after that.
  if (!isGroup && name !== 'List' && name !== 'Query') to = (children.at(-1) as Part).to;
  return { name, from, to, children };
}

/** The parts of the whole text. Throws `TooDeep` past `maxDepth`. */
export function partsOf({ tree, text }: Parsed, maxDepth: number): readonly Part[] {
  return partAt(tree.cursor(), text, maxDepth).children;
}
