// Where each field of a schema is in an index, and what its type there can hold.
import { holdsNumbers, ignoresAccents, isCaseSensitive, isTextual } from '../../schema/kinds.js';
import type { Field, Fields } from '../../schema/types.js';
import type { CheckOptions } from '../check-query.js';
import { isLoose } from '../loose-letters.js';
import { refuse } from '../../query/error.js';
import { itemScope, resolveField, type FieldScope, type ResolvedField } from '../scope.js';
import { checkSettings, type SettingTypes } from '../stored-field.js';
import { isDayFormat } from './properties.js';
import type { DslClause, FreeTextOptions, IndexField, IndexFields, IndexLayout } from './types.js';

/** The fields of the document, or of one nested field's items, and where they are in the index. */
export interface IndexScope extends FieldScope<IndexedField['settings']> {
  /** Empty, or the enclosing field's full name and a dot. */
  prefix: string;
  normalized: boolean;
  analyzed: boolean;
  freeText: FreeTextOptions;
  /** What a user's query is checked against. */
  check: CheckOptions;
  maxResultWindow: number;
  /** Where this scope also has the app's `extraFields`, the scope without them, which users' queries are read in. */
  forUsers?: IndexScope;
  /** The app's `where`, once it is a clause. */
  where?: DslClause | 'all' | undefined;
}

/** A field of the schema with its full names in the index. */
export interface IndexedField extends ResolvedField {
  settings: IndexField & { fields?: IndexFields };
  name: string;
  /** Holds the whole value, as it was given. */
  keyword: string | undefined;
  /** Holds the whole value in lower case. */
  normalized: string | undefined;
  /** Holds the whole value in lower case and without accents. For a `loose` field, that is `normalized`. */
  loose: string | undefined;
  /** Nothing says that the index has `loose`, since it need not be one that `toMapping` made. */
  mayLackLoose: boolean;
  ignoresCase: boolean;
  /** `name` holds analysed words. */
  hasWords: boolean;
  /** Text is found by its words. */
  analyzed: boolean;
}

const SETTINGS: Record<keyof IndexField | 'fields', SettingTypes[string]> = {
  name: ['string'],
  keyword: ['string', 'boolean'],
  normalized: ['string', 'boolean'],
  loose: ['string', 'boolean'],
  analyzed: ['boolean'],
  ignoreAbove: ['number'],
  boost: ['number'],
  completion: ['string'],
  object: ['boolean'],
  optional: ['boolean'],
  scoreMode: { oneOf: ['avg', 'max', 'min', 'sum', 'none'] },
  mapping: ['object'],
  clause: ['function'],
  fields: ['object'],
};

/** Stands for any name of a record, in the names of its fields: `tags.*.keyword`. */
export const ANY_NAME = '*';

function checkFreeText(options: FreeTextOptions = {}): FreeTextOptions {
  const { prefix = false, fuzziness = 0, ...others } = options;
  const isValid =
    typeof options === 'object' && typeof prefix === 'boolean' && ['AUTO', 0, 1, 2].includes(fuzziness);
  if (isValid && Object.keys(others).length === 0) return { prefix, fuzziness };
  throw new TypeError("`freeText` takes `prefix` (true or false) and `fuzziness` ('AUTO', 0, 1 or 2)");
}

/** The scope of a whole document. */
export function rootScope<F extends Fields>(options: IndexLayout<F>): IndexScope {
  if (!options?.schema?.fields) throw new TypeError('Expected options with a `schema`');
  const { fields } = options.schema;
  checkSettings(fields, options.fields, SETTINGS);
  return {
    fields,
    settings: options.fields as IndexFields | undefined,
    check: { schema: options.schema, lenient: options.lenient, limits: options.limits },
    maxResultWindow: options.maxResultWindow ?? 10_000,
    prefix: '',
    normalized: options.normalized ?? false,
    analyzed: options.analyzed ?? true,
    freeText: checkFreeText(options.freeText),
  };
}

/** The scope of a nested field's items. */
export function innerScope(scope: IndexScope, target: IndexedField): IndexScope {
  return {
    ...scope,
    ...itemScope(target, target.settings.fields),
    prefix: `${target.name}.`,
    forUsers: undefined,
  };
}

/** Puts a record's name in the place of the last `*`. */
function withName(pattern: string, record: IndexedField['record']): string {
  if (!record) return pattern;
  const place = pattern.lastIndexOf(ANY_NAME);
  if (place < 0) throw new TypeError(`"${pattern}" needs a * where the names of "${record.key}" go`);
  return pattern.slice(0, place) + record.name + pattern.slice(place + 1);
}

/** Whether a search of the field ignores accents, or it sorts as text, where an accent mustn't put a name last. */
function needsLoose(field: Field): boolean {
  if (field.kind === 'enum') return field.sortable === true && !field.ordered && !holdsNumbers(field);
  if (!isTextual(field)) return false;
  return field.sortable === true || ignoresAccents(field, field.searched ? 'free-text' : 'part');
}

/** Finds a field in the index. With `kinds`, a field of any other kind is refused. */
export function indexedField(scope: IndexScope, key: string, kinds?: readonly Field['kind'][]): IndexedField {
  const resolved = resolveField(scope, key);
  const { field, record, settings = {} } = resolved;
  if (kinds && !kinds.includes(field.kind)) {
    refuse('invalid-operator', `"${key}" is of kind ${field.kind}, not ${kinds.join(' or ')}`);
  }
  const { path } = record?.field ?? field;
  const declared = settings.name ?? (typeof path === 'string' ? path : (record?.key ?? key));
  const name = record ? `${declared}.${ANY_NAME}` : declared;
  const ignoresCase = isTextual(field) && !isCaseSensitive(field);
  const keyword = settings.keyword ?? (field.kind === 'text' ? `${name}.keyword` : name);
  const isFoldable = ignoresCase || (field.kind === 'enum' && !holdsNumbers(field));
  const normalized = isFoldable && (settings.normalized ?? (scope.normalized && `${name}.normalized`));
  const known = (isLoose(field) && normalized) || settings.loose;
  const loose = known ?? (needsLoose(field) && (keyword || normalized) && `${name}.loose`);
  const inFull = (relative: string): string => scope.prefix + withName(relative, record);
  const subfields = [keyword, normalized, loose].flatMap((each) =>
    each && each.startsWith(`${name}.`) ? each : [],
  );
  // The typed name `a.keyword` is also that of the subfield of `a`, which must not answer for it.
  const namesSubfield = subfields.some((subfield) => record?.name.endsWith(subfield.slice(name.length)));
  const hasWords = !namesSubfield && (field.kind === 'text' || (keyword !== name && !!settings.ignoreAbove));
  const isShadowed = namesSubfield && keyword === name;
  const folded = normalized || (isShadowed && loose);
  return {
    ...resolved,
    settings,
    name: inFull(name),
    keyword: keyword && !isShadowed ? inFull(keyword) : undefined,
    normalized: folded ? inFull(folded) : undefined,
    loose: loose ? inFull(loose) : undefined,
    mayLackLoose: !known,
    ignoresCase,
    hasWords,
    // The standard analyser drops case.
    analyzed: hasWords && field.kind === 'text' && (settings.analyzed ?? (scope.analyzed && ignoresCase)),
  };
}

/** As `indexedField`, for the parts of a request that read `*` and `^` in a field's name as a pattern and a weight. */
export function literalField(scope: IndexScope, key: string, kinds?: readonly Field['kind'][]): IndexedField {
  const target = indexedField(scope, key, kinds);
  if (/[*^]/.test(target.record?.name ?? '')) refuse('invalid-value', `"${key}" has a * or a ^ in its name`);
  return target;
}

/** The field that holds the whole value, for sorting and aggregating. */
export function wholeValueField(target: IndexedField): string {
  return (
    target.keyword ?? target.normalized ?? refuse('invalid-operator', `"${target.key}" has no keyword field`)
  );
}

/** The largest long that JavaScript can write. It prints 2⁶³ − 1 as a number past it. */
export const LARGEST_LONG = 2 ** 63 - 1024;

/** The same for an unsigned long. */
export const LARGEST_UNSIGNED_LONG = 2 ** 64 - 2048;

const LARGEST_FLOAT = 3.4028234e38;

/** What each narrow type holds. A cluster answers a query for anything else with an error. Dates are milliseconds. */
export const LIMITS: Readonly<Record<string, { min: number; max: number } | undefined>> = {
  byte: { min: -(2 ** 7), max: 2 ** 7 - 1 },
  short: { min: -(2 ** 15), max: 2 ** 15 - 1 },
  integer: { min: -(2 ** 31), max: 2 ** 31 - 1 },
  long: { min: -LARGEST_LONG, max: LARGEST_LONG },
  unsigned_long: { min: 0, max: LARGEST_UNSIGNED_LONG },
  half_float: { min: -65504, max: 65504 },
  float: { min: -LARGEST_FLOAT, max: LARGEST_FLOAT },
  date_nanos: { min: 0, max: Date.UTC(2262, 3, 11, 23, 47, 16, 853) },
};

/** The type that `toMapping` gives a field's whole value. */
export function standardType(field: Field): 'keyword' | 'long' | 'double' | 'ip' | 'date' | 'boolean' {
  if (field.kind === 'number') return field.integer ? 'long' : 'double';
  if (field.kind === 'enum' && holdsNumbers(field)) {
    return field.choices.every(({ value }) => Number.isSafeInteger(value)) ? 'long' : 'double';
  }
  const { kind } = field;
  return kind === 'ip' || kind === 'date' || kind === 'boolean' ? kind : 'keyword';
}

/** The type of a field's whole value in the index. */
export function indexedType({ field, settings }: IndexedField): string {
  const declared = settings.mapping?.type;
  return typeof declared === 'string' && !isTextual(field) ? declared : standardType(field);
}

/** Whether a field holds days, which the index keeps as their midnight in UTC. */
export function holdsDays({ field, settings }: IndexedField): boolean {
  return field.kind === 'date' && isDayFormat(settings.mapping?.format);
}
