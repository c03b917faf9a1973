import { fold } from './fold.js';
import { isOrdered, type FieldKind, type FieldOfKind } from './kinds.js';
import { fieldAt } from './lookup.js';
import type { Field, Fields, Presentation, RecordField, Schema, Shortcut, TextOptions } from './types.js';

type Problem = string | false | undefined;

const COMMON =
  'kind label description group aliases synonyms many sortable path values ids suggestWithoutKey allow validate operators strays';
const TEXT = 'searched regex anchored caseSensitive loose';
const FORM = /^(ranges|wildcards|lists|not|nesting)$/;
const OPERATOR_NAME = /^\p{L}[\p{L}\p{N}_-]{0,31}$/u;
const BUILT_IN_OPERATOR = /^(n?eq|[lg]te?|contains)$/i;
const SIGIL = /^[^\p{L}\p{N}\s_"'“”„«»(){}[\]|&*\\+!–—-]+$/u;

/** Throws the error for a mistake in a schema. */
export function refuseSchema(name: string, problem: string): never {
  throw new TypeError(`querybar: in the schema, "${name}" ${problem}.`);
}

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(fold(name)).size);
}

function isListOfNames(list: unknown): list is string[] {
  return Array.isArray(list) && list.every((name) => typeof name === 'string' && name !== '');
}

function textProblem({ loose, caseSensitive, anchored, regex }: TextOptions): Problem {
  if (loose && caseSensitive) return 'can’t be both loose and caseSensitive';
  return anchored && !regex && 'is anchored, and so needs regex';
}

/** Each kind's own options, and what else can be wrong with it. */
const KINDS: { [K in FieldKind]: [options: string, problem?: (field: FieldOfKind[K]) => Problem] } = {
  text: [TEXT, textProblem],
  keyword: [
    `${TEXT} ordered sigil`,
    (field) =>
      field.sigil !== undefined && !SIGIL.test(field.sigil)
        ? 'needs a symbol such as @ or # for a sigil'
        : textProblem(field),
  ],
  ip: [''],
  enum: [
    'choices ordered loose',
    (field) => {
      const given = field.choices?.map?.((choice) => choice?.value);
      const values = given?.every(Number.isFinite) ? given.map(String) : given;
      if (!isListOfNames(values))
        return 'needs a list of values, none of them empty: all strings or all numbers';
      const repeat = firstRepeat(values);
      return repeat !== undefined && `lists "${repeat}" twice (letter case is ignored)`;
    },
  ],
  number: [
    'integer min max unit currency',
    ({ unit = 'bytes', currency = 'USD', min, max }) => {
      if (!/^(bytes|(milli)?seconds|percent|fraction)$/.test(unit)) return 'has an unknown unit';
      if (!/^[A-Z]{3}$/.test(currency)) return 'needs a code such as USD for its currency';
      return !((min ?? -Infinity) <= (max ?? Infinity)) && 'needs a min no greater than its max';
    },
  ],
  date: [''],
  boolean: ['bare'],
  nested: ['fields', ({ sortable }) => sortable === true && 'is nested, and so can’t be sortable'],
  record: ['of names', recordProblem],
  custom: [
    'parse format',
    ({ parse, format }) =>
      [parse, format].some((given) => typeof given !== 'function') && 'needs parse and format',
  ],
};

const RECORD = /^(kind|of|names|path|label|description|group|aliases|synonyms)$/;
const NOT_IN_RECORD = /^(fields|of|path|label|group|aliases|synonyms|sigil|bare|searched|suggestWithoutKey)$/;

function recordProblem(field: RecordField): Problem {
  const stray = Object.keys(field).find((option) => !RECORD.test(option));
  if (stray) return `is a record, so "${stray}" can only be an option of the field inside it`;
  const inner = Object.keys(field.of ?? {}).find((option) => NOT_IN_RECORD.test(option));
  if (inner) return `is a record, so the field inside it can’t have "${inner}"`;
  const { names = [] } = field;
  if (!Array.isArray(names) && typeof names !== 'function') return 'needs a list or a function for its names';
  return fieldProblem(field.of);
}

/** A schema may arrive as JSON from a server that runs another version. */
const OUTDATED_MARKS = {
  ip: "{ kind: 'ip' }",
  record: "{ kind: 'record', of }",
  numeric: 'an enum whose choices hold numbers',
};

function fieldProblem(field: Field): Problem {
  if (!Object.hasOwn(KINDS, field?.kind)) return 'is not a field: make it with field.text() or another kind';
  const { kind } = field;
  const outdated = Object.entries(OUTDATED_MARKS).find(([mark]) => mark in field);
  if (outdated) return `has the mark "${outdated[0]}" of querybar 0.1: write it as ${outdated[1]}`;
  const [options, ownProblem] = KINDS[kind];
  const known = `${COMMON} ${options}`.split(' ');
  const unknown = Object.keys(field).find((option) => !known.includes(option));
  if (unknown !== undefined)
    return `has the option "${unknown}", which ${/^[ei]/.test(kind) ? 'an' : 'a'} ${kind} field doesn’t take`;
  const { operators = [], values = [], path = '', validate, allow = {} } = field;
  if (
    !isListOfNames(operators) ||
    operators.some((name) => !OPERATOR_NAME.test(name) || BUILT_IN_OPERATOR.test(name))
  ) {
    return 'needs operators that are single words and not built in';
  }
  if (!Array.isArray(values) && typeof values !== 'function')
    return 'needs a list or a function for its values';
  if (typeof path !== 'string' && typeof path !== 'function')
    return 'needs a string or a function for its path';
  if (validate !== undefined && typeof validate !== 'function') return 'needs a function for validate';
  if (!allow || typeof allow !== 'object' || !Object.keys(allow).every((form) => FORM.test(form)))
    return 'needs ranges, wildcards, lists, not or nesting in its allow';
  return ownProblem?.(field as never);
}

function shortcutProblem(shortcut: Shortcut, fields: Fields): string | false {
  if (typeof shortcut !== 'object' || shortcut === null) return 'needs either key and op, or values';
  if ('values' in shortcut) {
    const queries = Object.values(shortcut.values ?? {}).map((value) =>
      typeof value === 'string' ? value : value?.query,
    );
    if (queries.length === 0 || !isListOfNames(queries)) return 'needs values that each hold a query';
    const repeat = firstRepeat(Object.keys(shortcut.values));
    return repeat !== undefined && `lists "${repeat}" twice (letter case is ignored)`;
  }
  const field = fieldAt(fields, shortcut.key);
  if (!field) return `points at "${shortcut.key}", which is not a field`;
  if (!/^(!?=|[<>]=?)$/.test(shortcut.op)) return 'needs one of = != > >= < <= for its op';
  const suits = /[<>]/.test(shortcut.op)
    ? isOrdered(field)
    : field.kind !== 'nested' && field.kind !== 'record';
  return !suits && `uses ${shortcut.op}, which doesn’t suit the ${field.kind} field "${shortcut.key}"`;
}

function checkNames(entries: readonly [string, Presentation][], prefix: string): void {
  const owners = new Map<string, string>();
  for (const [key, { aliases = [], synonyms = [] }] of entries) {
    if (!isListOfNames(synonyms)) refuseSchema(prefix + key, 'needs a list of words for its synonyms');
    if (key === '' || !isListOfNames(aliases))
      refuseSchema(prefix + key, 'needs a key and aliases that aren’t empty');
    for (const name of [key, ...aliases]) {
      const owner = owners.get(fold(name)) ?? key;
      if (owner !== key) refuseSchema(prefix + key, `shares the name "${name}" with "${prefix}${owner}"`);
      owners.set(fold(name), key);
    }
  }
}

function checkFields(fields: Fields, prefix: string, sigils: Set<string>): void {
  if (typeof fields !== 'object' || fields === null || Array.isArray(fields)) {
    refuseSchema(`${prefix}fields`, 'must be an object of fields');
  }
  for (const [key, field] of Object.entries(fields)) {
    const problem = fieldProblem(field);
    if (problem) refuseSchema(prefix + key, problem);
    if (field.kind === 'nested') checkFields(field.fields, `${prefix}${key}.`, sigils);
    if (field.kind === 'keyword' && field.sigil && sigils.size === sigils.add(field.sigil).size) {
      refuseSchema(prefix + key, `shares the sigil ${field.sigil} with another field`);
    }
  }
  checkNames(Object.entries(fields), prefix);
}

/** Throws for the first mistake in a schema's shape, naming the field. Callers in JavaScript have no types. */
export function checkSchema({ fields, shortcuts }: Schema): void {
  checkFields(fields, '', new Set());
  for (const [name, shortcut] of Object.entries(shortcuts)) {
    const problem = Object.hasOwn(fields, name)
      ? 'is both a field and a shortcut'
      : shortcutProblem(shortcut, fields);
    if (problem) refuseSchema(name, problem);
  }
  checkNames([...Object.entries(fields), ...Object.entries(shortcuts)], '');
}
