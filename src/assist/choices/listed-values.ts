import type { FieldTarget, KeyTarget, RecordTarget } from '../../schema/keys.js';
import type { ValueList, ValueLoader, ValueOption } from '../../schema/types.js';
import type { BarMessages } from '../wording/messages.js';
import { choicesOf } from './kinds.js';

/** The two ways to sort by a key. */
export function ordersBy(name: string, messages: BarMessages): ValueOption[] {
  return [
    { value: `${name}-desc`, description: messages.descending },
    { value: `${name}-asc`, description: messages.ascending },
  ];
}

/** A stand-in for a record, whose values are the record's names. So names are loaded and listed as values are. */
export function namesTarget(record: RecordTarget): FieldTarget {
  return { ...record, field: { kind: 'keyword', caseSensitive: true, values: record.field.names } };
}

/** Where the values that a key suggests come from. */
export function valuesOf(target: KeyTarget, messages: BarMessages): ValueList | ValueLoader | undefined {
  if (target.type === 'sort') return target.sortable.flatMap(({ name }) => ordersBy(name, messages));
  if (target.type === 'shortcut') {
    return Object.entries(target.values).map(([value, entry]) =>
      typeof entry === 'string'
        ? { value }
        : { value, label: entry.label, description: entry.description, synonyms: entry.synonyms },
    );
  }
  return target.field?.values ?? choicesOf(target.field, messages);
}
