// Text fields on columns that hold no free text: enums, uuids and whole numbers. What such a column can hold is
// known, so a search is turned into its own values and needs no folding.
import { connect, isOneOf, raw, sql, type SqlFragment } from './fragment.js';
import type { Location } from './location.js';
import { isShortYear } from './numbers.js';

/** A uuid as databases print it. */
export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

const FIRST_UUID = '00000000-0000-0000-0000-000000000000';

/** Every value that a column can hold, if that is known. */
export function labelsOf({ field, options, family }: Location): readonly string[] | undefined {
  const declared = family === 'enum' && field.kind === 'enum' ? field.choices : undefined;
  return options.labels ?? declared?.map(({ value }) => String(value));
}

/** Whether the column is a PostgreSQL domain over an enum. That has an order, but no `=`. */
export function isEnumDomain({ options }: Location): boolean {
  return options.type?.startsWith('enum domain') === true;
}

/** The column in a form that can be compared with its labels. */
export function asLabel(location: Location, stored: SqlFragment): SqlFragment {
  return isEnumDomain(location) ? sql`${stored}::text` : stored;
}

/** The stored values that equal one of the prepared values, if they can be listed. */
export function storedValues(
  location: Location,
  values: readonly string[],
  prepare: (text: string) => string,
): string[] | undefined {
  const { family, scope } = location;
  const labels = labelsOf(location);
  const wanted = new Set(values);
  if (labels) return labels.filter((label) => wanted.has(prepare(label)));
  if (family === 'uuid') return values.filter((value) => UUID.test(value));
  if (family !== 'integer' || !scope.dialect.bigint) return undefined;
  const numbers = values.filter(
    (value) => /^(0|-?[1-9]\d{0,19})$/.test(value) && !isShortYear(location, Number(value)),
  );
  // An unsigned column holds more than a parameter can.
  return numbers.every((value) => BigInt.asIntN(64, BigInt(value)) === BigInt(value)) ? numbers : undefined;
}

/** Whether the column holds one of those values. */
export function isStoredValue(
  location: Location,
  stored: SqlFragment,
  values: readonly string[],
): SqlFragment {
  const { family, scope } = location;
  if (values.length === 0) return raw('FALSE');
  const { bigint } = scope.dialect;
  return isOneOf(asLabel(location, stored), family === 'integer' && bigint ? values.map(bigint) : values);
}

/** Whether the column is a uuid that sorts as its text does. */
export function isOrderedUuid({ family, scope }: Location): boolean {
  return family === 'uuid' && scope.dialect.sortsUuidsAsText === true;
}

/** Whether a uuid starts with this text. */
export function uuidStartsWith(stored: SqlFragment, prefix: string): SqlFragment {
  const rest = FIRST_UUID.slice(prefix.length);
  if (!UUID.test(prefix + rest)) return raw('FALSE');
  return connect('AND', [
    sql`${stored} >= ${prefix + rest}`,
    sql`${stored} <= ${prefix + rest.replaceAll('0', 'f')}`,
  ]);
}
