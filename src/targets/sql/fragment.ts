// Pieces of SQL with their parameters, and the refusal of what can't be one.
import { QueryError } from '../../query/error.js';
import type { DiagnosticCode, Span } from '../../query/types.js';

/** What a placeholder can stand for. Lists are for PostgreSQL and Spanner. */
export type SqlValue = string | number | boolean | null | readonly (string | number | boolean)[];

/** A piece of SQL with its values kept apart, so that pieces can be reused and reordered. */
export class SqlFragment {
  /** One more than `values`: the text around each of them. */
  readonly strings: readonly string[];
  readonly values: readonly SqlValue[];
  /** One pair of brackets encloses all of it. */
  readonly isBracketed: boolean;

  constructor(strings: readonly string[], values: readonly SqlValue[], isBracketed = false) {
    this.strings = strings;
    this.values = values;
    this.isBracketed = isBracketed;
  }
}

/** A template tag. A fragment is spliced in, and anything else becomes a parameter. */
export function sql(texts: readonly string[], ...inserts: (SqlFragment | SqlValue)[]): SqlFragment {
  return splice(texts, inserts);
}

function splice(texts: readonly string[], inserts: readonly (SqlFragment | SqlValue)[]): SqlFragment {
  const strings: string[] = [];
  const values: SqlValue[] = [];
  let pending = texts[0] ?? '';
  inserts.forEach((insert, index) => {
    const fragment = insert instanceof SqlFragment ? insert : new SqlFragment(['', ''], [insert]);
    pending += fragment.strings[0] ?? '';
    fragment.values.forEach((value, position) => {
      strings.push(pending);
      values.push(value);
      pending = fragment.strings[position + 1] ?? '';
    });
    pending += texts[index + 1] ?? '';
  });
  strings.push(pending);
  return new SqlFragment(strings, values);
}

/** Text that is SQL as it stands. Never for anything that came from a query. */
export function raw(text: string): SqlFragment {
  return new SqlFragment([text], []);
}

/** The items, with a separator between them. */
export function separated(items: readonly (SqlFragment | SqlValue)[], separator = ', '): SqlFragment {
  return splice(
    items.map((_, index) => (index === 0 ? '' : separator)),
    items,
  );
}

/** The fragment in brackets, unless it has them. */
export function bracketed(fragment: SqlFragment): SqlFragment {
  if (fragment.isBracketed) return fragment;
  const { strings, values } = sql`(${fragment})`;
  return new SqlFragment(strings, values, true);
}

/** What a hook returned, in brackets that keep its OR from reaching its neighbours. */
export function fromHook(returned: unknown, hook: string): SqlFragment | undefined {
  if (returned instanceof SqlFragment) return bracketed(returned);
  if (returned === undefined || returned === null) return undefined;
  // A string would become a parameter, which SQLite and MySQL silently read as false.
  throw new TypeError(`${hook} must return a fragment from the sql tag that it is given, or undefined`);
}

// SQLite nests a run of ANDs or ORs one level for each, and refuses more than 1,000 levels.
const LONGEST_RUN = 8;

/** Conditions joined in brackets. With none, AND is true and OR is false. */
export function connect(operator: 'AND' | 'OR', conditions: readonly SqlFragment[]): SqlFragment {
  if (conditions.length < 2) return conditions[0] ?? raw(operator === 'AND' ? 'TRUE' : 'FALSE');
  if (conditions.length <= LONGEST_RUN) return bracketed(separated(conditions, ` ${operator} `));
  const middle = conditions.length >> 1;
  const halves = [conditions.slice(0, middle), conditions.slice(middle)];
  return connect(
    operator,
    halves.map((half) => connect(operator, half)),
  );
}

/** The opposite condition. Unlike SQL's NOT, it holds where the condition is NULL. */
export function isNotTrue(condition: SqlFragment): SqlFragment {
  return sql`${bracketed(condition)} IS NOT TRUE`;
}

/** `= a`, or `IN (a, b)`. */
export function isOneOf(subject: SqlFragment, values: readonly (SqlFragment | SqlValue)[]): SqlFragment {
  const list = separated(values);
  return values.length === 1 ? sql`${subject} = ${list}` : sql`${subject} IN (${list})`;
}

/** A LIKE pattern of literal parts with `%` between them. */
export function likePattern(parts: readonly string[], escape: '\\' | '!'): string {
  const special = escape === '!' ? /[%_!]/g : /[%_\\]/g;
  return parts.map((part) => part.replace(special, (char) => escape + char)).join('%');
}

/** Something that a dialect can't do, raised where the clause's place in the text is not at hand. */
export class Unsupported extends Error {
  readonly code: DiagnosticCode;

  constructor(code: DiagnosticCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** Runs a step, and turns an `Unsupported` into a `QueryError` that points at the span. */
export function blaming<T>({ from, to }: Span, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    const { code, message } = error;
    throw new QueryError(message, [{ code, severity: 'error', message, from, to, fixes: [] }]);
  }
}

// PostgreSQL refuses a NUL, SQLite's patterns stop at it, and drivers replace half a surrogate pair.
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Whether a value would reach the database as it is. */
export function isStorable(value: unknown): boolean {
  return typeof value !== 'string' || !UNSTORABLE.test(value);
}

/** Refuses a value that would not reach the database as it is. */
export function checkValue(value: unknown): void {
  for (const item of Array.isArray(value) ? value : [value]) {
    if (!isStorable(item)) {
      throw new Unsupported('invalid-value', "A database can't search for a NUL or half of a surrogate pair");
    }
    // Some drivers expand an object into SQL.
    if (item !== null && !['string', 'number', 'boolean'].includes(typeof item)) {
      throw new Unsupported('invalid-value', 'A parameter must be a string, a number, a boolean or null');
    }
  }
}
