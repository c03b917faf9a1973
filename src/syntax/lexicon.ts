import type { KeySet, KeyTraits, Lexicon } from '../../grammar/lexicon.js';
import { fold } from '../schema/fold.js';
import { namesOf, nestedScope, scopeOf, type ResolvedKey, type Scope } from '../schema/keys.js';
import { isOrdered, isTextual, type FieldKind } from '../schema/kinds.js';
import { isNearMiss, nearestAmong, type NearestFinder } from '../schema/nearest.js';
import type { Field, Schema } from '../schema/types.js';
import { quoteKey } from './printing/quote.js';
import { SYNTAXES, type Syntax } from './syntaxes.js';

interface Vocabulary {
  /** By folded name. What holds for a record's values is listed under its name and a dot. */
  traits: Map<string, KeyTraits>;
  /** As they are declared, where the others are folded. */
  names: string[];
  operators: Set<string>;
  records: string[];
}

const VALUES: Record<FieldKind, KeyTraits['values']> = {
  text: 'text',
  keyword: 'keyword',
  custom: 'keyword',
  enum: 'typed',
  boolean: 'typed',
  number: 'typed',
  date: 'typed',
  ip: 'typed',
  nested: 'nested',
  record: 'record',
};

function traitsOfField(field: Field): KeyTraits {
  return {
    values: VALUES[field.kind],
    ordered: isOrdered(field),
    regex: isTextual(field) && field.regex === true,
    sortable: 'sortable' in field && field.sortable === true,
  };
}

function traitsOfTarget(target: ResolvedKey): KeyTraits {
  if (target.type === 'field') return traitsOfField(target.field as Field);
  return { values: target.type, ordered: false, regex: false, sortable: false };
}

/** The traits of a name that is a key in two scopes: whatever lets the tree hold a filter of either. */
function pooled(first: KeyTraits, second: KeyTraits | undefined): KeyTraits {
  if (!second) return first;
  const either = [first.values, second.values];
  return {
    values: (['nested', 'text'] as const).find((values) => either.includes(values)) ?? second.values,
    ordered: first.ordered || second.ordered,
    regex: first.regex || second.regex,
    sortable: first.sortable || second.sortable,
  };
}

// The tree is cut without knowing which braces a key stands in, so the keys of all scopes are pooled. The
// reader then checks each against its own scope.
function collect(scope: Scope, vocabulary: Vocabulary): void {
  const { traits, operators } = vocabulary;
  function add(name: string, own: KeyTraits, field: Field | undefined): void {
    traits.set(name, pooled(own, traits.get(name)));
    if (field && 'operators' in field)
      for (const operator of field.operators ?? []) operators.add(fold(operator));
  }
  for (const [name, target] of scope.byName)
    add(name, traitsOfTarget(target), target.type === 'field' ? target.field : undefined);
  for (const [name, { field }] of scope.records) {
    vocabulary.records.push(name);
    add(`${name}.`, traitsOfField(field.of), field.of);
  }
  for (const target of scope.targets) {
    vocabulary.names.push(...namesOf(target.name, target.presentation));
    if (target.type === 'field' && target.field?.kind === 'nested' && target.parents.length === 0)
      collect(nestedScope(target.field.fields), vocabulary);
  }
}

function keySet(spellings: readonly string[], has: KeySet['has']): KeySet {
  const lengths = new Set(spellings.filter(has).map(({ length }) => length));
  return { lengths: [...lengths].sort((first, second) => second - first), has };
}

/**
 * The keys that have spaces or other special characters. Beside a `name`, `first name:ann` stays a word and a
 * filter.
 */
function oddKeysOf({ traits, names }: Vocabulary): KeySet {
  const endsInKey = (name: string): boolean =>
    [...name.matchAll(/\s|^[-+!({]/g)].some(({ index }) => traits.has(name.slice(index + 1)));
  const odd = new Set([...traits.keys()].filter((name) => quoteKey(name) !== name && !endsInKey(name)));
  return keySet([...odd, ...names], (name) => odd.has(fold(name)));
}

function buildLexicon(schema: Schema | undefined, syntax: Syntax, unknownKeysAreFilters: boolean): Lexicon {
  const vocabulary: Vocabulary = { traits: new Map(), names: [], operators: new Set(), records: [] };
  if (schema) collect(scopeOf(schema), vocabulary);
  const { traits, operators, records } = vocabulary;
  records.sort((first, second) => second.length - first.length);
  const isRecord = (name: string): boolean => records.includes(fold(name));
  let nearestKey: NearestFinder | undefined;
  const nearestRecord = nearestAmong(records);
  return {
    rules: SYNTAXES[syntax],
    hasSchema: schema !== undefined,
    unknownKeysAreFilters,
    traitsOf(name) {
      // Most keys are typed as they are folded, and folding takes longer than looking.
      const typed = traits.get(name);
      if (typed) return typed;
      const folded = fold(name);
      const own = traits.get(folded);
      if (own || records.length === 0) return own;
      const record = records.find((key) => folded.startsWith(`${key}.`));
      return record === undefined ? undefined : traits.get(`${record}.`);
    },
    isNearKey(name) {
      const [, outer] = /^(.+?)\../.exec(name) ?? [];
      nearestKey ??= nearestAmong(traits.keys());
      return isNearMiss(name, nearestKey) || (!!outer && isNearMiss(outer, nearestRecord));
    },
    oddKeys: oddKeysOf(vocabulary),
    recordKeys: keySet([...records, ...vocabulary.names], isRecord),
    isCustomOperator: (name) => operators.has(fold(name)),
  };
}

const NO_SCHEMA = {};
const lexicons = new WeakMap<object, Record<Syntax, Lexicon[]>>();

/** What the grammar needs to know. */
export function lexiconOf(
  schema: Schema | undefined,
  syntax: Syntax,
  unknownKeysAreFilters: boolean,
): Lexicon {
  let known = lexicons.get(schema ?? NO_SCHEMA);
  if (!known) lexicons.set(schema ?? NO_SCHEMA, (known = { search: [], expression: [], kql: [] }));
  return (known[syntax][Number(unknownKeysAreFilters)] ??= buildLexicon(
    schema,
    syntax,
    unknownKeysAreFilters,
  ));
}
