import { field } from '../field.js';
import type { Field, FieldOptions, Fields, Schema, ValueLoader } from '../types.js';
import { guessKind, numberConverter, type Guess, type GuessSettings } from './infer-kind.js';
import { nameColumns, type Naming } from './infer-names.js';
import { itemsOf, pathReader, type Reader } from './paths.js';
import { toText, type DecimalMark } from './values.js';
import { Sample } from './sample.js';
import { isWrapped, unwrap } from './wrapped.js';

/** What `inferSchema` can be told. */
export interface InferOptions {
  /** A text column with at most this many distinct values lists them as suggestions. 50 by default. */
  maxValues?: number;
  /** Decides a column of dates like `03/04/2024` in which no date shows the order. Without it, that is text. */
  dateOrder?: 'mdy' | 'dmy';
  /** Decides a column of numbers like `1.500` in which no number shows the mark. Without it, the other columns do. */
  decimalMark?: '.' | ',';
  /** The `loose` of every text and keyword field. */
  loose?: boolean;
  /** Loads the suggestions in place of each fixed list. With `valuesFrom(rows)`, their counts follow the query. */
  values?: ValueLoader;
}

/** What the rows hold under one property. */
interface Column {
  /** The property names that lead to it. None for rows that are plain values themselves. */
  names: readonly string[];
  sample: Sample;
  objects: Set<object>;
  many: boolean;
}

interface Survey extends GuessSettings {
  /** Objects keyed by ids would otherwise give a field for each id. */
  columnsLeft: number;
  values: ValueLoader | undefined;
  loose: boolean | undefined;
  /** The decimal marks that the columns so far have shown. */
  marks: Set<DecimalMark>;
}

const MAX_COLUMNS = 1000;
const MAX_DEPTH = 4;

/** What a function gives, or nothing if a getter or a proxy in the rows throws. There is nothing to learn from that. */
function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

function isRecord(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  return attempt(() => !(value instanceof Date) && !ArrayBuffer.isView(value)) ?? false;
}

function emptyColumn(names: readonly string[], { maxValues }: Survey): Column {
  return { names, sample: new Sample(maxValues), objects: new Set(), many: false };
}

function recordItem(column: Column, item: unknown): void {
  if (isRecord(item) && !isWrapped(item)) return void column.objects.add(item);
  const plain = isRecord(item) ? unwrap(item) : item;
  const isPresent =
    plain instanceof Date
      ? !Number.isNaN(+plain)
      : typeof plain === 'number'
        ? !Number.isNaN(plain)
        : toText(plain) !== undefined;
  if (isPresent) column.sample.add(plain);
}

function record(column: Column, value: unknown): void {
  if (!Array.isArray(value) && !(value instanceof Set)) return recordItem(column, value);
  column.many = true;
  for (const item of new Set(value)) recordItem(column, item);
}

function propertiesOf(rows: Iterable<object>, prefix: readonly string[], survey: Survey): Column[] {
  const columns = new Map<string, Column>();
  for (const row of rows) {
    for (const name of attempt(() => Object.keys(row)) ?? []) {
      try {
        const value: unknown = row[name as keyof object];
        if (typeof value === 'function') continue;
        let column = columns.get(name);
        if (!column && survey.columnsLeft-- > 0)
          columns.set(name, (column = emptyColumn([...prefix, name], survey)));
        if (column) record(column, value);
      } catch {
        // As in `attempt`, whose call would cost too much for each cell.
      }
    }
  }
  return [...columns.values()];
}

/** Finds the columns of objects. The properties of a single inner object become columns with dotted names. */
function columnsOf(levels: readonly Set<object>[], prefix: readonly string[], survey: Survey): Column[] {
  return propertiesOf(levels.at(-1) ?? [], prefix, survey).flatMap((column) => {
    if (column.objects.size === 0) return column;
    // A link back to a parent, or across to a sibling, has nothing new in it.
    const unseen = [...column.objects].filter(
      (item) => !Array.isArray(item) && !levels.some((level) => level.has(item)),
    );
    const objects = new Set(levels.length < MAX_DEPTH ? unseen : []);
    const plain = column.sample.counts.size > 0 ? [{ ...column, objects: new Set<object>() }] : [];
    if (objects.size === 0) return plain;
    if (column.many) return { ...column, objects };
    return [...plain, ...columnsOf([...levels, objects], column.names, survey)];
  });
}

function pathOf({ names, many }: Column, convert?: Reader): string | Reader {
  const isSpellable = names.length === 1 || (names.length > 1 && !names.some((name) => name.includes('.')));
  if (isSpellable && !convert) return names.join('.');
  const steps = names.map(pathReader);
  const read: Reader = (row) => steps.reduce((value, step) => step(value), row);
  if (!convert) return read;
  return many ? (row) => itemsOf(read(row)).map(convert) : (row) => convert(read(row));
}

function fieldOf(
  column: Column,
  { key, ...presentation }: Naming & Pick<FieldOptions, 'strays'>,
  guess: Guess | undefined,
  levels: readonly Set<object>[],
  survey: Survey,
): Field {
  const { sample, objects, many } = column;
  const located = (path: string | Reader): object => ({
    ...presentation,
    ...(path !== key && { path }),
    ...(many && { many }),
  });
  if (!guess) {
    const inner = [...levels, objects];
    return field.nested(fieldsOf(columnsOf(inner, [], survey), inner, survey), located(pathOf(column)));
  }
  const { kind, mark, convert: given, unit, values, searched } = guess;
  const convert =
    kind === 'number' ? numberConverter(sample.counts, key, mark ?? survey.decimalMark, survey.marks) : given;
  return field[kind]({
    ...located(pathOf(column, convert)),
    ...(unit && { unit }),
    ...(searched !== undefined && { searched }),
    ...(survey.loose !== undefined && (kind === 'text' || kind === 'keyword') && { loose: survey.loose }),
    ...(values && { values: survey.values ?? values }),
    ...(!many && levels.length === 1 && { sortable: true }),
  });
}

/** A column of objects has no guess: it is a nested field. */
function guessOf({ sample, names, objects, many }: Column, survey: Survey): Guess | undefined {
  const guess = objects.size > 0 ? undefined : guessKind(sample.counts, names.at(-1) ?? '', many, survey);
  if (guess?.mark) survey.marks.add(guess.mark);
  return guess;
}

function fieldsOf(columns: readonly Column[], levels: readonly Set<object>[], survey: Survey): Fields {
  // All are guessed first, since one column's decimal mark can decide another's.
  const guesses = columns.map((column) => guessOf(column, survey));
  const own = columns.map((column, index) => ({
    // Rows that are plain values have no name for them.
    names: column.names.length > 0 ? column.names : ['value'],
    column,
    guess: guesses[index],
  }));
  const beside = own.flatMap(({ names, column, guess }) =>
    guess?.strays ? { names: [...names, 'text'], column, guess: guess.strays.guess } : [],
  );
  const named = nameColumns([...own, ...beside]);
  const keys = new Map(named.map(([{ guess }, { key }]) => [guess, key]));
  // `fromEntries` defines each key, so a column named `__proto__` is a field like any other.
  return Object.fromEntries(
    named.map(([{ column, guess }, naming]) => {
      const strays = guess?.strays && { key: keys.get(guess.strays.guess) ?? '', values: guess.strays.texts };
      return [naming.key, fieldOf(column, { ...naming, ...(strays && { strays }) }, guess, levels, survey)];
    }),
  );
}

function fieldsIn(rows: readonly unknown[], survey: Survey): Fields {
  const levels = [new Set(rows.filter(isRecord))];
  const columns = columnsOf(levels, [], survey);
  if (columns.length > 0) return fieldsOf(columns, levels, survey);

  // A list of strings or numbers has one field, which is the row itself.
  const column = emptyColumn([], survey);
  for (const row of rows) if (!isRecord(row)) attempt(() => record(column, row));
  return column.sample.counts.size > 0 ? fieldsOf([column], levels, survey) : {};
}

/** A loader that is given the schema where a request lacks it. It keeps the form that `valuesFrom` has for many rows. */
function withSchema(loader: ValueLoader, schemaOf: () => Schema): ValueLoader {
  const load: ValueLoader = (request) => loader({ ...request, schema: request.schema ?? schemaOf() });
  return Object.defineProperty(load, 'inSlices', { get: (): unknown => Reflect.get(loader, 'inSlices') });
}

/**
 * Makes a schema from the rows themselves, so that a bar over an array needs no configuration. It reads every
 * row: call it once for a data set, not on each render.
 */
export function inferSchema(rows: readonly unknown[], options: InferOptions = {}): Schema {
  const { values } = options;
  const survey: Survey = {
    maxValues: options.maxValues ?? 50,
    dateOrder: options.dateOrder,
    decimalMark: options.decimalMark,
    loose: options.loose,
    marks: new Set(),
    columnsLeft: MAX_COLUMNS,
    values: values && withSchema(values, () => schema),
  };
  const schema: Schema = { fields: fieldsIn(rows, survey), shortcuts: {} };
  return schema;
}
