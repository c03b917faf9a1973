import { checkSchema, refuseSchema } from '../schema/check-schema.js';
import type { Field, Fields, OpenFields, Schema, Shortcut } from '../schema/types.js';
import { analyze } from './analyze.js';
import { shortcutSettings } from './settings.js';

/** What `defineSchema` takes. */
export interface SchemaDefinition<F extends Fields> {
  fields: F;
  shortcuts?: Readonly<Record<string, Shortcut<NoInfer<keyof (F & OpenFields<F>) & string>>>>;
}

function checkShortcutQueries(schema: Schema): void {
  for (const [name, shortcut] of Object.entries(schema.shortcuts)) {
    for (const [value, entry] of Object.entries('values' in shortcut ? shortcut.values : {})) {
      const text = typeof entry === 'string' ? entry : entry.query;
      // What a variable holds is known only when a text is read.
      const problem = analyze(text, shortcutSettings(schema)).query.diagnostics.find(
        ({ code, from }) => code !== 'invalid-value' || text[from] !== '@',
      );
      if (problem)
        refuseSchema(`${name}:${value}`, `stands for a faulty or circular query (${problem.message})`);
    }
  }
}

/** Lists the fields that can be searched. A mistake throws at once and names the field. */
export function defineSchema<F extends Fields>({
  fields,
  shortcuts = {},
}: SchemaDefinition<F>): Schema<F & OpenFields<F>> {
  const schema = { fields, shortcuts } as Schema<F & OpenFields<F>>;
  checkSchema(schema);
  checkShortcutQueries(schema);
  return schema;
}

/** A part of a schema that was left out. */
export interface SchemaFault {
  /** The field's key, dotted if it is nested. For a shortcut, its name, or its name and value as in `is:unread`. */
  key: string;
  /** What `defineSchema` would have thrown. */
  message: string;
}

type Named<T> = readonly [key: string, value: T];
/** Why a list of entries can't stand together. */
type Check<T> = (entries: readonly Named<T>[]) => string | undefined;

function faultOf(definition: SchemaDefinition<Fields>): string | undefined {
  try {
    defineSchema(definition);
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

/**
 * Adds to `kept` those entries that pass the check beside the ones before them, and returns the others. Halving
 * finds a few faults among thousands of fields with a few checks.
 */
function sift<T>(entries: readonly Named<T>[], kept: Named<T>[], check: Check<T>): [Named<T>, string][] {
  const message = entries[0] && check([...kept, ...entries]);
  if (!message) {
    for (const entry of entries) kept.push(entry);
    return [];
  }
  if (entries.length === 1) return entries.map((entry) => [entry, message]);
  const half = entries.length >> 1;
  return [...sift(entries.slice(0, half), kept, check), ...sift(entries.slice(half), kept, check)];
}

const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function soundFields(fields: Fields, parents: readonly string[], faults: SchemaFault[]): Fields {
  const entries = Object.entries(fields).map(([key, field]): Named<Field> => {
    if (field?.kind !== 'nested' || !isObject(field.fields)) return [key, field];
    return [key, { ...field, fields: soundFields(field.fields, [...parents, key], faults) }];
  });
  // Inner fields are checked inside their parents, so that a message has the whole key.
  const nest = (inner: Fields, key: string): Fields => ({ [key]: { kind: 'nested', fields: inner } });
  const check: Check<Field> = (some) =>
    faultOf({ fields: parents.reduceRight(nest, Object.fromEntries(some)) });
  const kept: Named<Field>[] = [];
  for (const [[key], message] of sift(entries, kept, check))
    faults.push({ key: [...parents, key].join('.'), message });
  return Object.fromEntries(kept);
}

/** A shortcut as one entry for each of its values, so that a faulty one doesn't take the others with it. */
function splitShortcut([name, shortcut]: Named<Shortcut>): Named<Named<Shortcut>>[] {
  const values = isObject(shortcut) && 'values' in shortcut ? Object.entries(shortcut.values ?? {}) : [];
  if (values.length === 0) return [[name, [name, shortcut]]];
  return values.map(([value, entry]) => [
    `${name}:${value}`,
    [name, { ...shortcut, values: { [value]: entry } }],
  ]);
}

function joinShortcuts(parts: readonly Named<Named<Shortcut>>[]): Record<string, Shortcut> {
  const joined = new Map<string, Shortcut>();
  for (const [, [name, part]] of parts) {
    const last = joined.get(name);
    const continues = last && 'values' in last && 'values' in part;
    joined.set(name, continues ? { ...last, values: { ...last.values, ...part.values } } : part);
  }
  return Object.fromEntries(joined);
}

function soundShortcuts(
  shortcuts: Schema['shortcuts'],
  fields: Fields,
  faults: SchemaFault[],
): Schema['shortcuts'] {
  const parts = Object.entries(shortcuts).flatMap(splitShortcut);
  const check: Check<Named<Shortcut>> = (some) => faultOf({ fields, shortcuts: joinShortcuts(some) });
  const kept: typeof parts = [];
  let refused = sift(parts, kept, check);
  // A shortcut may use one that is declared after it, so the refused ones are tried until no more pass.
  for (let before = Infinity; refused.length < before;) {
    before = refused.length;
    refused = sift(
      refused.map(([part]) => part),
      kept,
      check,
    );
  }
  for (const [[key], message] of refused) faults.push({ key, message });
  return joinShortcuts(parts.filter((part) => kept.includes(part)));
}

/**
 * As `defineSchema`, for fields that come from a server or from users. It leaves out each faulty field and shortcut
 * instead of throwing, and lists them. Of two that clash, the first is kept.
 */
export function safeDefineSchema({ fields, shortcuts }: SchemaDefinition<Fields>): {
  schema: Schema;
  faults: SchemaFault[];
} {
  const faults: SchemaFault[] = [];
  // With no fields at all there is nothing to keep, and `defineSchema` says so.
  const sound = isObject(fields) ? soundFields(fields, [], faults) : defineSchema({ fields }).fields;
  return {
    schema: defineSchema({ fields: sound, shortcuts: soundShortcuts(shortcuts ?? {}, sound, faults) }),
    faults,
  };
}
