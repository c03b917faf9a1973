import { WIDE_COMPARISON } from '../../../grammar/characters.js';
import { decodeKey } from '../../../grammar/decode.js';
import type { Node, Span } from '../../query/types.js';
import { nestedScope, type Scope } from '../../schema/keys.js';
import { COLON } from '../operators.js';
import type { Clause, FilterOutline, Head, Run } from '../outline.js';
import { allows, fieldOf, ifGroupAllowed } from './allow.js';
import { NO_PARTS, type Part } from './parts.js';
import {
  checkOperator,
  impliedOperator,
  isOperatorPart,
  outlineFilter,
  readFilterValue,
  withinParents,
  withOperatorNegation,
} from './filter.js';
import { hint } from './hints.js';
import { refuseMissing } from './list.js';
import { readBrackets } from './run.js';
import { filterNode, takesOperator } from './condition.js';
import { keyTarget, wordTarget } from './targets.js';
import { readText, readUnknown } from './text.js';
import type { Reader } from './reader.js';

function clauseOf(
  kind: Clause['kind'],
  { from, to }: Span,
  node: Node | null,
  filter?: FilterOutline,
  run?: Run,
): Clause {
  return { kind, from, to, bodyFrom: from, negated: false, connective: undefined, node, filter, run };
}

function readWord(reader: Reader, scope: Scope | undefined, word: Part): Clause {
  const found = wordTarget(scope, reader.source(word));
  if (!found) return clauseOf('text', word, readText(reader, word, 'word'));
  const { sigil, target } = found;
  const key = { from: word.from, to: sigil ? word.from + sigil.length : word.to };
  const pieces: readonly Part[] = sigil
    ? [{ name: 'Bare', from: key.to, to: word.to, children: NO_PARTS }]
    : NO_PARTS;
  reader.mark('key', key);
  const filter = outlineFilter(
    reader,
    { target, operator: COLON },
    sigil ? 'sigil' : 'flag',
    key,
    NO_PARTS,
    pieces,
  );
  if (sigil) return clauseOf('filter', word, readFilterValue(reader, filter, pieces, word), filter);
  reader.countClauses(word);
  return clauseOf(
    'filter',
    word,
    withinParents(target, filterNode(target, { op: 'eq', value: true }, word), word),
    filter,
  );
}

function readNested(reader: Reader, outer: Run, filter: FilterOutline, group: Part, span: Span): Clause {
  const { target, operator } = filter;
  const field = fieldOf(target);
  const nests = target.type === 'field' && (!field || field.kind === 'nested');
  const scope = field?.kind === 'nested' ? nestedScope(field.fields) : outer.scope;
  const run = readBrackets(reader, group, { scope, owner: undefined }, readClause);
  let node: Node | null = null;
  if (!nests || operator.op === 'custom') {
    reader.refuse('invalid-value', group, reader.messages.invalidValue(reader.source(group), target.name));
  } else if (!allows(reader, 'nesting', target))
    reader.refuse('not-allowed', group, reader.messages.nestingNotAllowed);
  else if (run.clauses.length === 0) refuseMissing(reader, span);
  else if (run.node) {
    node = withinParents(
      target,
      { type: 'nested', key: target.key, child: run.node, from: span.from, to: span.to },
      span,
    );
  }
  return clauseOf('filter', span, withOperatorNegation(reader, filter, node, span), filter, run);
}

function readValueGroup(reader: Reader, outer: Run, filter: FilterOutline, group: Part, span: Span): Clause {
  // `key:!=(a OR b)` is none of them, as `key:!=a,b` is, so the negation stays outside the brackets.
  const owner: Head = { ...filter, operator: { ...filter.operator, negated: false } };
  const run = readBrackets(reader, group, { scope: outer.scope, owner }, readClause);
  const inner = run.clauses.length === 0 ? refuseMissing(reader, span) : run.node;
  const node = ifGroupAllowed(reader, outer, run, group, inner && { ...inner, from: span.from, to: span.to });
  return clauseOf('filter', span, withOperatorNegation(reader, filter, node, span), filter, run);
}

/** Reads what follows a key, or one member of its brackets. */
function readAfterKey(
  reader: Reader,
  run: Run,
  inherited: Pick<Head, 'target' | 'operator'>,
  key: Span,
  parts: readonly Part[],
  span: Span,
): Clause {
  // A filter's own parts start with its key.
  const start = run.owner ? 0 : 1;
  let end = start;
  while (end < parts.length && isOperatorPart(parts[end] as Part)) end++;
  const last = parts[end - 1];
  // After a colon, the `≥` of `title:≥5` and the `＜` of `title:＜重要＞` are text.
  const isText =
    (end > 2 || run.owner) &&
    last &&
    !takesOperator(fieldOf(inherited.target), { op: 'gt' }) &&
    WIDE_COMPARISON.test(reader.source(last));
  if (isText) end--;
  const operators = parts.slice(start, end);
  const pieces = parts.slice(end);
  const filter = outlineFilter(reader, inherited, run.owner ? 'member' : 'keyed', key, operators, pieces);
  if (!checkOperator(reader, filter, inherited.operator, operators.at(-1))) {
    reader.mark('value', filter.value);
    reader.countClauses(span);
    return clauseOf('filter', span, null, filter);
  }
  const [first] = pieces;
  if (first?.name === 'NestedGroup') return readNested(reader, run, filter, first, span);
  if (first?.name === 'ValueGroup') return readValueGroup(reader, run, filter, first, span);
  return clauseOf('filter', span, readFilterValue(reader, filter, pieces, span), filter);
}

function readKeyed(reader: Reader, run: Run, part: Part): Clause {
  const { from, to } = part.children[0] ?? part;
  const key = { from, to };
  const source = reader.source(key);
  const target = part.name === 'Filter' ? keyTarget(run.scope, source) : undefined;
  if (!target)
    return clauseOf(
      'unknown',
      part,
      readUnknown(reader, run.scope, { from, to, text: decodeKey(source) }, part),
    );
  reader.mark('key', key);
  return readAfterKey(reader, run, { target, operator: impliedOperator(target) }, key, part.children, part);
}

function readOperand(reader: Reader, run: Run, part: Part, exact: boolean): Clause {
  if (part.name === 'Group' || part.name === 'ValueGroup') {
    const inner = readBrackets(reader, part, run, readClause);
    return clauseOf('group', part, ifGroupAllowed(reader, run, inner, part, inner.node), undefined, inner);
  }
  if (run.owner) {
    // A connective that turned out to be a word has no parts of its own.
    const parts: readonly Part[] = part.name === 'Member' ? part.children : [{ ...part, name: 'Bare' }];
    return readAfterKey(reader, run, run.owner, { from: part.from, to: part.from }, parts, part);
  }
  if (part.name === 'Filter' || part.name === 'Unknown') return readKeyed(reader, run, part);
  if (part.name !== 'Phrase' && !exact) return readWord(reader, run.scope, part);
  return clauseOf('text', part, readText(reader, part, part.name === 'Phrase' ? 'phrase' : 'exact'));
}

/** Reads one operand of a run, without its negation. `exact` is set after a `+`. */
export function readClause(reader: Reader, run: Run, part: Part, exact: boolean): Clause {
  const faults = reader.diagnostics.length;
  const clause = readOperand(reader, run, part, exact);
  if (clause.kind !== 'group' && !reader.settings.isShortcut) hint(reader, run.scope, part, clause, faults);
  return clause;
}
