import type { Sort } from '../../query/types.js';
import { holdsNumbers } from '../../schema/kinds.js';
import { fold } from '../../schema/fold.js';
import type { Field, Fields } from '../../schema/types.js';
import { choiceValues } from '../../schema/values/choices.js';
import { refuse } from '../refuse.js';
import type { KeyOfKind } from './clause-builder.js';
import { indexedType, standardType } from './field-types.js';
import { targetAt, wholeValueField, type IndexScope } from './scope.js';
import type { SortMode, SortStep } from './types.js';

/** What the app's own steps can sort by. */
export type SortKey<F extends Fields> =
  KeyOfKind<F, Exclude<Field['kind'], 'nested' | 'record'>> | '_score' | '_doc';

// A record's name may be in no document yet, and so in no mapping.
const LAST_IF_UNMAPPED = 'if (!doc.containsKey(params.field)) return params.order.size(); ';

// The earliest place of the document's values. With none that is listed, it comes last.
const PLACE_SCRIPT =
  'int first = params.order.size(); ' +
  'for (def value : doc[params.field]) { ' +
  'int place = params.order.indexOf(value); if (place >= 0 && place < first) first = place; ' +
  '} return first;';

// A document's numbers are longs, doubles or keywords, and none of them equals an integer of the parameters.
const NUMBER_PLACE_SCRIPT =
  'int first = params.order.size(); ' +
  'for (def value : doc[params.field]) { ' +
  'double number = Double.parseDouble(value.toString()); ' +
  'for (int place = 0; place < first; place++) { if (params.order[place] == number) first = place; } ' +
  '} return first;';

/** The steps that order hits by a field. Text takes two: without its accents, and then with them. */
export function sortSteps(scope: IndexScope, { key, direction }: Sort, mode?: SortMode): SortStep[] {
  const target = targetAt(scope, key);
  const { field, normalized, loose } = target;
  if (field.kind === 'nested' || field.kind === 'record')
    refuse('invalid-operator', `"${key}" has no single value to sort by`);
  const name = normalized ?? wholeValueField(target);
  if (mode && mode !== 'min' && mode !== 'max' && field.kind !== 'number') {
    refuse('invalid-operator', `"${key}" holds no numbers to take the ${mode} of`);
  }
  if (field.kind !== 'enum' || !field.ordered) {
    const order = { order: direction, missing: '_last' as const, ...(mode && { mode }) };
    const extras = {
      ...(target.record && { unmapped_type: standardType(field) }),
      // JavaScript would round nanoseconds, and `searchAfter` then repeat or skip hits.
      ...(indexedType(target) === 'date_nanos' && { numeric_type: 'date' as const }),
    };
    const exact = { [name]: { ...order, ...extras } };
    return loose && loose !== name ? [{ [loose]: { ...order, unmapped_type: 'keyword' } }, exact] : [exact];
  }
  if (mode && mode !== (direction === 'asc' ? 'min' : 'max')) {
    refuse('invalid-operator', `"${key}" is an ordered enum, which sorts by whichever value comes first`);
  }

  const order = choiceValues(field).map((value) => (normalized ? fold(String(value)) : value));
  if (direction === 'desc') order.reverse();
  const source =
    (target.record ? LAST_IF_UNMAPPED : '') + (holdsNumbers(field) ? NUMBER_PLACE_SCRIPT : PLACE_SCRIPT);
  return [{ _script: { type: 'number', order: 'asc', script: { source, params: { field: name, order } } } }];
}

/** The same for the app's own order. A field ascends by default, and `_score` descends. */
export function builderSortSteps(
  scope: IndexScope,
  key: string,
  direction: Sort['direction'] = key === '_score' ? 'desc' : 'asc',
  mode?: SortMode,
): SortStep[] {
  if (key === '_score' || key === '_doc') return [{ [key]: { order: direction } }];
  return sortSteps(scope, { key, direction }, mode);
}
