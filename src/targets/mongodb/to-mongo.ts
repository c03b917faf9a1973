import type { Query } from '../../query/types.js';
import type { Schema } from '../../schema/types.js';
import { NOWHERE } from '../../query/combine.js';
import { refuse } from '../../query/error.js';
import { assertNoScope, checkSettings, locateField, STORED_SETTINGS } from '../stored-field.js';
import { assertShallow } from '../stored-test.js';
import { translateQuery } from '../translate-query.js';
import { topPlace, translator } from './filter.js';
import { collationFor, toSortDocument, toSortStages, type SortStep } from './sort.js';
import type { MongoFields, MongoFilter, MongoOptions, MongoResult, MongoStage } from './types.js';

// A command may have 200 levels. The rest is left for what the app puts around the filter.
const MAX_LEVELS = 170;
// The most that the server takes in one sort, less `_id`, with two keys for each step.
const MAX_SORT_STEPS = 15;
const SETTINGS = { ...STORED_SETTINGS, namesAsPaths: ['boolean'] };

function translate(query: Query, options: MongoOptions): { filter: MongoFilter; steps: SortStep[] } {
  const fields = options?.fields as MongoFields | undefined;
  const { condition, sort } = translateQuery(query, { ...options, fields }, translator);
  checkSettings(options.schema.fields, fields, SETTINGS, true);
  assertNoScope(options, '{ $and: [yours, filter] }');
  if (sort.length > MAX_SORT_STEPS)
    refuse('too-many-clauses', `MongoDB sorts by at most ${MAX_SORT_STEPS} keys`);
  const written = condition(topPlace());
  // Spread after an app's `{ owner }` or `{ $or }`, any other key could take the place of that scope.
  const filter = Object.keys(written).every((key) => key === '$and') ? written : { $and: [written] };
  assertShallow(filter, MAX_LEVELS, NOWHERE);
  return { filter, steps: sort.map((step) => ({ ...locateField(step), direction: step.direction })) };
}

/**
 * Turns a query into the arguments of `find(filter, { sort, collation })`. Throws a `QueryError` if the query has errors,
 * doesn't fit the schema, or asks what MongoDB can't answer as `filter` would.
 */
export function toMongo<S extends Schema>(
  query: Query<NoInfer<S>> | Query,
  options: MongoOptions<S>,
): MongoResult;
export function toMongo(query: Query, options: MongoOptions): MongoResult {
  const { filter, steps } = translate(query, options);
  const collation = collationFor(steps, filter);
  return { filter, sort: toSortDocument(steps), ...(collation && { collation }) };
}

/**
 * The same as stages for `aggregate`. They sort as `filter` does, with missing values last and enums in their
 * declared order, but no index serves that sort.
 */
export function toMongoPipeline<S extends Schema>(
  query: Query<NoInfer<S>> | Query,
  options: MongoOptions<S>,
): MongoStage[];
export function toMongoPipeline(query: Query, options: MongoOptions): MongoStage[] {
  const { filter, steps } = translate(query, options);
  const stages = toSortStages(steps);
  assertShallow(stages, MAX_LEVELS, NOWHERE);
  return [{ $match: filter }, ...stages];
}
