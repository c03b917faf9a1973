import { contradiction, join, negate } from './combine.js';
import { asList } from './compare.js';
import {
  conjuncts,
  errorsOf,
  findsNothing,
  rootOf,
  type LenientOption,
  type NodeOf,
  type Source,
} from './source.js';
import type { Diagnostic, Node } from './types.js';

/** A filter that holds when any of its `values` passes, or with `negated` when none does. */
export type FlatFilter<N = Node> = N extends { type: 'filter'; key: infer Key; op: infer Op }
  ? {
      key: Key;
      op: Op;
      /** Empty for `exists`. */
      values: N extends { value: infer V } ? V[] : [];
      negated: boolean;
    } & (N extends { name: string } ? { name: string } : unknown)
  : never;

/** A query as lists. A row matches when it meets every entry, and `rest` too. */
export interface FlatQuery<N = Node> {
  /** Words that must be there. */
  terms: string[];
  /** Phrases that must be there. */
  phrases: string[];
  /** Words and phrases that must not be there. */
  exclusions: string[];
  filters: FlatFilter<N>[];
  /** What fits no list: most ORs, nested conditions, wildcard text, and `+exact` text unless asked for. */
  rest: N | null;
  /** Set if the query has errors. The lists then hold only its valid clauses. */
  errors?: Diagnostic[];
}

/** The further lists that `flattenQuery` gives with `exact: true`. */
export interface ExactLists {
  /** Words and phrases that must be there as whole words: `+word`, and all free text under `wholeWords`. */
  exactTerms: string[];
  /** Those that must not be there as whole words. */
  exactExclusions: string[];
}

function toFlatFilter(node: Node, negated: boolean): FlatFilter | undefined {
  const list = asList(node);
  if (!list) return undefined;
  const [first] = list;
  const values = list.flatMap((filter) => ('value' in filter ? [filter.value] : []));
  const name = first.op === 'custom' && { name: first.name };
  return { key: first.key, op: first.op, ...name, values, negated } as FlatFilter;
}

/** Reads a query as plain lists, for apps that don't want a tree. What can't be flat is returned as `rest`. */
export function flattenQuery<T extends Source>(
  source: T,
  options: { exact: true } & LenientOption,
): FlatQuery<NodeOf<T>> & ExactLists;
export function flattenQuery<T extends Source>(
  source: T,
  options: { exact?: boolean } & LenientOption,
): FlatQuery<NodeOf<T>> & Partial<ExactLists>;
export function flattenQuery<T extends Source>(source: T): FlatQuery<NodeOf<T>>;
export function flattenQuery(source: Source, options?: { exact?: boolean } & LenientOption): FlatQuery {
  // An app that doesn't know these lists would ignore them, so they stay in `rest` unless it asks.
  const exact: ExactLists | undefined = options?.exact ? { exactTerms: [], exactExclusions: [] } : undefined;
  const flat: FlatQuery = { terms: [], phrases: [], exclusions: [], ...exact, filters: [], rest: null };
  const rest: Node[] = [];

  function add(condition: Node): void {
    const negated = condition.type === 'not';
    const node = negated ? condition.child : condition;
    const filter = toFlatFilter(node, negated);
    if (filter) {
      flat.filters.push(filter);
    } else if (node.type === 'text' && (node.match === 'word' || node.match === 'phrase')) {
      const wanted = node.match === 'word' ? flat.terms : flat.phrases;
      (negated ? flat.exclusions : wanted).push(node.value);
    } else if (exact && node.type === 'text' && node.match === 'exact') {
      (negated ? exact.exactExclusions : exact.exactTerms).push(node.value);
    } else if (negated && node.type === 'or') {
      // `-(a OR b)` is `-a -b`.
      for (const child of node.children) conjuncts(negate(child)).forEach(add);
    } else {
      rest.push(condition);
    }
  }

  conjuncts(rootOf(source)).forEach(add);
  const errors = errorsOf(source);
  if (errors.length > 0) flat.errors = errors;
  // The lists alone would stand for more rows than were meant.
  return { ...flat, rest: findsNothing(source, options) ? contradiction() : join('and', rest) };
}
