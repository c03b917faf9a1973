import {
  scopeOf,
  type ResolvedFieldKey,
  type ResolvedKey,
  type ResolvedShortcutKey,
} from '../schema/keys.js';
import { searchedKeys, toOptions } from '../schema/lookup.js';
import type { Field, Presentation, Schema, ValueList, ValueOption } from '../schema/types.js';
import { cached, joined, type Form, type Language, type Token } from './language.js';
import { Lexicon } from './lexicon.js';
import { listedValues } from './loading.js';
import type { Measure, Phrases } from './words.js';

/** A key of the schema, with what its names tell about it. */
export interface Key {
  target: ResolvedKey;
  kind: Field['kind'] | 'shortcut';
  /** Absent for a shortcut with values. */
  field: Field | undefined;
  /** A shortcut with a comparison of its own, such as `after`. */
  fixed: boolean;
  /** Its name is little more than a word such as "started". */
  isPast: boolean;
  /** The roots and stems of the words in its names. */
  roots: ReadonlySet<string>;
  /** What it measures: how likely it is to be the field meant, and the size of its unit, if that is known. */
  measures: Map<Measure, { fit: number; unit: number | undefined }>;
  values: Lexicon<ValueOption> | undefined;
}

/** The words of one schema in one language. */
export interface Vocabulary {
  keys: Key[];
  /** The keys by how likely a sentence is to mean them without naming them. */
  likeliest: Key[];
  names: Lexicon<Key>;
  /** What this schema's rows might be called. */
  things: Phrases;
}

/** From 1 if a key's names have the first of these words, down to 0 if they have none. */
export function fitOf(
  language: Language,
  { roots }: Pick<Key, 'roots'>,
  names: Phrases,
  form: Form = 'root',
): number {
  let rank = 0;
  for (const name of language.set(names, form)) {
    if (roots.has(name)) return 1 - rank / 100;
    rank++;
  }
  return 0;
}

const MOST_WITH_INITIALS = 30;

function initialsOf(tokens: readonly Token[]): string {
  return tokens.map(({ text }) => text[0]).join('');
}

const lexicons = new WeakMap<Language, WeakMap<object, Lexicon<ValueOption>>>();

/** Values by their own words, their labels and their synonyms. */
export function valueLexicon(language: Language, values: ValueList): Lexicon<ValueOption> {
  // Kept by the list, which outlives a schema that is made anew for each render.
  return cached(
    cached(lexicons, language, () => new WeakMap()),
    values,
    () => {
      const lexicon = new Lexicon<ValueOption>(language);
      for (const option of toOptions(values)) {
        // A server sends null for what it lacks.
        const { value } = option;
        const [label, synonyms] = [option.label ?? value, option.synonyms ?? []];
        for (const name of new Set([value, label])) lexicon.add(option, name);
        // "HR". In a long list some value has almost any initials.
        const tokens = values.length > MOST_WITH_INITIALS ? [] : language.nameTokens(label);
        if (tokens[1]) lexicon.add(option, initialsOf(tokens), 0.7, true);
        // "Thriller/Suspense" is either.
        for (const name of [...synonyms, ...(/^[\p{L} ]+\/[\p{L} ]+$/u.test(label) ? label.split('/') : [])])
          lexicon.add(option, name, 1, true);
      }
      return lexicon;
    },
  );
}

function namesOf(key: string, { label = key, aliases = [], synonyms = [] }: Presentation): string[] {
  return [...new Set([key, label, ...aliases, ...synonyms])];
}

const DECLARED_UNITS: Record<string, [measure: string, size: number]> = {
  bytes: ['size', 1],
  milliseconds: ['time', 0.001],
  seconds: ['time', 1],
  money: ['money', 1],
  percent: ['share', 1],
  fraction: ['share', 100],
};

function addMeasures(language: Language, key: Key, names: readonly string[]): void {
  const { field } = key;
  if (field?.kind !== 'number' && field?.kind !== 'date') return;
  const [declared, declaredSize] =
    (field.kind === 'number' && DECLARED_UNITS[field.currency ? 'money' : (field.unit ?? '')]) || [];
  // `weight_kg`, "Price ($)" and "In minutes" each give a unit away.
  const hints = [...names, field.description ?? ''].map((hint) =>
    // The "min" of `minAge` is no minute.
    joined(
      language
        .nameTokens(hint)
        .filter(({ text }, place) => place > 0 || !language.set(language.beforeNumbers).has(text)),
      'stem',
    ),
  );
  const isHinted = (unit: string): boolean =>
    !/^[a-z]$/.test(unit) && ` ${hints.join(' ')} `.includes(` ${unit} `);
  // `yearBuilt` holds a date, and `yearsOfService` does not.
  const isYear = (name: string): boolean =>
    language.nameTokens(name).some(({ text }) => language.set(language.words.names.years).has(text));
  const isDate = field.kind === 'date' || names.some(isYear);

  for (const [name, measure] of Object.entries(language.words.measures)) {
    if (name === 'date' ? !isDate : field.kind === 'date') continue;
    const hinted = Object.entries(measure.units ?? {}).find(([unit]) =>
      [...language.set(unit, 'stem')].some(isHinted),
    );
    const unit = name === declared ? declaredSize : hinted?.[1];
    // A rate is no rating, so only dates go by roots.
    const fit =
      fitOf(language, key, measure.names, name === 'date' ? 'root' : 'stem') ||
      (unit || name === 'date' ? 0.8 : 0);
    // `price` is likelier than `shippingPrice`, and `totalTime` than `prepTime`.
    const isWhole = language
      .set(name === 'date' ? language.words.minor : measure.names)
      .has(key.target.name.toLowerCase());
    const isTotal = fitOf(language, key, language.words.names.totals) > 0;
    if (fit && (!declared || name === declared))
      key.measures.set(measure, {
        fit: isWhole && name === 'date' ? 1 : fit - (isWhole ? 0 : isTotal ? 0.005 : 0.03),
        unit,
      });
  }
  // `totalMinutes` has a word for money too, and the last word tells which it is.
  const { money } = language.words.measures;
  const last = language.nameTokens(key.target.name).at(-1)?.stem ?? '';
  const hasOtherUnits = [...key.measures.keys()].some((measure) => measure !== money && measure.units);
  if (hasOtherUnits && !key.measures.get(money)?.unit && !language.set(money.names, 'stem').has(last))
    key.measures.delete(money);
}

/** The roots of the known words that a part of a name cuts short: "destination" for the `dest` of `destAirport`. */
function spelledOut(language: Language, short: string): string[] {
  const known = language.set(language.relatedNames);
  if (short.length !== 4 || known.has(short) || language.set(language.words.minor).has(short)) return [];
  return [...known]
    .filter((word) => word.length > 7 && word.startsWith(short))
    .flatMap((word) => language.tokens(word)[0]?.root ?? []);
}

function shortcutValues({ values }: ResolvedShortcutKey): ValueOption[] {
  return Object.entries(values).map(([value, entry]) => ({ ...(typeof entry === 'object' && entry), value }));
}

function buildVocabulary(schema: Schema, language: Language): Vocabulary {
  const names = new Lexicon<Key>(language);
  const { targets, byName } = scopeOf(schema);
  const keys = targets.flatMap((target): Key[] => {
    if (target.type === 'sort') return [];
    const field = target.type === 'field' ? target.field : undefined;
    const { parents = [], op } = target as Partial<ResolvedFieldKey>;
    const own = namesOf(parents[0] ? (target as ResolvedFieldKey).key : target.name, target.presentation);
    const tokens = own.map((name) => language.nameTokens(name));
    const values = target.type === 'field' ? !op && listedValues(target) : shortcutValues(target);
    const key: Key = {
      target,
      kind: field?.kind ?? 'shortcut',
      field,
      fixed: op !== undefined,
      isPast: language.words.participle.test(tokens[0]?.[0]?.text ?? '') && !tokens[0]?.[2],
      roots: new Set(op ? [] : tokens.flat().flatMap(({ root, stem }) => [root, stem])),
      measures: new Map(),
      values: values && field?.kind !== 'date' ? valueLexicon(language, values) : undefined,
    };
    key.roots = new Set([
      ...key.roots,
      ...(op ? [] : tokens.flat().flatMap(({ text }) => spelledOut(language, text))),
    ]);
    // `after` and `larger` are comparisons already, and only their other names add anything.
    if (op) {
      const known = [language.words.when, language.words.compare].flatMap(Object.values).join();
      for (const name of [target.name, ...(target.presentation.synonyms ?? [])]) {
        if (!language.set(known).has(joined(language.nameTokens(name), 'text')))
          names.add(key, name, 0.9, true);
      }
      return [key];
    }

    for (const name of own) names.add(key, name, parents[0] ? 0.95 : 1);
    if (tokens[0]?.[2]) names.add(key, initialsOf(tokens[0]), 0.81, true);
    const parent = byName.get(parents.join('.').toLowerCase());
    for (const outer of parent ? namesOf(parent.name, parent.presentation) : []) {
      for (const name of own) names.add(key, `${outer} ${name}`);
      // "customer Acme" means the customer's name, rather than their country.
      if (fitOf(language, key, language.words.names.title))
        key.roots = new Set([...key.roots, ...language.nameTokens(outer).map(({ root }) => root)]);
    }
    for (const [said, named] of Object.entries(language.words.related)) {
      // "by" and "from" lead to a name, though `createdAt` looks like `creator`.
      const leadsToName = language.set(language.words.links).has(said.split(',')[0] ?? '');
      const fit = leadsToName && /date|number|boolean/.test(key.kind) ? 0 : fitOf(language, key, named);
      for (const phrase of fit ? said.split(',') : []) names.add(key, phrase, 0.82 * fit, true);
    }
    addMeasures(language, key, own);
    return [key];
  });
  const likelihood = ({ measures, field }: Key): number =>
    Math.max(field?.sortable ? 0.9 : 0, ...Array.from(measures.values(), ({ fit }) => fit));
  const all = { roots: new Set(keys.flatMap(({ roots }) => [...roots])) };
  const rows = Object.entries(language.words.rows).flatMap(([nouns, signs]) =>
    fitOf(language, all, signs, 'stem') ? nouns : [],
  );
  // Where nothing tells the kind, or there is no text to find a word in, any kind may be the one.
  return {
    keys,
    names,
    things: [
      language.words.things,
      ...(rows[0] && searchedKeys(schema.fields)[0] ? rows : [language.rows]),
    ].join(),
    likeliest: [...keys].sort((first, second) => likelihood(second) - likelihood(first)),
  };
}

const vocabularies = new WeakMap<Language, WeakMap<Schema, Vocabulary>>();

export function vocabularyOf(schema: Schema, language: Language): Vocabulary {
  const known = cached(vocabularies, language, () => new WeakMap<Schema, Vocabulary>());
  return cached(known, schema, () => buildVocabulary(schema, language));
}
