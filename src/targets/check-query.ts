// The gate in front of every back end. A query may arrive as JSON from a browser, so nothing in it is trusted.
import { contradiction, isRefused, join, negate, NOWHERE } from '../query/combine.js';
import { QueryError, refuse } from '../query/error.js';
import { limitsOf, type Limits } from '../query/limits.js';
import type {
  Bounds,
  Diagnostic,
  DiagnosticCode,
  KeyOf,
  Node,
  Query,
  Sort,
  Span,
  Test,
  Value,
} from '../query/types.js';
import { assertTimeZone } from '../schema/dates/zone.js';
import { isOrdered, isTextual, type FieldKind } from '../schema/kinds.js';
import { fieldAt } from '../schema/lookup.js';
import type { EnumField, Field, Fields, Schema } from '../schema/types.js';
import { choicesWithin } from '../schema/values/choices.js';
import { readIp } from '../schema/values/ip.js';
import { regexProblem } from '../schema/values/regex-syntax.js';

const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte'] as const;
const INSTANT = /^((?:\d{4}|[+-]\d{6})-\d\d-\d\dT\d\d:\d\d:\d\d)(?:\.\d{1,3})?Z$/;
// A bracket can add a not, a nested, an or and two ands, and a clause with no bracket has some levels of its own.
const LEVELS_PER_BRACKET = 5;
const LEVELS_WITHOUT_BRACKETS = 20;

/** Something in the JSON, with where it is. */
interface Place {
  value: unknown;
  /** Such as `root.children[2].value`. */
  path: string;
  /** The range of its node in the query's text. */
  span: Span;
}

/** The limits, and how much of them the query has used so far. */
interface Budget {
  limits: Required<Limits>;
  maxClauses: number;
  maxLength: number;
}

function own(source: unknown, name: string | number): unknown {
  if (typeof source !== 'object' || source === null || !Object.hasOwn(source, name)) return undefined;
  return (source as Record<string, unknown>)[name];
}

function at({ value, path, span }: Place, name: string | number): Place {
  const step = typeof name === 'number' ? `[${name}]` : path ? `.${name}` : name;
  return { value: own(value, name), path: path + step, span };
}

function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (value === undefined) return 'nothing';
  return Object(value) === value ? 'an object' : String(value);
}

function expected(what: string, { value, path, span }: Place, code: DiagnosticCode = 'invalid-value'): never {
  return refuse(code, `Expected ${what}${path && ` at ${path}`}, but found ${show(value)}`, span);
}

const OVER_LIMIT = {
  maxClauses: ['too-many-clauses', 'clauses'],
  maxLength: ['too-long', 'characters'],
} as const;

function spend(budget: Budget, name: keyof typeof OVER_LIMIT, amount: number, { path, span }: Place): void {
  budget[name] += amount;
  if (budget[name] <= budget.limits[name]) return;
  const [code, unit] = OVER_LIMIT[name];
  refuse(
    code,
    `Expected at most ${budget.limits[name]} ${unit} (limits.${name}), but ${path} passes that`,
    span,
  );
}

/** Reads each item of a list. Unlike `map`, it doesn't skip holes. */
function readList<Item>(place: Place, least: number, what: string, read: (item: Place) => Item): Item[] {
  const { value } = place;
  if (!Array.isArray(value) || value.length < least) expected(what, place);
  const items: Item[] = [];
  while (items.length < value.length) items.push(read(at(place, items.length)));
  return items;
}

function readString(place: Place, budget: Budget): string {
  if (typeof place.value !== 'string') expected('a string', place);
  spend(budget, 'maxLength', place.value.length, place);
  return place.value;
}

function readParts(place: Place, budget: Budget): string[] {
  // Each `*` is a character too.
  if (Array.isArray(place.value)) spend(budget, 'maxLength', place.value.length - 1, place);
  return readList(place, 2, "a list of two or more of a wildcard's parts", (part) =>
    readString(part, budget),
  );
}

function asInstant(value: unknown): string | undefined {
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
const asAnyValue = (value: unknown): Value | undefined =>
  asNumber(value) ??
  asString(value) ??
  asBoolean(value) ??
  ((typeof value === 'object' && value) || undefined);

interface KindRules {
  /** Its operators, besides `exists` and those that depend on the field's options. */
  ops: readonly Test['op'][];
  /** What a message calls its values. */
  values: string;
  read(value: unknown, field: Field | undefined): Value | undefined;
}

const TEXT: KindRules = { ops: ['eq', 'contains', 'wildcard'], values: 'a string', read: asString };
const NO_SCHEMA: KindRules = { ops: [...TEXT.ops, 'regex', 'range'], values: 'a value', read: asAnyValue };

const KINDS: Record<FieldKind, KindRules> = {
  text: TEXT,
  keyword: TEXT,
  ip: { ops: ['eq'], values: 'an IP address', read: (value) => readIp(asString(value) ?? '') },
  enum: {
    ops: ['eq'],
    values: 'a declared value',
    read: (value, field) => (field as EnumField).choices.find((choice) => choice.value === value)?.value,
  },
  number: { ops: ['eq'], values: 'a number', read: asNumber },
  date: { ops: [], values: 'an ISO instant in UTC', read: asInstant },
  boolean: { ops: ['eq'], values: 'a boolean', read: asBoolean },
  custom: { ops: ['eq'], values: 'a value', read: asAnyValue },
  nested: { ...TEXT, ops: [] },
  record: { ...TEXT, ops: [] },
};

function operatorsOf(field: Field | undefined): Test['op'][] {
  if (!field) return [...NO_SCHEMA.ops, 'exists', 'custom'];
  const ops: Test['op'][] = [...KINDS[field.kind].ops, 'exists'];
  if (isTextual(field) && field.regex) ops.push('regex');
  if (isOrdered(field)) ops.push('range');
  if (field.operators) ops.push('custom');
  return ops;
}

function readOneOf<Name extends string>(place: Place, names: readonly Name[], code?: DiagnosticCode): Name {
  return names.find((name) => name === place.value) ?? expected(`one of ${names.join(', ')}`, place, code);
}

function readTimeZone(place: Place): string {
  const zone = asString(place.value) ?? '';
  try {
    assertTimeZone(zone);
  } catch {
    expected('an IANA time zone', place);
  }
  return zone;
}

function readBounds(place: Place, readEnd: (end: Place) => Value): Bounds {
  const bounds: Bounds = {};
  for (const name of BOUND_NAMES) {
    if (own(place.value, name) !== undefined) bounds[name] = readEnd(at(place, name));
  }
  const count = Object.keys(bounds).length;
  // An end with a misspelt name would widen the result if it were skipped.
  if (
    count === 0 ||
    count !== Object.values(place.value as object).filter((end) => end !== undefined).length
  ) {
    expected('one or more of gt, gte, lt and lte, and nothing else,', place);
  }
  return bounds;
}

function readTest(node: Place, key: string, field: Field | undefined, budget: Budget): Test {
  const ops = operatorsOf(field);
  const op =
    ops.find((name) => name === own(node.value, 'op')) ??
    expected(`an operator of ${show(key)} (${ops.join(', ')})`, at(node, 'op'), 'invalid-operator');
  const operand = at(node, 'value');
  const { values, read } = field ? KINDS[field.kind] : NO_SCHEMA;

  function readValue(place: Place): Value {
    // The others are short whatever was sent, and may be longer than what was typed for them.
    const isTyped =
      typeof place.value === 'string' && (!field || isTextual(field) || field.kind === 'custom');
    if (isTyped) return readString(place, budget);
    return read(place.value, field) ?? expected(`${values} for "${key}"`, place);
  }

  switch (op) {
    case 'exists':
      return { op };
    case 'eq':
      return { op, value: readValue(operand) };
    case 'contains':
      return { op, value: readString(operand, budget) };
    case 'wildcard':
      return { op, value: readParts(operand, budget) };
    case 'regex': {
      const value = readString(operand, budget);
      const problem = regexProblem(value);
      return problem
        ? refuse('invalid-value', `${problem.message}, at ${operand.path}`, node.span)
        : { op, value };
    }
    case 'range': {
      const zone = at(node, 'timeZone');
      const value = readBounds(operand, readValue);
      return zone.value === undefined ? { op, value } : { op, value, timeZone: readTimeZone(zone) };
    }
    case 'custom': {
      const place = at(node, 'name');
      const name = field
        ? readOneOf(place, field.operators ?? [], 'invalid-operator')
        : readString(place, budget);
      return { op, name, value: readValue(operand) };
    }
  }
}

function readKey(holder: Place, fields: Fields | undefined, budget: Budget): [string, Field | undefined] {
  const place = at(holder, 'key');
  const { value: key } = place;
  const field = typeof key === 'string' && fields ? fieldAt(fields, key) : undefined;
  if (fields && !field) expected('a key of the schema', place, 'unknown-key');
  // A list is typed with one key, and has it in each of its filters. So each is measured alone.
  return [readString(place, { ...budget, maxLength: 0 }), field];
}

function readFilter(node: Place, fields: Fields | undefined, budget: Budget): Node {
  const { span } = node;
  const [key, field] = readKey(node, fields, budget);
  const test = readTest(node, key, field, budget);
  if (test.op !== 'range' || field?.kind !== 'enum') return { type: 'filter', key, ...test, ...span };
  // The parser gives such a range as a list, so that no back end needs the order.
  const values = choicesWithin(field, test.value);
  spend(budget, 'maxClauses', Math.max(values.length - 1, 0), node);
  const filters = values.map((value): Node => ({ type: 'filter', key, op: 'eq', value, ...span }));
  return join('or', filters) ?? contradiction(key);
}

function readText(node: Place, budget: Budget): Node {
  const match = readOneOf(at(node, 'match'), ['word', 'phrase', 'exact', 'wildcard'], 'invalid-operator');
  const value = at(node, 'value');
  return match === 'wildcard'
    ? { type: 'text', match, value: readParts(value, budget), ...node.span }
    : { type: 'text', match, value: readString(value, budget), ...node.span };
}

function readNode({ value, path }: Place, fields: Fields | undefined, budget: Budget, depth: number): Node {
  const [from, to] = [own(value, 'from'), own(value, 'to')];
  const span = typeof from === 'number' && typeof to === 'number' ? { from, to } : NOWHERE;
  const node = { value, path, span };
  const { maxDepth } = budget.limits;
  if (depth > maxDepth * LEVELS_PER_BRACKET + LEVELS_WITHOUT_BRACKETS) {
    const message = `Expected no more depth than ${maxDepth} brackets give (limits.maxDepth)`;
    refuse('too-deep', `${message}, but ${path.slice(0, 40)}… passes that`, span);
  }
  if (typeof value !== 'object' || value === null) expected('a node', node);
  const type = readOneOf(at(node, 'type'), ['and', 'or', 'not', 'nested', 'text', 'filter']);
  const readChild = (child: Place, inner = fields): Node => readNode(child, inner, budget, depth + 1);

  switch (type) {
    case 'and':
    case 'or':
      return join(type, readList(at(node, 'children'), 1, 'a list of nodes', readChild)) as Node;
    case 'not':
      return negate(readChild(at(node, 'child')), span);
    case 'nested': {
      const [key, field] = readKey(node, fields, budget);
      if (field && field.kind !== 'nested') expected('a nested field', at(node, 'key'), 'invalid-operator');
      return { type, key, child: readChild(at(node, 'child'), field?.fields), ...span };
    }
    default:
      spend(budget, 'maxClauses', 1, node);
      return type === 'text' ? readText(node, budget) : readFilter(node, fields, budget);
  }
}

function readSort(list: Place, fields: Fields | undefined, budget: Budget): Sort[] {
  const steps = new Map<string, Sort>();
  readList(list, 0, 'a list', (step) => {
    spend(budget, 'maxClauses', 1, step);
    const [key, field] = readKey(step, fields, budget);
    if (field && !field.sortable) expected('a sortable key', at(step, 'key'));
    const direction = readOneOf(at(step, 'direction'), ['asc', 'desc']);
    // A key's second mention can't break a tie.
    if (!steps.has(key)) steps.set(key, { key, direction });
  });
  return [...steps.values()];
}

function readDiagnostic(place: Place): Diagnostic {
  for (const name of ['code', 'message']) {
    if (typeof own(place.value, name) !== 'string') expected('a string', at(place, name));
  }
  readOneOf(at(place, 'severity'), ['error', 'warning']);
  return place.value as Diagnostic;
}

/** What a query is checked against. */
export interface CheckOptions<S extends Schema = Schema> {
  schema: S;
  /** Uses what is valid of a query that has errors, which can widen the result. */
  lenient?: boolean | undefined;
  /** As for `parse`, with the same defaults. */
  limits?: Limits | undefined;
}

/**
 * A fresh copy of a query in normal form, which keeps the errors that it reports. Throws a `QueryError` if it is
 * malformed, past a limit, or doesn't fit the schema. With no schema, any key and operator will do.
 */
export function readQuery(json: unknown, options: Partial<CheckOptions>): Query {
  const query: Place = { value: json, path: '', span: NOWHERE };
  if (typeof json !== 'object' || json === null) expected('a query, as `parse` returns it', query);
  if (own(json, 'version') !== 1) expected('a query of version 1', at(query, 'version'));
  const diagnostics = readList(at(query, 'diagnostics'), 0, 'a list', readDiagnostic);
  const valid = diagnostics.every(({ severity }) => severity !== 'error');
  if (valid && !options.lenient && own(json, 'valid') !== true) expected('true', at(query, 'valid'));
  const head = { version: 1, text: asString(own(json, 'text')) ?? '', diagnostics, valid } as const;
  if (isRefused(head)) return { ...head, root: null, sort: [] };

  const fields = options.schema?.fields;
  const newBudget = (): Budget => ({ limits: limitsOf(options.limits), maxClauses: 0, maxLength: 0 });
  const root = at(query, 'root');
  return {
    ...head,
    root: root.value === null ? null : readNode(root, fields, newBudget(), 0),
    sort: readSort(at(query, 'sort'), fields, newBudget()),
  };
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
 * The gate in front of a database. It returns a fresh copy in normal form. Throws a `QueryError` for a query that has
 * errors, unless `lenient`, and always for one that is malformed, past a limit, or doesn't fit the schema.
 */
export function checkQuery<S extends Schema>(query: unknown, options: CheckOptions<S>): CheckedQuery<S>;
export function checkQuery(json: unknown, options: CheckOptions): CheckedQuery {
  if (!options?.schema?.fields) throw new TypeError('Expected options with a `schema`');
  const { root, sort, diagnostics } = readQuery(json, options);
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error && !options.lenient) throw new QueryError(error.message, diagnostics);
  return { root, sort, matchesNothing: isRefused({ diagnostics }) };
}
