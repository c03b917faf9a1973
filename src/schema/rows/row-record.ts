import type { Field } from '../types.js';
import { itemsOf } from './row-path.js';
import { isWrapped } from './wrapped.js';

/** How many objects deep names are listed. It also ends the walk of an object that holds itself. */
const DEEPEST = 8;

/** Whether a value holds names: any object but a list, a date or a driver's wrapper of one value. */
function holdsNames(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && !!value && itemsOf(value)[0] === value && !isWrapped(value);
}

// The name was typed by a user, so nothing inherited may answer to it.
function own(holder: unknown, name: string): unknown {
  if (holder instanceof Map) return holder.get(name);
  return holdsNames(holder) && Object.hasOwn(holder, name) ? holder[name] : undefined;
}

/** Makes the reader of one name in a record: the whole name, or else a step at each dot. */
export function nameReader(name: string, { kind }: Field): (record: unknown) => unknown {
  const steps = name.split('.');
  return (record) => {
    const value = own(record, name) ?? steps.reduce(own, record);
    return kind !== 'custom' && holdsNames(value) ? undefined : value;
  };
}

/** The names that have a value in a record. Those of inner objects are dotted. */
export function namesIn(record: unknown, field: Field, depth = DEEPEST): string[] {
  if (!depth || !holdsNames(record)) return [];
  const entries: [unknown, unknown][] = record instanceof Map ? [...record] : Object.entries(record);
  return entries.flatMap(([name, value]) => {
    if (field.kind !== 'custom' && holdsNames(value))
      return namesIn(value, field, depth - 1).map((inner) => `${String(name)}.${inner}`);
    return itemsOf(value).some((item) => item != null) ? String(name) : [];
  });
}
