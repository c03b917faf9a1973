// The settings that the back ends which return objects, MongoDB's and Prisma's, have in common.
import type { FieldShape, Span, TestOf, TextNode, ValueOf } from '../query/types.js';
import type { Fields } from '../schema/types.js';
import { misspeltKey, type ResolvedField } from './scope.js';

type ValueShape<F extends FieldShape> = F extends { of: infer Inner extends FieldShape } ? Inner : F;

/** Where a field is in the database, and how it is stored. */
export interface StoredField<F extends FieldShape = FieldShape> {
  /** Its name there, dotted if it is inside something else. By default the field's `path`, or else its key. */
  name?: string;
  /**
   * The stored value is already in the form it is compared in (see `foldText`), so a plain index serves it. A
   * string names a second field that holds such a copy.
   */
  normalized?: boolean | string;
  /** The name of another stored field to sort by. */
  sortBy?: string;
  /**
   * Turns the value of an equality or a range into the stored one, which is compared as it is. `undefined` says
   * that no row can have it. Other tests on text are refused, unless `where` writes them.
   */
  toStored?(value: ValueOf<ValueShape<F>>): unknown;
  /** Writes the filter for a clause on this field, or for free text in it. `undefined` keeps the standard one. */
  where?(
    node: (Span & { type: 'filter'; key: string } & TestOf<ValueShape<F>>) | TextNode,
    context: { name: string; recordName: string | undefined },
  ): object | undefined;
}

/** A field with its settings in their long form. */
export interface LocatedField<Settings extends StoredField = StoredField> extends ResolvedField {
  settings: Partial<Settings>;
  name: string;
  /** The name of the normalized copy, if there is one. */
  comparedName: string;
}

/** Finds a field in the database. For an open key, the names are those of its record. */
export function locateField<Settings extends StoredField>(
  target: ResolvedField<string | Settings>,
): LocatedField<Settings> {
  const given = target.settings;
  const settings = (typeof given === 'string' ? { name: given } : (given ?? {})) as Partial<Settings>;
  const { key, field } = target.record ?? target;
  const name = settings.name ?? (typeof field.path === 'string' ? field.path : key);
  const comparedName = typeof settings.normalized === 'string' ? settings.normalized : name;
  return { ...target, settings, name, comparedName };
}

/** Runs a field's `where`. `name` is where the field is, seen from the filter that is being written. */
export function hookedFilter(
  { fullKey, settings, record }: LocatedField,
  node: Parameters<NonNullable<StoredField['where']>>[0],
  name: string,
): object | undefined {
  const filter = settings.where?.(node, { name, recordName: record?.name }) ?? undefined;
  if (filter === undefined || (typeof filter === 'object' && !(filter instanceof Promise))) return filter;
  throw new TypeError(`The \`where\` of "${fullKey}" must return a filter object or undefined`);
}

/** For each setting, what it accepts: types as `typeof` names them, or in `oneOf` the very values. */
export type SettingTypes = Readonly<Record<string, readonly string[] | { oneOf: readonly string[] }>>;

/** The settings of a `StoredField`. */
export const STORED_SETTINGS: SettingTypes = {
  name: ['string'],
  normalized: ['boolean', 'string'],
  sortBy: ['string'],
  toStored: ['function'],
  where: ['function'],
  fields: ['object'],
};

/** Throws a `TypeError` for a mistake in `fields`, which would otherwise search the wrong place. */
export function checkSettings(
  fields: Fields,
  given: object | undefined,
  known: SettingTypes,
  takesNames = false,
): void {
  if (!given) return;
  const stray = misspeltKey(given, fields);
  if (stray !== undefined) {
    const advice = 'If it is no typo, give each key of the schema an entry, such as {}';
    throw new TypeError(`"${stray}" is in \`fields\` but not in the schema. ${advice}`);
  }
  for (const [key, entry = {}] of Object.entries(given) as [string, unknown][]) {
    const field = Object.hasOwn(fields, key) ? fields[key] : undefined;
    const settings = takesNames && typeof entry === 'string' ? { name: entry } : entry;
    if (typeof settings !== 'object' || settings === null) {
      throw new TypeError(
        `"${key}" in \`fields\` must be ${takesNames ? 'a name or an object' : 'an object'}`,
      );
    }
    for (const [name, value] of Object.entries(settings)) {
      const accepted = Object.hasOwn(known, name) ? known[name] : undefined;
      if (!accepted) {
        const names = Object.keys(known).join(', ');
        throw new TypeError(`"${key}" in \`fields\` has "${name}", which is not one of ${names}`);
      }
      const [options, found] = 'oneOf' in accepted ? [accepted.oneOf, value] : [accepted, typeof value];
      if (value !== undefined && (value === '' || !options.includes(found))) {
        throw new TypeError(`The \`${name}\` of "${key}" must be ${options.join(' or ')}, and not empty`);
      }
    }
    if (field?.kind === 'nested')
      checkSettings(field.fields, (settings as { fields?: object }).fields, known, takesNames);
  }
}

/** Throws for a `where` among the options. An app that gives one believes that it limits the rows. */
export function assertNoScope(options: object, combined: string): void {
  if (!('where' in options) || options.where === 'all') return;
  throw new TypeError(`There is no option \`where\`. Add your own condition with ${combined}`);
}
