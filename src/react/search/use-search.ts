import { useEffect, useMemo, useState } from 'react';
import { parseOptionsOf } from '../../collections/store.js';
import type { Collection, Description, PersonOptions, SearchOptions } from '../../collections/types.js';
import { findsNothing } from '../../query/source.js';
import type { Query } from '../../query/types.js';
import type { Field, Fields, Schema, ValueLoader } from '../../schema/types.js';
import type { ParseOptions } from '../../syntax/options.js';
import { parse } from '../../syntax/parse.js';
import { stringify } from '../../syntax/printing/stringify.js';
import { useFilters, type Filters, type Sorting } from '../filter-chips/use-filters.js';
import { useLatest } from '../use-latest.js';
import { useAnswer, usePage, type Results } from './use-page.js';

/** What `useSearch` takes. */
export interface UseSearchOptions<S extends Schema = Schema> extends Omit<
  SearchOptions,
  'cursor' | 'signal'
> {
  /** The text, if the app keeps it, as in the URL. */
  value?: string;
  defaultValue?: string;
  /** Called with the query after each edit. Its `text` is the next `value`. */
  onChange?: (query: Query<S>) => void;
}

type TextProps<S extends Schema> = Omit<ParseOptions<S>, 'messages'> & {
  value: string;
  onChange: (query: Query<S>) => void;
};

/** A search page's state: its rows, the edits of its text, and the props of its controls. */
export interface Search<Row, S extends Schema = Schema> extends Results<Row>, Filters<S>, Sorting<S> {
  text: string;
  setText: (text: string) => void;
  /** The query that `rows` answer, with its schema. `<Highlight>` marks its matches. */
  answered: { query: Query<S>; schema: S | undefined };
  /** For `<SearchBar>`. */
  bar: TextProps<S> & {
    onSearch: (query: Query<S>) => void;
    onSubmit: () => void;
    countResults: (query: Query, context: { signal: AbortSignal }) => Promise<number>;
    resultCount?: number;
    plainWords: boolean;
  };
  /** For `<FilterChips>`. */
  filters: Search<Row, S>['panel'] & { addFilter: boolean };
  /** For `<AdvancedSearch>`. */
  panel: TextProps<S> & { missingKeys: 'skip'; resultCount?: number };
}

/** Whether a list of a field's values helps. It doesn't for prose, amounts and dates. */
function isListable(field: Field): boolean {
  if (field.kind === 'text') return !field.searched || field.suggestWithoutKey === true;
  return field.kind === 'number' ? field.ids === true : ['keyword', 'enum', 'ip'].includes(field.kind);
}

/** A field keeps any `values` of its own, since a list's labels decide how a text is read. */
function withLoader(field: Field, values: ValueLoader): Field {
  if (field.kind === 'nested') return { ...field, fields: withLoaders(field.fields, values) };
  if (field.kind === 'record')
    return { ...field, names: field.names ?? values, of: withLoader(field.of, values) as typeof field.of };
  return !field.values && isListable(field) ? { ...field, values } : field;
}

function withLoaders(fields: Fields, values: ValueLoader): Fields {
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, withLoader(field, values)]));
}

/** A collection's schema and options. They are unknown until a remote one has sent them. */
function useDescription<Row>(collection: Collection<Row>): {
  description: Description | undefined;
  error?: Error;
  retry: () => void;
} {
  const [tries, setTries] = useState(0);
  const [loaded, keep] = useAnswer<{
    tries: number;
    description?: Description;
    error?: Error;
  }>(collection);
  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: object): void => {
      if (!controller.signal.aborted) keep(collection, { tries, ...outcome });
    };
    collection.describe?.(controller.signal).then(
      (description) => settle({ description }),
      (error: unknown) => settle({ error }),
    );
    return () => controller.abort();
  }, [collection, keep, tries]);
  const { description, error } = loaded?.tries === tries ? loaded : {};
  return {
    description: collection.describe ? description : collection,
    error,
    retry: () => setTries(tries + 1),
  };
}

/**
 * The text to search for. While the user types it stays the last that the bar found worth running. Any other change,
 * such as a chip's or the back button's, is searched for at once.
 */
function useSearchedText(text: string): [searched: string, type: (typed: string) => void, run: () => void] {
  // A router may hand the typed texts back one by one, and late.
  const [typing, setTyping] = useState<{ searched: string; typed: readonly string[] }>();
  const isTyping = typing !== undefined && (text === typing.searched || typing.typed.includes(text));
  if (typing && !isTyping) setTyping(undefined);
  return [
    isTyping ? typing.searched : text,
    (typed) =>
      setTyping((last) => ({ searched: last?.searched ?? text, typed: [...(last?.typed ?? []), typed] })),
    () => setTyping(undefined),
  ];
}

/** Everything for a search page over a collection. Make the collection once, outside the component or in a memo. */
export function useSearch<Row, S extends Schema = Schema>(
  collection: Collection<Row, S>,
  options?: UseSearchOptions<NoInfer<S>>,
): Search<Row, S>;
export function useSearch<Row>(collection: Collection<Row>, options: UseSearchOptions = {}): Search<Row> {
  const { value, defaultValue = '', onChange, limit, facets, timeZone, locale, variables, now } = options;
  const person: PersonOptions = { timeZone, locale, variables, now };
  const latestPerson = useLatest(person);
  const [ownText, setOwnText] = useState(defaultValue);
  const text = value ?? ownText;
  const [searched, type, run] = useSearchedText(text);

  const [revision, setRevision] = useState(0);
  useEffect(() => collection.subscribe?.(() => setRevision((last) => last + 1)), [collection]);
  const { description, error: schemaError, retry: retrySchema } = useDescription(collection);
  // Each revision has a schema of its own, which makes the bar forget the values that it has loaded.
  const { schema } = useMemo(() => {
    const values: ValueLoader = (request) => collection.values({ ...latestPerson.current, ...request });
    const given = description?.schema;
    return { revision, schema: given && { ...given, fields: withLoaders(given.fields, values) } };
  }, [collection, description, latestPerson, revision]);

  const parseOptions = { ...(description ? parseOptionsOf(description, person) : person), schema };
  const edited = {
    ...parseOptions,
    value: text,
    onChange(query: Query): void {
      setOwnText(query.text);
      onChange?.(query);
    },
  };
  const applied = {
    ...edited,
    onChange(query: Query): void {
      run();
      edited.onChange(query);
    },
  };
  const controls = useFilters(applied);
  const { query: searchedQuery } = useFilters({ ...applied, value: searched });
  // As `filter` does, this leaves out a filter that has no value yet. A collection would refuse it.
  const isUnfinished = schema && !searchedQuery.valid && !findsNothing(searchedQuery);
  const sent = isUnfinished ? stringify(searchedQuery, { ...parseOptions, lenient: true }) : searched;
  const { answeredText, ...results } = usePage(collection, sent, { ...person, limit, facets }, revision);
  const { query: answeredQuery } = useFilters({ ...applied, value: answeredText });
  const answered = useMemo(() => ({ query: answeredQuery, schema }), [answeredQuery, schema]);
  const error = results.error ?? schemaError;
  const resultCount = results.status === 'ready' ? results.total : undefined;
  // One page serves every role, and some lack a field.
  const panel = { ...applied, missingKeys: 'skip' as const, resultCount };
  function retry(): void {
    if (schemaError) retrySchema();
    results.retry();
  }

  return {
    ...controls,
    ...results,
    ...(error && { status: 'error', error }),
    retry,
    text,
    setText: (next) => applied.onChange(parse(next, parseOptions)),
    answered,
    bar: {
      ...edited,
      onChange(query) {
        type(query.text);
        edited.onChange(query);
      },
      onSearch: run,
      // The same text may have failed, or have other rows by now.
      onSubmit: () => (results.status === 'loading' && !error) || retry(),
      countResults: async (query, { signal }) =>
        (await collection.search(query.text, { ...latestPerson.current, limit: 0, signal })).total,
      resultCount,
      plainWords: true,
    },
    filters: { ...panel, addFilter: true },
    panel,
  };
}
