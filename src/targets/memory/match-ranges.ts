import type { FilterNode, KeyOf, Node, Query, Span, TextNode } from '../../query/types.js';
import { compose } from '../../schema/fold.js';
import { foldOf } from '../../schema/kinds.js';
import { searchedKeys } from '../../schema/lookup.js';
import { toText } from '../../schema/rows/values.js';
import type { Schema } from '../../schema/types.js';
import { matchesWildcard } from '../../schema/values/choices.js';
import {
  columnAt,
  columnAtPath,
  guarded,
  innerScope,
  topScope,
  type Column,
  type RowScope,
} from './column.js';
import { runnable } from './filter.js';
import type { FilterOptions, QueryInput } from './options.js';
import { findAll, findWords, isBounded, partsOf } from './text-match.js';
import { anyClauseTest, compileRegex } from './value-test.js';

/** How matches are found. */
export interface MatchOptions<S extends Schema = Schema> extends FilterOptions<S> {
  /** The field that the text belongs to, dotted if nested. Without it, only free text is marked. */
  key?: NoInfer<KeyOf<S> | `${KeyOf<S>}.${string}`>;
}

type Normalize = (text: string) => string;

/** Runs a search on the normalized text, and gives the ranges in the original. */
type Search = (normalize: Normalize, find: (normal: string) => Span[]) => Span[];

// A character with the accents, half-width voicing mark, or Hangul vowel and final that composition may merge into it.
const CLUSTER = /[^][\p{M}\u1160-\u11ff\uff9e\uff9f]*/gu;
const NON_ASCII = /[\u0080-\uffff]/;

/** A text's normal form, and for each of its units the stretch of the original that it came from. */
function trace(text: string, normalize: Normalize): { normal: string; origins: Span[] } {
  let normal = '';
  const origins: Span[] = [];
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    normal += normalize(cluster);
    const origin = { from: index, to: index + cluster.length };
    while (origins.length < normal.length) origins.push(origin);
  }
  return { normal, origins };
}

function searchIn(text: string): Search {
  const traces = new Map<Normalize, ReturnType<typeof trace>>();
  const isAscii = !NON_ASCII.test(text);
  return (normalize, find) => {
    const spans = (normal: string): Span[] => find(normal).filter(({ from, to }) => from < to);
    if (isAscii) return spans(normalize(text));
    const traced = traces.get(normalize) ?? trace(text, normalize);
    traces.set(normalize, traced);
    const { normal, origins } = traced;
    return spans(normal).map(({ from, to }) => ({
      from: origins[from]?.from ?? 0,
      to: origins[to - 1]?.to ?? 0,
    }));
  };
}

function findText(node: TextNode, normalize: Normalize, search: Search): Span[] {
  const parts = partsOf(node, normalize);
  return search(normalize, (normal) =>
    isBounded(node) ? findWords(normal, parts) : findAll(normal, parts[0] ?? ''),
  );
}

function findFilter(node: FilterNode, column: Column, text: string, search: Search): Span[] {
  const normalize = foldOf(column.field, 'part');
  switch (node.op) {
    case 'contains':
      return search(normalize, (normal) => findAll(normal, normalize(node.value)));
    case 'wildcard':
      return search(normalize, (normal) => {
        const found: Span[] = [];
        return matchesWildcard(normal, node.value.map(normalize), found) ? found : [];
      });
    case 'regex':
      return search(compose, (normal) => compileRegex(column, node.value).ranges(normal));
    case 'eq':
      return text !== '' && anyClauseTest(column, [node])(text) ? [{ from: 0, to: text.length }] : [];
    default:
      return [];
  }
}

function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((first, second) => first.from - second.from)) {
    const last = merged.at(-1);
    if (last && span.from <= last.to) last.to = Math.max(last.to, span.to);
    else merged.push(span);
  }
  return merged;
}

function isSearchedIn(scope: RowScope, column: Column): boolean {
  if (!scope.fields) return column.key.startsWith(scope.keyPrefix);
  return searchedKeys(scope.fields).some((key) => scope.keyPrefix + key === column.key);
}

/**
 * The stretches of a text that a query asks for, in order and without overlap, for marking in results.
 * Offsets are into `String(text)`. Negated clauses mark nothing, nor do ranges and `key:*`.
 */
export function matchRanges<S extends Schema = Schema>(
  text: string | number | null | undefined,
  query: QueryInput<S>,
  options?: MatchOptions<S>,
): Span[];
export function matchRanges(value: unknown, query: Query | string, options: MatchOptions = {}): Span[] {
  const text = guarded({ key: options.key ?? '', options }, toText)(value) ?? '';
  const top = topScope(options);
  const column = options.key === undefined ? undefined : columnAtPath(top, options.key);
  const search = searchIn(text);

  function find(node: Node, scope: RowScope, negated: boolean): Span[] {
    if ('children' in node) return node.children.flatMap((child) => find(child, scope, negated));
    if (node.type === 'not') return find(node.child, scope, !negated);
    if (node.type === 'nested')
      return column ? find(node.child, innerScope(columnAt(scope, node.key)), negated) : [];
    if (negated) return [];
    if (node.type === 'text') {
      return !column || isSearchedIn(scope, column)
        ? findText(node, foldOf(column?.field, 'free-text'), search)
        : [];
    }
    return scope.keyPrefix + node.key === column?.key ? findFilter(node, column, text, search) : [];
  }

  const root = runnable(query, options)?.root;
  return root ? merge(find(root, top, false)) : [];
}
