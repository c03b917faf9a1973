import type { KeyKind, KeySet, Lexicon } from '../../grammar/lexicon.js';
import { fold } from '../schema/fold.js';
import { namesOf, nestedScope, scopeOf, type Scope } from '../schema/keys.js';
import { nearest } from '../schema/nearest.js';
import type { Schema } from '../schema/types.js';
import { isNamedOperator } from './operators.js';
import type { Syntax } from './options.js';
import { quoteKey } from './printing/quote.js';
import { fieldOf } from './reading/allow.js';

interface Vocabulary {
  kinds: Map<string, KeyKind>;
  /** As they are declared, where the others are folded. */
  names: string[];
  texts: Set<string>;
  operators: Set<string>;
  /** The folded names of records. What holds for their values is listed under the name and a dot. */
  records: string[];
}

// The tree is cut without knowing which braces a key stands in, so the keys of all scopes are pooled. The
// reader then checks each against its own scope.
function collect(scope: Scope, vocabulary: Vocabulary): Vocabulary {
  const { kinds, texts, operators } = vocabulary;
  const fields = [...scope.byName].map(([name, target]) => [name, fieldOf(target)] as const);
  for (const [name, { field }] of scope.records) {
    vocabulary.records.push(name);
    fields.push([`${name}.`, field.of]);
  }
  for (const [name, field] of fields) {
    const allowsRegex = field !== undefined && 'regex' in field && field.regex === true;
    if (field?.kind === 'nested') kinds.set(name, 'nested');
    else if ((kinds.get(name) ?? 'plain') === 'plain') kinds.set(name, allowsRegex ? 'regex' : 'plain');
    if (field?.kind === 'text') texts.add(name);
    for (const operator of field?.operators ?? []) operators.add(fold(operator));
  }
  for (const target of scope.targets) {
    vocabulary.names.push(...namesOf(target.name, target.presentation));
    if (target.type === 'field' && target.field?.kind === 'nested' && target.parents.length === 0) {
      collect(nestedScope(target.field.fields), vocabulary);
    }
  }
  return vocabulary;
}

function keySet(spellings: readonly string[], has: KeySet['has']): KeySet {
  const lengths = new Set(spellings.filter(has).map(({ length }) => length));
  return { lengths: [...lengths].sort((first, second) => second - first), has };
}

/**
 * The keys that have spaces or other special characters. Beside a `name`, `first name:ann` stays a word and a
 * filter.
 */
function oddKeysOf({ kinds, names }: Vocabulary): KeySet {
  const endsInKey = (name: string): boolean =>
    [...name.matchAll(/\s|^[-+!({]/g)].some(({ index }) => kinds.has(name.slice(index + 1)));
  const odd = new Set([...kinds.keys()].filter((name) => quoteKey(name) !== name && !endsInKey(name)));
  return keySet([...odd, ...names], (name) => odd.has(fold(name)));
}

function buildLexicon(schema: Schema | undefined, syntax: Syntax, unknownKeysAreFilters: boolean): Lexicon {
  const vocabulary: Vocabulary = {
    kinds: new Map(),
    names: [],
    texts: new Set(),
    operators: new Set(),
    records: [],
  };
  const { kinds, texts, operators, records } = schema ? collect(scopeOf(schema), vocabulary) : vocabulary;
  records.sort((first, second) => second.length - first.length);
  /** What a name is listed under: itself, or else the record that it is in. */
  function entryOf(name: string): string {
    const folded = fold(name);
    const record = !kinds.has(folded) && records.find((key) => folded.startsWith(`${key}.`));
    return record ? `${record}.` : folded;
  }
  const isRecord = (name: string): boolean => records.includes(fold(name));
  return {
    id: JSON.stringify([
      syntax,
      unknownKeysAreFilters,
      !schema,
      ...kinds,
      [...texts],
      vocabulary.names,
      ...operators,
      records,
    ]),
    syntax,
    unknownKeysAreFilters,
    keyKind: (name) => (schema ? (kinds.get(name) ?? kinds.get(entryOf(name))) : 'open'),
    isText: (name) => texts.has(entryOf(name)),
    isNearKey: (name) => nearest(name, kinds.keys()) !== undefined,
    oddKeys: oddKeysOf(vocabulary),
    recordKeys: keySet([...records, ...vocabulary.names], isRecord),
    isOperator: (name) => isNamedOperator(name) || operators.has(fold(name)),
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
