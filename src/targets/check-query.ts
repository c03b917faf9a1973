import { isRefused, join, negate } from '../query/combine.js';
import { QueryError } from '../query/error.js';
import { contradiction } from '../query/source.js';
import type { Bounds, Diagnostic, KeyOf, Node, Sort, Span, Test, Value } from '../query/types.js';
import { isOrdered, type FieldKind, type FieldOfKind } from '../schema/kinds.js';
import { assertTimeZone } from '../schema/dates/zone.js';
import { fieldAt } from '../schema/lookup.js';
import { choicesWithin } from '../schema/values/choices.js';
import { readIp } from '../schema/values/ip.js';
import { regexProblem } from '../schema/values/regex-syntax.js';
import type { EnumField, Field, Fields, Schema } from '../schema/types.js';
import { NOWHERE, refuse } from './refuse.js';

// The parser allows at most 256 brackets, and each can add a not, a nested, an or and two ands.
const MAX_DEPTH = 1300;
const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte'] as const;
const INSTANT = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d{1,3})?Z$/;

function own(source: unknown, name: string): unknown {
  if (typeof source !== 'object' || source === null || !Object.hasOwn(source, name)) return undefined;
  return (source as Record<string, unknown>)[name];
}

function show(name: unknown): string {
  return typeof name === 'string' ? JSON.stringify(name.slice(0, 60)) : `(${typeof name})`;
}

function readSpan(source: unknown): Span {
  const [from, to] = [own(source, 'from'), own(source, 'to')];
  return typeof from === 'number' && typeof to === 'number' ? { from, to } : NOWHERE;
}

function readString(value: unknown, span: Span): string {
  return typeof value === 'string' ? value : refuse('invalid-value', 'Expected a string', span);
}

function readParts(value: unknown, span: Span): string[] {
  if (!Array.isArray(value) || value.length < 2) {
    refuse('invalid-value', 'A wildcard needs a list of two or more parts', span);
  }
  return Array.from(value, (part) => readString(part, span));
}

function readInstant(value: unknown): string | undefined {
  const match = typeof value === 'string' ? INSTANT.exec(value) : null;
  const date = new Date(match?.[0] ?? NaN);
  if (!match || Number.isNaN(date.getTime())) return undefined;
  // `Date` rolls 30 February over into March.
  return date.toISOString().startsWith(match[1] ?? '') ? date.toISOString() : undefined;
}

const asString = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined);
const asNumber = (value: unknown): number | undefined =>
  Number.isFinite(value) ? (value as number) : undefined;
const asBoolean = (value: unknown): boolean | undefined => (typeof value === 'boolean' ? value : undefined);
const asObject = (value: unknown): object | undefined =>
  typeof value === 'object' && value ? value : undefined;
const TEXT_OPS = ['eq', 'contains', 'regex', 'wildcard'];

/** Each kind's operators, besides `range` where it is ordered, and the values that suit it. */
const KINDS: {
  [K in FieldKind]: {
    ops: readonly string[];
    read(value: unknown, field: FieldOfKind[K]): Value | undefined;
  };
} = {
  text: { ops: TEXT_OPS, read: asString },
  keyword: { ops: TEXT_OPS, read: asString },
  ip: { ops: ['eq'], read: (value) => readIp(asString(value) ?? '') },
  enum: {
    ops: ['eq'],
    read: (value, { choices }) => choices.find((choice) => choice.value === value)?.value,
  },
  number: { ops: ['eq'], read: asNumber },
  date: { ops: [], read: readInstant },
  boolean: { ops: ['eq'], read: asBoolean },
  custom: {
    ops: ['eq'],
    read: (value) => asNumber(value) ?? asString(value) ?? asBoolean(value) ?? asObject(value),
  },
  nested: { ops: [], read: asString },
  record: { ops: [], read: asString },
};

/** A range of an enum as the list that the parser would have given, so that no back end needs the order. */
function listChoices(key: string, field: EnumField, bounds: Bounds, span: Span): Node {
  const filters = choicesWithin(field, bounds).map((value): Node => ({
    type: 'filter',
    key,
    op: 'eq',
    value,
    ...span,
  }));
  return join('or', filters) ?? contradiction(key);
}

function readTest(source: unknown, key: string, field: Field, span: Span): Test {
  const op = own(source, 'op');
  const value = own(source, 'value');
  const { ops, read } = KINDS[field.kind];

  function readValue(candidate: unknown): Value {
    return (
      read(candidate, field as never) ?? refuse('invalid-value', `The value doesn't suit "${key}"`, span)
    );
  }

  if (op === 'exists') return { op };
  if (op === 'custom') {
    const name = own(source, 'name');
    if (typeof name !== 'string' || !field.operators?.includes(name)) {
      refuse('invalid-operator', `"${key}" has no operator ${show(name)}`, span);
    }
    return { op, name, value: readValue(value) };
  }
  const allowsRegex = 'regex' in field && field.regex;
  const suits = op === 'range' ? isOrdered(field) : ops.includes(op as string);
  if (!suits || (op === 'regex' && !allowsRegex)) {
    refuse('invalid-operator', `"${key}" has no operator ${show(op)}`, span);
  }
  switch (op) {
    case 'contains':
      return { op, value: readString(value, span) };
    case 'wildcard':
      return { op, value: readParts(value, span) };
    case 'regex': {
      const pattern = readString(value, span);
      const problem = regexProblem(pattern);
      return problem ? refuse('invalid-value', problem.message, span) : { op, value: pattern };
    }
    case 'range': {
      const bounds: Bounds = {};
      for (const name of BOUND_NAMES) {
        if (own(value, name) !== undefined) bounds[name] = readValue(own(value, name));
      }
      const count = Object.keys(bounds).length;
      // An end with a misspelt name would widen the result if it were skipped.
      if (count === 0 || count !== Object.values(value as object).filter((end) => end !== undefined).length) {
        refuse('invalid-value', 'A range needs one or more of gt, gte, lt and lte, and nothing else', span);
      }
      const timeZone = own(source, 'timeZone');
      if (timeZone === undefined || field.kind !== 'date') return { op, value: bounds };
      try {
        assertTimeZone(readString(timeZone, span));
      } catch {
        refuse('invalid-value', `Expected an IANA time zone, not ${show(timeZone)}`, span);
      }
      return { op, value: bounds, timeZone: timeZone as string };
    }
    default:
      return { op: 'eq', value: readValue(value) };
  }
}

function readText(source: unknown, span: Span): Node {
  const match = own(source, 'match');
  const value = own(source, 'value');
  if (match === 'wildcard') return { type: 'text', match, value: readParts(value, span), ...span };
  if (match === 'word' || match === 'phrase' || match === 'exact') {
    return { type: 'text', match, value: readString(value, span), ...span };
  }
  return refuse('invalid-operator', `Free text has no match ${show(match)}`, span);
}

function readKey(source: unknown, fields: Fields, span: Span): [string, Field] {
  const key = own(source, 'key');
  const field = typeof key === 'string' ? fieldAt(fields, key) : undefined;
  return field ? [key as string, field] : refuse('unknown-key', `The schema has no key ${show(key)}`, span);
}

function readNode(source: unknown, fields: Fields, depth: number): Node {
  const span = readSpan(source);
  if (depth > MAX_DEPTH) refuse('too-deep', 'The query is nested too deeply', span);
  const type = own(source, 'type');
  switch (type) {
    case 'and':
    case 'or': {
      const listed = own(source, 'children');
      const children: Node[] = [];
      if (Array.isArray(listed))
        for (const child of listed) children.push(readNode(child, fields, depth + 1));
      return join(type, children) ?? refuse('invalid-value', `An "${type}" needs children`, span);
    }
    case 'not':
      return negate(readNode(own(source, 'child'), fields, depth + 1), span);
    case 'text':
      return readText(source, span);
    case 'nested': {
      const [key, field] = readKey(source, fields, span);
      if (field.kind !== 'nested') refuse('invalid-operator', `"${key}" is not a nested field`, span);
      return { type, key, child: readNode(own(source, 'child'), field.fields, depth + 1), ...span };
    }
    case 'filter': {
      const [key, field] = readKey(source, fields, span);
      const test = readTest(source, key, field, span);
      if (test.op === 'range' && field.kind === 'enum') return listChoices(key, field, test.value, span);
      return { type, key, ...test, ...span };
    }
    default:
      return refuse('invalid-value', `A query has no node of type ${show(type)}`, span);
  }
}

function readSort(source: unknown, fields: Fields): Sort[] {
  if (!Array.isArray(source)) refuse('invalid-value', 'A query needs a list in "sort"');
  const steps = new Map<string, Sort>();
  for (const step of source) {
    const [key, field] = readKey(step, fields, NOWHERE);
    const direction = own(step, 'direction');
    if (!field.sortable) refuse('invalid-value', `"${key}" is not sortable`);
    if (direction !== 'asc' && direction !== 'desc')
      refuse('invalid-value', 'A direction is "asc" or "desc"');
    // A key's second mention can't break a tie.
    if (!steps.has(key)) steps.set(key, { key, direction });
  }
  return [...steps.values()];
}

function readDiagnostics(source: unknown): Diagnostic[] {
  const isDiagnostic = (item: unknown): item is Diagnostic =>
    ['code', 'severity', 'message'].every((name) => typeof own(item, name) === 'string');
  if (Array.isArray(source) && Array.from(source).every(isDiagnostic)) return source;
  return refuse('invalid-value', 'A query needs a list of diagnostics in "diagnostics"');
}

/** What a back end may rely on of a query. */
export interface CheckedQuery<S extends Schema = Schema> {
  /** `null` when there is no condition. */
  root: Node<S> | null;
  sort: Sort<KeyOf<S>>[];
  /** The text was past a limit, so no row matches although there is no root. Only with `lenient`. */
  matchesNothing: boolean;
}

/**
 * The gate in front of a database. It trusts nothing, since a query may arrive as JSON from a browser, and
 * returns a fresh copy in normal form. Throws a `QueryError` for a query that has errors, unless `lenient`,
 * and always for one that doesn't fit the schema.
 */
export function checkQuery<S extends Schema>(
  query: unknown,
  options: { schema: S; lenient?: boolean | undefined },
): CheckedQuery<S>;
export function checkQuery(
  query: unknown,
  options: { schema: Schema; lenient?: boolean | undefined },
): CheckedQuery {
  if (!options?.schema?.fields) throw new TypeError('Expected options with a `schema`');
  if (own(query, 'version') !== 1)
    refuse('invalid-value', 'Expected a query of version 1, as `parse` returns');
  const diagnostics = readDiagnostics(own(query, 'diagnostics'));
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (!options.lenient) {
    if (error) throw new QueryError(error.message, diagnostics);
    if (own(query, 'valid') !== true) refuse('invalid-value', 'The query is not marked as valid');
  }
  if (isRefused({ diagnostics })) return { root: null, sort: [], matchesNothing: true };
  const { fields } = options.schema;
  const root = own(query, 'root');
  return {
    root: root === null ? null : readNode(root, fields, 0),
    sort: readSort(own(query, 'sort'), fields),
    matchesNothing: false,
  };
}
