import { useMemo, useRef, useState } from 'react';
import { edits, requires } from '../../assist/edits/filter-edits.js';
import { targetOf, type FilterInput, type FilterKey, type KeyInput } from '../../assist/edits/filters.js';
import { rangeOf, selectionOf } from '../../assist/edits/requirements.js';
import { toggleSortIn, writeSort, type ToggleSortOptions } from '../../assist/edits/sort-edits.js';
import type { Bounds, KeyOf, Query, Sort, Value } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import { assertText } from '../../syntax/input.js';
import type { ParseOptions } from '../../syntax/options.js';
import { settingsOf } from '../../syntax/settings.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';

/** The text that controls edit, and how it is read. Give the bar the same options. */
export interface FiltersOptions<S extends Schema = Schema> extends ParseOptions<S> {
  /** The text of the query. */
  value: string;
  /** Called with the query after an edit. Its `text` is the next `value`. */
  onChange: (query: Query<S>) => void;
}

/** What a text requires, and the edits of it. The edits keep their identity from render to render. */
export interface Filters<S extends Schema = Schema> {
  /** What the text means. It is the same object until that changes. */
  query: Query<S>;
  /** As `hasFilter`. */
  has: (filter: FilterInput<S> | KeyInput<S>) => boolean;
  /** The values that a menu for this key would show as chosen. */
  selected: (key: KeyInput<S>) => Value[];
  /** The range that a number or date must be in. Dates are ISO instants. */
  range: (key: { key: FilterKey<S> }) => Bounds<number | string> | undefined;
  /** As `addFilter`. */
  add: (filter: FilterInput<S>) => void;
  /** As `removeFilter`. */
  remove: (filter: FilterInput<S> | KeyInput<S>) => void;
  /** As `toggleFilter`. */
  toggle: (filter: FilterInput<S>) => void;
  /** As `replaceFilter`. */
  replace: (filter: FilterInput<S>) => void;
}

/** The order that a text asks for, and the edits of it. */
export interface Sorting<S extends Schema = Schema> {
  /** The query's `sort`. It is the same array until the order changes. */
  sort: Sort<KeyOf<S>>[];
  /** As `setSort`. */
  setSort: (sort: readonly Sort<KeyOf<S>>[]) => void;
  /** As `toggleSort`. */
  toggleSort: (key: KeyOf<S>, options?: ToggleSortOptions) => void;
}

/**
 * Applies an edit, tells the parent if it changed the text, and returns the analysis of the result. `text` is what
 * to start from, for a caller that is ahead of the parent.
 */
export type ApplyEdit = (edit: (analysis: Analysis) => string, text?: string) => Analysis;

/** The type requires every name, so that a new option of `parse` is passed on and never ends up in the DOM. */
const OPTIONS: Record<keyof FiltersOptions, 1> = {
  ...{ value: 1, onChange: 1, schema: 1, syntax: 1, now: 1, timeZone: 1, dateOrder: 1, decimalMark: 1 },
  ...{ wholeWords: 1, variables: 1, unknownKeys: 1, allow: 1, limits: 1, messages: 1, locale: 1 },
  defaultOperator: 1,
};

/** A component's text and options, and the rest of its props. */
export function splitOptions<Props extends FiltersOptions>(
  props: Props,
): [FiltersOptions, Omit<Props, keyof FiltersOptions>] {
  const others = Object.entries(props).filter(([name]) => !Object.hasOwn(OPTIONS, name));
  return [props, Object.fromEntries(others) as Omit<Props, keyof FiltersOptions>];
}

const MINUTE = 60_000;

/** The time that relative dates count from. It holds still between edits, even for an inline `now={new Date()}`. */
function useNow(text: string, given: Date | number | undefined): number {
  const minute = given === undefined ? undefined : Math.floor(Number(given) / MINUTE);
  const occasion = `${minute} ${text}`;
  const readClock = (): { occasion: string; now: number } => ({ occasion, now: Number(given ?? Date.now()) });
  const [last, setLast] = useState(readClock);
  if (last.occasion !== occasion) setLast(readClock);
  return last.now;
}

/** The analysis of a controlled text, and the way to edit it. */
export function useEditedText(options: FiltersOptions): { analysis: Analysis; apply: ApplyEdit } {
  assertText(options.value);
  const now = useNow(options.value, options.now);
  const latest = useLatest(options);
  // Edits made by one handler build on each other, though the parent hasn't rendered in between.
  const pending = useRef<string | undefined>(undefined);

  const apply = useMemo<ApplyEdit>(
    () => (edit, text) => {
      const settings = settingsOf(latest.current);
      const before = analyze(text ?? pending.current ?? latest.current.value, settings);
      const after = analyze(edit(before), settings);
      if (after.text === before.text) return before;
      pending.current = after.text;
      queueMicrotask(() => (pending.current = undefined));
      latest.current.onChange(after.query);
      return after;
    },
    [latest],
  );
  useClientLayoutEffect(() => {
    pending.current = undefined;
  }, [options.value]);
  return { analysis: analyze(options.value, settingsOf({ ...options, now })), apply };
}

/** The state behind `FilterChips`, for an app's own controls, such as a table cell that filters when clicked. */
export function useFilters<S extends Schema = Schema>(options: FiltersOptions<S>): Filters<S> & Sorting<S>;
export function useFilters(options: FiltersOptions): Filters & Sorting {
  const { analysis, apply } = useEditedText(options);
  // An inline schema is new on every render, so queries are compared by what they hold.
  const json = JSON.stringify(analysis.query);
  const query = useMemo(() => JSON.parse(json) as Query, [json]);
  const sortJson = JSON.stringify(query.sort);
  const sort = useMemo(() => JSON.parse(sortJson) as Sort[], [sortJson]);
  const actions = useMemo<Pick<Filters, keyof typeof edits> & Omit<Sorting, 'sort'>>(
    () => ({
      add: (filter) => void apply((current) => edits.add(current, filter)),
      remove: (filter) => void apply((current) => edits.remove(current, filter)),
      toggle: (filter) => void apply((current) => edits.toggle(current, filter)),
      replace: (filter) => void apply((current) => edits.replace(current, filter)),
      setSort: (steps) => void apply((current) => writeSort(current, steps)),
      toggleSort: (key, how) => void apply((current) => toggleSortIn(current, key, how)),
    }),
    [apply],
  );
  return {
    query,
    sort,
    has: (filter) => requires(analysis, filter),
    selected: (key) => selectionOf(analysis, targetOf(key, analysis.settings)).values,
    range: (key) => rangeOf(analysis, targetOf(key, analysis.settings)).bounds,
    ...actions,
  };
}
