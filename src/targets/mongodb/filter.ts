import type { Span } from '../../query/types.js';
import { refuse } from '../../query/error.js';
import { hookedFilter, locateField } from '../stored-field.js';
import { listOf, storedTest, type Clause, type StoredTest } from '../stored-test.js';
import type { Translator } from '../translate-query.js';
import { boundsTest, valuesTests } from './decimals.js';
import { DAY_PATTERN, hasAnyName, someValuePasses, valueAt, valueTypes } from './expressions.js';
import { foldsToTests, partsTest, regexTest, type Budget } from './patterns.js';
import { regexRisk, wildcardRisk, withStepCheck, type Risk } from './step-limit.js';
import type { DocumentField, MongoField, MongoFilter, Operators } from './types.js';

/** Where a filter stands. */
interface Place {
  /** What comes before each path. */
  prefix: string;
  /** Inside an `$elemMatch`: the path of its list in the document, with a last dot. */
  list?: string;
  /** The regexes that may run out of steps, by their path and pattern. */
  risks: Map<string, Risk>;
  budget: Budget;
}

/** Writes a filter once its place is known. */
type Condition = (place: Place) => MongoFilter;

/** The place of a whole document's filter. */
export function topPlace(): Place {
  return { prefix: '', risks: new Map(), budget: { bytes: 6_000_000 } };
}

// With no dot, `$` or leading digit, a name can't leave its record, be an operator or index a list.
const PLAIN_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u;

function join(operator: '$and' | '$or', filters: readonly MongoFilter[]): MongoFilter {
  const flat = filters.flatMap(
    (filter) => (Object.keys(filter).length === 1 && filter[operator]) || [filter],
  );
  if (flat.length > 1) return { [operator]: flat };
  return flat[0] ?? (operator === '$and' ? {} : { $nor: [{}] });
}

/** Whether the value at a path, or one of the list there, passes. `$elemMatch` alone misses a value that is no list. */
function someOf(path: string, inList: object, alone: MongoFilter): MongoFilter {
  const isNoList = { $nor: [{ [path]: { $type: 'array' } }] };
  return { $or: [{ [path]: { $elemMatch: inList } }, join('$and', [isNoList, alone])] };
}

/** The place of an item of the list at a path. */
function inListAt(path: string, place: Place): Place {
  return { ...place, prefix: '', list: `${place.list ?? ''}${path}.` };
}

/** Writes a filter, and outside a list also the check of its regexes, since `$elemMatch` takes no expression. */
function checkingSteps(place: Place, write: Condition): MongoFilter {
  if (place.list !== undefined) return write(place);
  const risks = new Map<string, Risk>();
  return withStepCheck(write({ ...place, risks }), risks);
}

/** Writes a filter on the last step of a path, where each earlier step may be a list of which one item must pass. */
function throughLists(
  path: string,
  place: Place,
  write: (path: string, place: Place) => MongoFilter,
): MongoFilter {
  // A number is a place in a list, so it stays with the step before it.
  const [, first, rest] = /^(.+?)\.(?!\d+(?:\.|$))(.+)$/s.exec(path) ?? [];
  if (rest === undefined) return write(place.prefix + path, place);
  const head = place.prefix + first;
  const inList = throughLists(rest, inListAt(head, place), write);
  return someOf(head, inList, throughLists(rest, { ...place, prefix: `${head}.` }, write));
}

function someItem({ name, field }: DocumentField, place: Place, child: Condition): MongoFilter {
  // The object itself must be there, or `owner:{-name:x}` would hold without an owner.
  const inObject = (path: string, outer: Place): MongoFilter =>
    join('$and', [{ [path]: { $type: 'object' } }, child({ ...outer, prefix: `${path}.` })]);
  if (!field.many) return inObject(place.prefix + name, place);
  return checkingSteps(place, (outer) =>
    throughLists(name, outer, (path, inner) =>
      someOf(path, child(inListAt(path, inner)), inObject(path, inner)),
    ),
  );
}

function existsTests(target: DocumentField): Operators[] {
  const kind = target.settings.toStored ? undefined : target.field.kind;
  // NaN is no value.
  if (kind === 'number') return [{ $gte: -Infinity }];
  // `$ne: null` would drop `['a', null]`, and `$exists` would keep `[]`.
  return [{ $type: valueTypes(target) }, ...(kind === 'date' ? [{ $regex: DAY_PATTERN }] : [])];
}

function operatorsFor(target: DocumentField, test: StoredTest, span: Span, budget: Budget): Operators[] {
  switch (test.op) {
    case 'exists':
      return existsTests(target);
    case 'in':
      return valuesTests(test.values);
    case 'range':
      return [
        boundsTest(test.bounds),
        ...(test.days ? [{ ...boundsTest(test.days), $regex: DAY_PATTERN }] : []),
      ];
    case 'folds-to':
      return foldsToTests(target, test.texts, span, budget);
    case 'regex':
      return [regexTest(target, test.source, span)];
    default:
      return [partsTest(target, test, span, budget)];
  }
}

/** The path of a field that is stored under `name`. An open key has one only with `namesAsPaths`. */
export function pathOf({ record, settings }: DocumentField, name: string): string | undefined {
  if (!record) return name;
  return settings.namesAsPaths && PLAIN_NAME.test(record.name) ? `${name}.${record.name}` : undefined;
}

function expression({ fullKey }: DocumentField, { list }: Place, span: Span, $expr: object): MongoFilter {
  if (list !== undefined) {
    const advice = 'only a plain name can be, with `namesAsPaths`';
    refuse('invalid-operator', `"${fullKey}" can't be searched inside a list of items: ${advice}`, span);
  }
  return { $expr } as MongoFilter;
}

function standardFilter(target: DocumentField, clause: Clause, place: Place): MongoFilter {
  const { field } = target;
  const test = storedTest(target, clause);
  const name = test.op === 'regex' ? target.name : target.comparedName;
  if (field.kind === 'record') {
    return expression(
      target,
      place,
      clause,
      hasAnyName(`$${place.prefix}${name}`, field.of.kind === 'custom'),
    );
  }
  const tests = operatorsFor(target, test, clause, place.budget);
  const path = pathOf(target, name);
  if (path === undefined) {
    return expression(target, place, clause, someValuePasses(valueAt(place.prefix + name, target), tests));
  }
  const filters = tests.map((operators) =>
    // On a list, each of two operators could be met by another value.
    field.many && Object.keys(operators).length > 1
      ? throughLists(path, place, (last) => someOf(last, operators, { [last]: { ...operators } }))
      : { [place.prefix + path]: operators },
  );
  const [fullPath, regex] = [(place.list ?? '') + place.prefix + path, tests[0]?.$regex ?? ''];
  const risk =
    test.op === 'regex' ? regexRisk(fullPath, test.source, regex, field) : wildcardRisk(fullPath, regex);
  if (risk) place.risks.set(`${fullPath}\0${regex}`, risk);
  return join('$or', filters);
}

function clauseCondition(target: DocumentField, clause: Clause): Condition {
  return (place) =>
    (clause.type !== 'list' && hookedFilter(target, clause, place.prefix + target.name)) ||
    checkingSteps(place, (inner) => standardFilter(target, clause, inner));
}

/** Writes each kind of condition as a MongoDB filter. */
export const translator: Translator<Condition, string | MongoField> = {
  and: (children) => (place) =>
    join(
      '$and',
      children.map((child) => child(place)),
    ),
  or: (children) => (place) =>
    join(
      '$or',
      children.map((child) => child(place)),
    ),
  not: (child) => (place) => ({ $nor: [child(place)] }),
  nested: (child, field) => (place) => someItem(locateField(field), place, child),
  text: (node, field) => clauseCondition(locateField(field), node),
  filter: (node, field) => clauseCondition(locateField(field), node),
  list(nodes, field) {
    const target = locateField(field);
    return translator.or(
      (target.settings.where ? nodes : [listOf(nodes)]).map((clause) => clauseCondition(target, clause)),
    );
  },
};
