import { COLON, readOperator, type Operator } from '../../../grammar/operators.js';
import { negate } from '../../query/combine.js';
import type { Fix, Node, Span } from '../../query/types.js';
import type { ResolvedFieldKey, ResolvedKey } from '../../schema/keys.js';
import type { FilterOutline, Head } from '../outline.js';
import { allows, fieldOf } from './allow.js';
import { boundAtom, isStar, spanOf, type Atom } from './atoms.js';
import {
  declaredOperator,
  filterNode,
  isComparison,
  readBounds,
  readRegex,
  takesOperator,
  type End,
} from './condition.js';
import { piecesOfList } from './continued-values.js';
import { impliedOperator } from './keys.js';
import { readList, refuseMissing } from './list.js';
import type { Part } from './parts.js';
import { closeFix, quoteFix, replaceFix, type Reader } from './reader.js';

/** Lays out a filter from its parts after the key. `inherited` is its operator unless it has one of its own. */
export function outlineFilter(
  reader: Reader,
  inherited: Pick<Head, 'target' | 'operator'>,
  form: FilterOutline['form'],
  key: Span,
  operators: readonly Part[],
  pieces: readonly Part[],
): FilterOutline {
  const written = operators.at(-1);
  const operatorSpan = written ? spanOf(operators) : { from: key.to, to: key.to };
  let operator =
    written && written.name !== 'Colon' ? readOperator(reader.source(written)) : inherited.operator;
  // An app's own `like` comes before the one from SQL.
  if (operator.name && declaredOperator(fieldOf(inherited.target), operator.name))
    operator = { op: 'custom', negated: false, name: operator.name };
  const value = pieces.length > 0 ? spanOf(pieces) : { from: operatorSpan.to, to: operatorSpan.to };
  for (const part of operators) reader.mark('operator', part);
  const first = pieces[0]?.name;
  const isGroup = first === 'ValueGroup' || first === 'NestedGroup';
  const shape = isGroup ? 'group' : first === 'Range' ? 'range' : first === 'Regex' ? 'regex' : 'list';
  return { target: inherited.target, operator, operatorSpan, form, key, value, shape, values: [] };
}

/** Reports an operator that doesn't suit its key, or that clashes with one the key already implies. */
export function checkOperator(
  reader: Reader,
  filter: FilterOutline,
  inherited: Operator,
  written: Part | undefined,
): boolean {
  if (!written || written.name === 'Colon') return true;
  const { target, operator, value } = filter;
  const field = fieldOf(target);
  const suits =
    target.type === 'field'
      ? takesOperator(field, operator)
      : operator.op === 'match' || (target.type === 'shortcut' && operator.op === 'eq' && !operator.pattern);
  if (suits && inherited.op === 'match') return true;

  const fixes: Fix[] = [];
  // `subject:<b>` was most likely meant as text.
  if ((field?.kind === 'text' || field?.kind === 'keyword') && written.from > filter.operatorSpan.from) {
    fixes.push(quoteFix(reader, { from: written.from, to: value.to }));
  } else if (filter.form === 'keyed' && value.to > value.from && filter.shape !== 'range') {
    // A fix must not turn `after:<2024` or `status !contains a` into the opposite.
    const isAlike = inherited.op[0] === operator.op[0] && inherited.negated === operator.negated;
    if (inherited.op === 'match' ? !operator.negated && operator.op !== 'regex' : isAlike)
      fixes.push(replaceFix(reader, { from: filter.key.to, to: value.from }, ':'));
  }
  reader.refuse(
    'invalid-operator',
    written,
    reader.messages.invalidOperator(reader.source(written), target.name),
    fixes,
  );
  return false;
}

function readRange(reader: Reader, filter: FilterOutline, range: Part, span: Span): Node | null {
  const { target, operator } = filter;
  const opensClosed = /[[［]/.test(reader.text.charAt(range.from));
  const isClosed = range.children.at(-1)?.name === 'RangeClose';
  const endsClosed = isClosed ? /[\]］]/.test(reader.text.charAt(range.to - 1)) : opensClosed;
  const ends: End[] = [];
  for (const part of range.children) {
    const isBound = part.name === 'Bound';
    reader.mark(isBound ? 'value' : part.name === 'To' ? 'operator' : 'bracket', part);
    if (!isBound) continue;
    const atom = boundAtom(reader, part);
    filter.values.push(atom);
    ends.push({ atom, op: ends.length === 0 ? (opensClosed ? 'gte' : 'gt') : endsClosed ? 'lte' : 'lt' });
  }

  const isEquality = operator.op === 'match' || operator.op === 'eq';
  if (target.type !== 'field' || !isEquality || !takesOperator(target.field, { op: 'gt' })) {
    return reader.refuse('invalid-operator', range, reader.messages.invalidRange(target.name), [
      quoteFix(reader, range),
    ]);
  }
  if (ends.length < 2 || ends.some(({ atom }) => atom.unfinished)) return refuseMissing(reader, span);
  if (!isClosed) {
    const closer = opensClosed ? ']' : '}';
    const bracket = { from: range.from, to: range.from + 1 };
    reader.warn('unclosed-group', bracket, reader.messages.unclosedGroup(closer), [
      closeFix(reader, range.to, closer),
    ]);
  }
  reader.countClauses(span);
  return readBounds(
    reader,
    target,
    ends.filter(({ atom }) => !isStar(atom)),
    span,
  );
}

function readRegexLiteral(
  reader: Reader,
  filter: FilterOutline,
  target: ResolvedFieldKey,
  span: Span,
): Node | null {
  const source = reader.source(filter.value);
  const body = source.slice(1, source.lastIndexOf('/'));
  const pattern = {
    ...filter.value,
    text: body.replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape)),
  };
  reader.mark('value', pattern);
  reader.countClauses(span);
  filter.values.push(pattern);
  if (source.endsWith('i') && target.field?.kind === 'keyword' && target.field.caseSensitive) {
    return reader.refuse('invalid-value', pattern, reader.messages.regexKeepsCase(target.name));
  }
  return readRegex(reader, target, pattern, span);
}

function readPositive(
  reader: Reader,
  filter: FilterOutline,
  pieces: readonly Part[],
  span: Span,
): Node | null {
  const { target, operator } = filter;
  const [first] = pieces;
  if (operator.op === 'exists' && target.type === 'field') {
    reader.countClauses(span);
    return filterNode(target, { op: 'exists' }, span);
  }
  if (!first) return refuseMissing(reader, span);
  if (first.name === 'Range') return readRange(reader, filter, first, span);
  const takesPattern = operator.op === 'match' || operator.op === 'regex';
  if (
    first.name === 'Regex' &&
    takesPattern &&
    target.type === 'field' &&
    takesOperator(target.field, { op: 'regex' })
  ) {
    return readRegexLiteral(reader, filter, target, span);
  }
  filter.shape = 'list';
  if (first.name !== 'List') return readList(reader, filter, pieces, span);
  const [open, ...inner] = first.children as [Part, ...Part[]];
  const close = inner.at(-1)?.name === 'ListClose' ? inner.pop() : undefined;
  reader.mark('bracket', open);
  if (close) reader.mark('bracket', close);
  const node = readList(reader, filter, piecesOfList(reader, filter, inner), span, true);
  if (!close)
    reader.warn('unclosed-group', open, reader.messages.unclosedGroup(']'), [
      closeFix(reader, first.to, ']'),
    ]);
  return node;
}

/** Puts a condition inside the nested fields that a dotted key passes through. */
export function withinParents(target: ResolvedKey, node: Node, { from, to }: Span): Node {
  if (target.type !== 'field' || target.parents.length === 0) return node;
  return target.parents.reduceRight<Node>((child, key) => ({ type: 'nested', key, child, from, to }), node);
}

/** Applies the negation of `!=` and its kin. */
export function withOperatorNegation(
  reader: Reader,
  filter: FilterOutline,
  node: Node | null,
  span: Span,
): Node | null {
  if (!node || !filter.operator.negated) return node;
  if (allows(reader, 'not', filter.target)) return negate(node, span);
  return reader.refuse('not-allowed', filter.operatorSpan, reader.messages.notNotAllowed);
}

/** Why `allow` refuses a filter's range or wildcard, if it does. A shortcut such as `after:` is the app's own. */
function refusedForm(
  reader: Reader,
  { target, operator: { op }, shape, values }: FilterOutline,
): string | undefined {
  if (shape === 'range' || isComparison(op))
    return allows(reader, 'ranges', target) || impliedOperator(target) !== COLON
      ? undefined
      : reader.messages.rangeNotAllowed;
  if (shape !== 'list' || (op !== 'match' && op !== 'eq')) return undefined;
  const isAllowed = allows(reader, 'wildcards', target);
  const isPrefixOnly = fieldOf(target)?.allow?.wildcards === 'prefix' && !reader.settings.isShortcut;
  if (isAllowed && !isPrefixOnly) return undefined;
  const patterns = (values as Atom[]).filter((atom) => atom.parts.length > 1 && !isStar(atom));
  if (!isAllowed) return patterns[0] && reader.messages.wildcardNotAllowed;
  const arePrefixes = patterns.every(({ parts }) => parts.length === 2 && parts[1] === '');
  return arePrefixes ? undefined : reader.messages.onlyPrefixAllowed(target.name);
}

/** The meaning of a filter whose value is no group. */
export function readFilterValue(
  reader: Reader,
  filter: FilterOutline,
  pieces: readonly Part[],
  span: Span,
): Node | null {
  const node = readPositive(reader, filter, pieces, span);
  const refused = node && refusedForm(reader, filter);
  if (refused) return reader.refuse('not-allowed', span, refused);
  // The negation goes outside, so that `items.sku:!=a` is "no item is a", as `label:!=a` is for a list.
  return withOperatorNegation(reader, filter, node && withinParents(filter.target, node, span), span);
}
