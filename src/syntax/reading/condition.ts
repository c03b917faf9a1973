import type { Operator } from '../../../grammar/operators.js';
import { join, negate } from '../../query/combine.js';
import type { Bounds, Node, Span, Test, Value } from '../../query/types.js';
import { shareYear } from '../../schema/dates/date.js';
import { systemZone } from '../../schema/dates/zone.js';
import { fold } from '../../schema/fold.js';
import type { ResolvedFieldKey } from '../../schema/keys.js';
import { foldOf, isOrdered, isTextual, type FieldKind } from '../../schema/kinds.js';
import type { EnumField, Field } from '../../schema/types.js';
import { choicesWithin, matchChoices } from '../../schema/values/choices.js';
import { ipKey } from '../../schema/values/ip.js';
import { shareUnit } from '../../schema/values/number.js';
import { regexProblem } from '../../schema/values/regex-syntax.js';
import type { ValueSpan } from '../outline.js';
import type { Settings } from '../settings.js';
import { isStar, withVariable, type Atom } from './atoms.js';
import { replaceFix, type Reader } from './reader.js';
import { passesValidate, readValues, type Values } from './value.js';

/** One end of a range, and how it bounds. */
export interface End {
  atom: Atom;
  op: keyof Bounds;
}

export function isComparison(op: Operator['op']): op is keyof Bounds {
  return op === 'gt' || op === 'gte' || op === 'lt' || op === 'lte';
}

export function declaredOperator(field: Field | undefined, name = ''): string | undefined {
  return field?.operators?.find((declared) => fold(declared) === fold(name));
}

/** Whether a field takes an operator. With no schema there is no field, and any does. */
export function takesOperator(
  field: Field | undefined,
  { op, name, pattern }: Pick<Operator, 'op' | 'name' | 'pattern'>,
): boolean {
  if (!field) return true;
  if (op === 'custom') return declaredOperator(field, name) !== undefined;
  if (pattern) return isTextual(field) || field.kind === 'enum';
  if (op === 'regex') return isTextual(field) && field.regex === true;
  return op === 'contains' ? isTextual(field) : !isComparison(op) || isOrdered(field);
}

/** The node for a test of a key. */
export function filterNode({ key }: { key: string }, test: Test, { from, to }: Span): Node {
  // Spreading the test would be shorter, and several times slower.
  const { op } = test;
  if (op === 'exists') return { type: 'filter', key, op, from, to };
  if (op === 'custom') return { type: 'filter', key, op, name: test.name, value: test.value, from, to };
  if (op === 'range' && test.timeZone)
    return { type: 'filter', key, op, value: test.value, timeZone: test.timeZone, from, to };
  return { type: 'filter', key, op, value: test.value, from, to } as Node;
}

/** A range of instants, with the zone that says which stored days it means. */
function dateRange(value: Bounds, { clock }: Settings): Test {
  const timeZone = clock.timeZone ?? systemZone();
  return timeZone === 'UTC' ? { op: 'range', value } : { op: 'range', value, timeZone };
}

const equalities = (values: Values): Test[] => values.map((value) => ({ op: 'eq', value }));

/** How the values of a kind become tests. */
interface Meaning {
  /** The tests of `key:value`, of which any will do. */
  match(values: Values, settings: Settings): Test[];
  /** What puts two ends in order. A custom field's order is unknown. */
  rank?(value: Value, field: Field): Value | undefined;
}

const PLAIN: Meaning = { match: equalities };
const MEANINGS: Record<FieldKind, Meaning> = {
  text: PLAIN,
  boolean: PLAIN,
  nested: PLAIN,
  record: PLAIN,
  custom: PLAIN,
  enum: PLAIN,
  keyword: { ...PLAIN, rank: (value, field) => foldOf(field)(value as string) },
  number: { ...PLAIN, rank: Number },
  date: {
    // An instant has no length, so `date:7d` means since then.
    match: ([gte, lt], settings) => [dateRange(gte === lt ? { gte } : { gte, lt }, settings)],
    rank: String,
  },
  ip: {
    match: ([gte = '', lte]) => (gte === lte ? equalities([gte]) : [{ op: 'range', value: { gte, lte } }]),
    rank: (value) => ipKey(value as string),
  },
};

/** The tests as one node. The clause was counted once, and counts as many as it stands for. */
function anyOf(reader: Reader, target: ResolvedFieldKey, tests: readonly Test[], span: Span): Node | null {
  if (tests.length === 1) return filterNode(target, tests[0] as Test, span);
  reader.countClauses(span, tests.length && tests.length - 1);
  return join(
    'or',
    tests.map((test) => filterNode(target, test, span)),
  );
}

/** An enum's values are known, so its range becomes a list and no back end needs its order to filter. */
function listChoices(
  reader: Reader,
  target: ResolvedFieldKey,
  field: EnumField,
  bounds: Bounds,
  span: Span,
): Node | null {
  const list = anyOf(reader, target, equalities(choicesWithin(field, bounds)), span);
  if (list) return list;
  // No node means "never", and leaving the clause out would match every row.
  reader.warn('empty-range', span, reader.messages.noChoiceInRange);
  const exists = (): Node => filterNode(target, { op: 'exists' }, span);
  return join('and', [exists(), negate(exists(), span)]);
}

/** The ends of `1..3s` and `jan..mar 2023`, each with the unit or year that only one was given. */
function withSharedUnit(
  { settings }: Reader,
  { field }: ResolvedFieldKey,
  ends: readonly End[],
): readonly End[] {
  const [lower, upper] = ends;
  if (!lower || !upper) return ends;
  const typed = [lower.atom.text, upper.atom.text] as const;
  const texts =
    field?.kind === 'number'
      ? shareUnit(...typed, field.unit, settings.decimalMark)
      : field?.kind === 'date' && shareYear(...typed, settings.clock);
  return texts
    ? ends.map(({ atom, op }, index) => ({ atom: { ...atom, text: texts[index] ?? '' }, op }))
    : ends;
}

/** A comparison, or a range of two ends. */
export function readBounds(
  reader: Reader,
  target: ResolvedFieldKey,
  ends: readonly End[],
  span: Span,
): Node | null {
  if (ends.length === 0) return filterNode(target, { op: 'exists' }, span);
  const { field } = target;
  const bounds: Bounds = {};
  let faulty = false;
  for (const { atom, op } of withSharedUnit(reader, target, ends)) {
    const given = withVariable(reader, target, atom);
    const values = given && readValues(reader, target, given, true);
    // A date's span lacks its end, so its range is always `gte` and `lt`.
    const end = field?.kind !== 'date' ? op : op === 'gt' || op === 'gte' ? 'gte' : 'lt';
    if (values) bounds[end] = values.at(op === 'gt' || op === 'lte' ? -1 : 0);
    else faulty = true;
  }
  if (faulty) return null;
  if (field?.kind === 'enum') return listChoices(reader, target, field, bounds, span);
  warnIfEmpty(reader, target, ends, bounds);
  const test: Test =
    field?.kind === 'date' ? dateRange(bounds, reader.settings) : { op: 'range', value: bounds };
  return filterNode(target, test, span);
}

function warnIfEmpty(
  reader: Reader,
  { field }: ResolvedFieldKey,
  [first, second]: readonly End[],
  bounds: Bounds,
): void {
  if (!first || !second) return;
  // With no schema the ends are strings, and only numerals have an order that is certain.
  const [low = NaN, high = NaN] = [bounds.gt ?? bounds.gte, bounds.lt ?? bounds.lte].map((end) =>
    field ? MEANINGS[field.kind].rank?.(end as Value, field) : Number(end),
  );
  const isClosed = bounds.gte !== undefined && bounds.lte !== undefined;
  if (!(isClosed ? low > high : low >= high)) return;

  const span = { from: first.atom.from, to: second.atom.to };
  const between = reader.text.slice(first.atom.to, second.atom.from);
  const swapped = reader.source(second.atom) + between + reader.source(first.atom);
  const fixes = first.atom.text === second.atom.text ? [] : [replaceFix(reader, span, swapped)];
  reader.warn('empty-range', span, reader.messages.emptyRange, fixes);
}

export function readRegex(
  reader: Reader,
  target: ResolvedFieldKey,
  pattern: ValueSpan,
  span: Span,
): Node | null {
  const { field } = target;
  const { text } = pattern;
  let problem = regexProblem(text);
  let value = text;
  if (!problem && isTextual(field) && field.anchored) {
    // Elasticsearch takes anchors only at the very ends.
    value = `^(?:${text.replace(/^\^+|(?<!\\)\$+$/g, '')})$`;
    problem = regexProblem(value);
  }
  if (problem) return reader.refuse('invalid-value', pattern, reader.messages.invalidRegex(problem));
  return passesValidate(reader, target, pattern, text)
    ? filterNode(target, { op: 'regex', value }, span)
    : null;
}

function readWildcard(
  reader: Reader,
  target: ResolvedFieldKey,
  atom: Atom,
  span: Span,
): Node | null | undefined {
  const { field } = target;
  if (!field || isTextual(field)) {
    const isValid = passesValidate(reader, target, atom, atom.text);
    return isValid ? filterNode(target, { op: 'wildcard', value: atom.parts }, span) : null;
  }
  // An enum's values are known, so its pattern becomes a list and no back end needs one for it.
  const matches = field.kind === 'enum' ? matchChoices(field, atom.parts) : [];
  if (matches.length === 0) return undefined;
  return anyOf(
    reader,
    target,
    equalities(matches.filter((value) => passesValidate(reader, target, atom, value))),
    span,
  );
}

/** The test for one value after an operator other than a comparison or a regex. */
export function readTest(
  reader: Reader,
  target: ResolvedFieldKey,
  operator: Operator,
  typed: Atom,
  span: Span,
): Node | null {
  const atom = withVariable(reader, target, typed, span);
  if (!atom) return null;
  const { field } = target;
  const { op } = operator;
  if (op === 'match' || op === 'eq') {
    if (isStar(atom)) return filterNode(target, { op: 'exists' }, span);
    // An inferred column keeps the values that are not of its kind, such as `12a`, under a key of their own.
    const strays = field && 'strays' in field ? field.strays : undefined;
    if (strays?.values.some((stray) => fold(stray) === fold(atom.text)))
      return filterNode(strays, { op: 'eq', value: atom.text }, span);
    const wildcard = atom.parts.length > 1 ? readWildcard(reader, target, atom, span) : undefined;
    if (wildcard !== undefined) return wildcard;
    if (field?.kind === 'record')
      return reader.refuse('invalid-value', atom, reader.messages.expectedName(target.name));
    if (field?.kind === 'nested') {
      const message = reader.messages.expectedNested(target.name, Object.keys(field.fields)[0] ?? 'key');
      return reader.refuse('invalid-value', atom, message);
    }
  }
  const values = readValues(reader, target, atom);
  if (!values) return null;
  const [value = ''] = values;
  if (op === 'custom')
    return filterNode(
      target,
      { op, name: declaredOperator(field, operator.name) ?? operator.name ?? '', value },
      span,
    );
  if (op === 'contains') return filterNode(target, { op, value: atom.text }, span);
  if (op === 'match' && field?.kind === 'text')
    return anyOf(
      reader,
      target,
      values.map((part) => ({ op: 'contains', value: part as string })),
      span,
    );
  return anyOf(reader, target, (field ? MEANINGS[field.kind] : PLAIN).match(values, reader.settings), span);
}
