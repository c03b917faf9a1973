import type { Fields } from '../../schema/types.js';
import { sourceFilter, type KeyOrGlob, type SourceFilter } from './returned-fields.js';
import type { IndexScope } from './scope.js';
import { builderSortSteps, type SortKey } from './sort.js';
import type { SortStep } from './types.js';

/** Which hits of a bucket or a group to return. */
export interface HitsOptions<F extends Fields> {
  size?: number;
  from?: number;
  /** The best scores first, by default. */
  sort?: readonly { key: SortKey<F>; direction?: 'asc' | 'desc' }[];
  source?: readonly KeyOrGlob<F>[];
}

/** The same, as JSON. */
export interface InnerHits {
  size?: number;
  from?: number;
  sort?: SortStep[];
  _source?: SourceFilter;
}

/** The body of `top_hits` or `inner_hits`. */
export function innerHits<F extends Fields>(
  scope: IndexScope,
  { sort, source, ...page }: HitsOptions<F> = {},
): InnerHits {
  return {
    ...page,
    ...(sort && { sort: sort.flatMap(({ key, direction }) => builderSortSteps(scope, key, direction)) }),
    ...(source && { _source: sourceFilter(scope, source) }),
  };
}
