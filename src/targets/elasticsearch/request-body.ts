import type { Node } from '../../query/types.js';
import { allOf, isScored } from './bool.js';
import { LARGEST_LONG, LARGEST_UNSIGNED_LONG } from './field-types.js';
import { highlightedFields } from './highlight.js';
import { knnClause, withoutText, type Knn } from './knn.js';
import type { HighlightOptions, Rescore, SearchBody, SearchHeader } from './request-types.js';
import { targetAt, type IndexScope } from './scope.js';
import { scoredBy } from './scoring.js';
import { translateChecked } from './translate.js';
import type { BoolClauses, DslClause, FunctionScoreOptions, ScoreFunction, SortStep } from './types.js';

/** What the steps of a request have said so far. It is plain data. */
export interface RequestState {
  header: SearchHeader;
  body: Partial<SearchBody>;
  raw: object;
  user?: { root: Node | null; matchesNothing: boolean; clause: DslClause; sort: SortStep[] };
  bool: BoolClauses;
  postFilters: DslClause[];
  sort: SortStep[];
  rescores: Rescore[];
  highlight?: { keys: readonly string[]; options?: HighlightOptions };
  knn?: Knn;
  scoring?: FunctionScoreOptions & { functions: ScoreFunction[] };
}

// The usual order, with the tie-breaker that a point in time has.
const BEST_FIRST: SortStep[] = [{ _score: { order: 'desc' } }, { _shard_doc: { order: 'asc' } }];

/** The user's query beside the app's clauses. */
export function combined(typed: DslClause, bool: BoolClauses): DslClause {
  const { should, minimum_should_match: minimum = 0, ...required } = bool;
  // With no `should` clauses, the minimum can't be met. An app that adds a `should` for each of a user's groups
  // relies on that.
  if (!should && Number(minimum) > 0) return { match_none: {} };
  if (!should && Object.keys(required).length === 0) return typed;
  // The user's query stays one clause, so that no OR in it can reach past the app's filters. Even `match_all`
  // is needed beside `should`: alone, those clauses would stop being optional.
  const occurrence = isScored(typed) ? 'must' : 'filter';
  if (!('match_all' in typed) || (!required.must && !required.filter)) {
    required[occurrence] = [typed, ...(required[occurrence] ?? [])];
  }
  return { bool: should ? { ...required, should, minimum_should_match: minimum } : required };
}

function nearest(scope: IndexScope, { user, bool }: RequestState, knn: Knn, matching: DslClause): DslClause {
  const rest =
    knn.ignoreText &&
    user &&
    translateChecked(scope.forUsers ?? scope, { ...user, root: withoutText(user.root) });
  const neighbours = knnClause(knn, rest ? combined(rest, bool) : matching);
  // Nothing scores inside a filter.
  const should = [...(bool.must ?? []), ...(bool.should ?? [])];
  return should.length > 0 ? { bool: { must: [neighbours], should, minimum_should_match: 0 } } : neighbours;
}

/** Hits have no `sort` values to page from unless the request has an order. */
function needsOrder(body: SearchBody, raw: object): boolean {
  const excludesOne = ['sort', 'rescore', 'collapse', 'from'].some((part) => part in body || part in raw);
  return body.pit !== undefined && body.size !== 0 && !excludesOne;
}

/** A request for nothing but values and counts shows no hits, in which a missing scope would be noticed. */
function assertScoped({ where }: IndexScope, { bool, body, raw }: RequestState): void {
  const { size, aggs } = { ...body, ...raw };
  const isLimited = bool.filter ?? bool.must ?? bool.must_not ?? bool.minimum_should_match;
  if (size !== 0 || !aggs || where || isLimited) return;
  throw new TypeError(
    'A request for values or counts must be told which documents this user may see. ' +
      "Give searchRequest a `where`, such as (clause) => clause.term('tenant', id), or `where: 'all'`",
  );
}

/** The JSON body of a request. */
export function toBody(scope: IndexScope, state: RequestState): SearchBody {
  assertScoped(scope, state);
  const { user, knn, scoring, highlight, raw } = state;
  const matching = combined(user?.clause ?? { match_all: {} }, state.bool);
  const query = knn ? nearest(scope, state, knn, matching) : matching;
  const body: SearchBody = { ...state.body, query: scoring ? scoredBy(query, scoring) : query };

  const sort = [...(user?.sort ?? []), ...state.sort];
  if (sort.length > 0) body.sort = sort;
  // A cluster refuses to rescore hits that are in another order, which a user may ask for at any time.
  const isByScore = sort.length <= 1 && sort.every((step) => step._score?.order === 'desc');
  if (state.rescores.length > 0 && isByScore) body.rescore = state.rescores;
  if (needsOrder(body, raw)) body.sort = BEST_FIRST;
  if (state.postFilters.length > 0) body.post_filter = allOf(state.postFilters);
  if (highlight) {
    const targets = highlight.keys.map((key) => targetAt(scope, key));
    const fields = highlightedFields(targets, user?.root ?? null, matching);
    body.highlight = { encoder: 'html', ...highlight.options, fields };
  }

  if (body.search_after && body.from) throw new TypeError('searchAfter and from exclude each other');
  if (body.search_after && !body.sort && !('sort' in raw)) throw new TypeError('searchAfter needs a sort');
  // A raw `query` would otherwise drop the app's filters without a word.
  const clash = Object.keys(raw).find((part) => Object.hasOwn(body, part));
  if (clash) throw new TypeError(`raw would replace the request's "${clash}"`);
  const copy = structuredClone({ ...body, ...raw });
  pageAfterMissing(copy);
  return copy;
}

/** The index and the options of the URL. A point in time has chosen its shards, and refuses what would choose again. */
export function toHeader({ header, body }: RequestState): SearchHeader {
  const kept = ['request_cache', 'search_type', 'allow_partial_search_results'];
  const entries = Object.entries(header).filter(([name]) => !body.pit || kept.includes(name));
  return structuredClone(Object.fromEntries(entries));
}

// A missing date or integer sorts as the largest or smallest of its type, which JavaScript rounds to a number past
// it. The next number down is printed the same each time, and so comes back as itself.
const STAND_INS = new Map([
  [2 ** 63, LARGEST_LONG],
  [LARGEST_LONG, LARGEST_LONG],
  [2 ** 64, LARGEST_UNSIGNED_LONG],
  [LARGEST_UNSIGNED_LONG, LARGEST_UNSIGNED_LONG],
]);

/** Lets a page follow a hit that lacked a value, by placing such hits at a number that JSON can carry. */
function pageAfterMissing({ sort, search_after: after }: SearchBody): void {
  after?.forEach((value, index) => {
    const standIn = typeof value === 'number' && STAND_INS.get(Math.abs(value));
    const [step] = Object.values(sort?.[index] ?? {});
    if (!standIn || step?.missing !== '_last') return;
    const missing = Math.sign(value) * standIn;
    Object.assign(step, { missing });
    after[index] = missing;
  });
}
