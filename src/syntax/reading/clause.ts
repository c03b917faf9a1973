import { decodeKey } from '../../../grammar/decode.js';
import { COLON, readOperator, type Operator } from '../../../grammar/operators.js';
import type { Diagnostic, Node, Span } from '../../query/types.js';
import { nestedScope, type Scope } from '../../schema/keys.js';
import type { Clause, FilterOutline, Head, ClauseList } from '../outline.js';
import { allows, fieldOf, ifGroupAllowed } from './allow.js';
import { readBrackets } from './clause-list.js';
import { filterNode } from './condition.js';
import {
  checkOperator,
  outlineFilter,
  readFilterValue,
  withinParents,
  withOperatorNegation,
} from './filter.js';
import { checkForeignSyntax } from './foreign-syntax.js';
import {
  resolveFilterKey,
  impliedOperator,
  resolveTypedKey,
  readText,
  readUnknown,
  warnOfNearName,
  resolveWord,
} from './keys.js';
import { refuseMissing } from './list.js';
import { isOperatorPart, NO_PARTS, type Part } from './parts.js';
import type { Reader } from './reader.js';

const TURNED: Partial<Record<Operator['op'], Operator['op']>> = {
  gt: 'lt',
  gte: 'lte',
  lt: 'gt',
  lte: 'gte',
};

function clauseOf(
  kind: Clause['kind'],
  { from, to }: Span,
  node: Node | null,
  filter?: FilterOutline,
  run?: ClauseList,
): Clause {
  return { kind, from, to, bodyFrom: from, negated: false, connective: undefined, node, filter, run };
}

function readWord(reader: Reader, scope: Scope | undefined, word: Part): Clause {
  const found = resolveWord(scope, reader.source(word));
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

function readNested(
  reader: Reader,
  outer: ClauseList,
  filter: FilterOutline,
  group: Part,
  span: Span,
): Clause {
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

function readValueGroup(
  reader: Reader,
  outer: ClauseList,
  filter: FilterOutline,
  group: Part,
  span: Span,
): Clause {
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
  run: ClauseList,
  inherited: Pick<Head, 'target' | 'operator'>,
  key: Span,
  parts: readonly Part[],
  span: Span,
): Clause {
  // A filter's own parts start with its key.
  const isMember = key.from === key.to;
  const start = isMember ? 0 : 1;
  let end = start;
  while (end < parts.length && isOperatorPart(parts[end] as Part)) end++;
  const operators = parts.slice(start, end);
  const pieces = parts.slice(end);
  const filter = outlineFilter(reader, inherited, isMember ? 'member' : 'keyed', key, operators, pieces);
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

function readUnknownKey(reader: Reader, run: ClauseList, { from, to }: Span, part: Part): Clause {
  const text = decodeKey(reader.text.slice(from, to));
  return clauseOf('unknown', part, readUnknown(reader, run.scope, { from, to, text }, part));
}

function readKeyed(reader: Reader, run: ClauseList, part: Part): Clause {
  const { from, to } = part.children[0] ?? part;
  const key = { from, to };
  const target = part.name === 'Filter' ? resolveFilterKey(reader, run.scope, part) : undefined;
  if (!target) return readUnknownKey(reader, run, key, part);
  reader.mark('key', key);
  if (target.type === 'field' && target.record) warnOfNearName(reader, target, target.record, key);
  return readAfterKey(reader, run, { target, operator: impliedOperator(target) }, key, part.children, part);
}

/** What the operator before a key asks: `has:` and `no:`, or a comparison seen from its other side. */
function invertedOperator(source: string, isPresence: boolean): Operator {
  if (isPresence) return { op: 'exists', negated: /no|missing/i.test(source) };
  const { op, negated } = readOperator(source);
  return { op: TURNED[op] ?? op, negated };
}

/** Reads a filter whose key is not first: `has:tag`, `5 >= price` or `1 < price < 5`. */
function readInverted(reader: Reader, run: ClauseList, part: Part): Clause {
  const index = part.children.findIndex(({ name }) => name === 'Key');
  const [written, { from, to }] = part.children.slice(index - 1) as [Part, Part];
  const key = { from, to };
  const target = resolveTypedKey(run.scope, reader.source(key));
  if (target?.type !== 'field') return readUnknownKey(reader, run, key, part);
  const operator = invertedOperator(reader.source(written), part.name === 'Presence');
  const pieces = part.children.filter((child, at) => at !== index && child !== written);
  const filter = outlineFilter(reader, { target, operator }, 'inverted', key, NO_PARTS, pieces);
  filter.operatorSpan = { from: written.from, to: written.to };
  reader.mark('operator', written);
  reader.mark('key', key);
  const suits = part.name === 'Presence' || checkOperator(reader, filter, impliedOperator(target), written);
  return clauseOf('filter', part, suits ? readFilterValue(reader, filter, pieces, part) : null, filter);
}

function readOperand(reader: Reader, run: ClauseList, part: Part, exact: boolean): Clause {
  if (part.name === 'Group' || part.name === 'ValueGroup') {
    const inner = readBrackets(reader, part, run, readClause);
    return clauseOf('group', part, ifGroupAllowed(reader, run, inner, part, inner.node), undefined, inner);
  }
  if (run.owner && part.name !== 'Filter') {
    // A connective that turned out to be a word has no parts of its own.
    const parts: readonly Part[] = part.name === 'Member' ? part.children : [{ ...part, name: 'Bare' }];
    return readAfterKey(reader, run, run.owner, { from: part.from, to: part.from }, parts, part);
  }
  if (part.name === 'Filter' || part.name === 'Unknown') return readKeyed(reader, run, part);
  if (part.name === 'Presence' || part.name === 'Inverted') return readInverted(reader, run, part);
  if (part.name !== 'Phrase' && !exact) return readWord(reader, run.scope, part);
  return clauseOf('text', part, readText(reader, part, part.name === 'Phrase' ? 'phrase' : 'exact'));
}

/** Reads one operand of a clause list, without its negation. `exact` is set after a `+`. */
export function readClause(reader: Reader, run: ClauseList, part: Part, exact: boolean): Clause {
  const faults = reader.diagnostics.length;
  const clause = readOperand(reader, run, part, exact);
  for (let index = faults; clause.filter && index < reader.diagnostics.length; index++) {
    const diagnostic = reader.diagnostics[index] as Diagnostic;
    if (diagnostic.code === 'missing-value') diagnostic.key ??= clause.filter.target.name;
  }
  if (clause.kind !== 'group' && !reader.settings.isShortcut)
    checkForeignSyntax(reader, run.scope, clause, faults);
  return clause;
}
