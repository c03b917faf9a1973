import { fold } from './fold.js';
import { fieldAt } from './lookup.js';
import type {
  Field,
  Fields,
  OperatorShortcut,
  Presentation,
  QueryShortcut,
  RecordField,
  Schema,
} from './types.js';

interface Named {
  /** The declared spelling, as it is typed. */
  name: string;
  presentation: Presentation;
}

/** A key that tests a field. */
export interface ResolvedFieldKey extends Named {
  type: 'field';
  /** The key that the query holds. */
  key: string;
  /** The nested fields that a dotted name passes through. */
  parents: readonly string[];
  /** Absent when there is no schema. */
  field: Field | undefined;
  /** Set for a shortcut such as `after`. */
  op?: OperatorShortcut['op'];
  /** For an open key such as `tags.region`, the record that it is in. */
  record?: ResolvedRecordKey;
}

/** The key of a record as a whole. */
export type ResolvedRecordKey = ResolvedFieldKey & { field: RecordField };

export interface ResolvedShortcutKey extends Named {
  type: 'shortcut';
  values: QueryShortcut['values'];
}

export interface ResolvedSortKey extends Named {
  type: 'sort';
  sortable: readonly ResolvedFieldKey[];
  /** The records whose every name is sortable. */
  records: readonly ResolvedRecordKey[];
}

/** What a typed key stands for. */
export type ResolvedKey = ResolvedFieldKey | ResolvedShortcutKey | ResolvedSortKey;

/** The keys that can be typed at the top of a query, or inside one nested field. */
export interface Scope {
  /** In the order of declaration. */
  targets: readonly ResolvedKey[];
  /** By folded name or alias. */
  byName: ReadonlyMap<string, ResolvedKey>;
  sigils: readonly { sigil: string; target: ResolvedFieldKey }[];
  hasFlags: boolean;
  /** Each record by its folded name or alias, the longest first. */
  records: readonly (readonly [name: string, target: ResolvedRecordKey])[];
}

type DeclaredKey = readonly [target: ResolvedKey, names: readonly string[]];

/** A key's name and its aliases. */
export function namesOf(name: string, { aliases = [] }: Presentation): string[] {
  return [name, ...aliases];
}

function fieldKeys(fields: Fields, parents: string[] = [], prefixes = ['']): [ResolvedFieldKey, string[]][] {
  return Object.entries(fields).flatMap(([key, field]) => {
    const names = prefixes.flatMap((prefix) => namesOf(key, field).map((name) => prefix + name));
    const name = [...parents, key].join('.');
    const entry: [ResolvedFieldKey, string[]] = [
      { type: 'field', name, presentation: field, key, parents, field },
      names,
    ];
    if (field.kind !== 'nested') return [entry];
    const innerPrefixes = names.map((outer) => `${outer}.`);
    return [entry, ...fieldKeys(field.fields, [...parents, key], innerPrefixes)];
  });
}

function shortcutKeys({ fields, shortcuts }: Schema): DeclaredKey[] {
  return Object.entries(shortcuts).map(([name, shortcut]) => {
    const named = { name, presentation: shortcut };
    const target: ResolvedKey =
      'values' in shortcut
        ? { ...named, type: 'shortcut', values: shortcut.values }
        : {
            ...named,
            type: 'field',
            key: shortcut.key,
            parents: [],
            field: fieldAt(fields, shortcut.key),
            op: shortcut.op,
          };
    return [target, namesOf(name, shortcut)];
  });
}

function buildScope(keys: readonly DeclaredKey[]): Scope {
  const byName = new Map<string, ResolvedKey>();
  for (const [target, names] of keys) {
    // A field declared as `a.b` wins over the `b` of a nested `a`, and anything declared wins over `sort`.
    const yields = target.type === 'sort' || (target.type === 'field' && target.parents.length > 0);
    for (const name of names.map(fold)) if (!yields || !byName.has(name)) byName.set(name, target);
  }
  const targets = keys.map(([target]) => target).filter((target) => byName.get(fold(target.name)) === target);
  const sigils = targets.flatMap((target) =>
    target.type === 'field' && !target.op && target.field?.kind === 'keyword' && target.field.sigil
      ? [{ sigil: target.field.sigil, target }]
      : [],
  );
  sigils.sort((first, second) => second.sigil.length - first.sigil.length);
  const records = [...byName].filter((entry): entry is [string, ResolvedRecordKey] => isRecordKey(entry[1]));
  records.sort(([first], [second]) => second.length - first.length);
  return { targets, byName, sigils, hasFlags: targets.some(isFlag), records };
}

/** Whether a key is a record's own, with no name after it. */
export function isRecordKey(target: ResolvedKey | undefined): target is ResolvedRecordKey {
  return target?.type === 'field' && target.field?.kind === 'record';
}

/** Whether the key alone means true. */
export function isFlag(target: ResolvedKey): target is ResolvedFieldKey {
  return (
    target.type === 'field' && !target.op && target.field?.kind === 'boolean' && target.field.bare === true
  );
}

/** A function that works its result out once for each schema, field or scope. */
export function cached<Owner extends object, Result>(
  make: (owner: Owner) => Result,
): (owner: Owner) => Result {
  const results = new WeakMap<Owner, Result>();
  return (owner) => {
    let result = results.get(owner);
    if (result === undefined && !results.has(owner)) results.set(owner, (result = make(owner)));
    return result as Result;
  };
}

/** The keys at the top of a query. */
export const scopeOf: (schema: Schema) => Scope = /* @__PURE__ */ cached((schema: Schema) => {
  const fields = fieldKeys(schema.fields);
  const outermost = fields.map(([target]) => target).filter(({ parents }) => !parents[0]);
  const sortable = outermost.filter(({ field }) => field?.sortable);
  const records = outermost.filter(isRecordKey).filter(({ field }) => field.of.sortable);
  const sort: DeclaredKey[] =
    (sortable[0] ?? records[0])
      ? [[{ type: 'sort', name: 'sort', presentation: {}, sortable, records }, ['sort']]]
      : [];
  return buildScope([...fields, ...shortcutKeys(schema), ...sort]);
});

/** The keys inside a nested field's braces. */
export const nestedScope: (fields: Fields) => Scope = /* @__PURE__ */ cached((fields: Fields) =>
  buildScope(fieldKeys(fields)),
);

/** The record that a typed key starts with, and the name after its dot, which may be empty. */
export function splitOpenKey(
  scope: Scope,
  typed: string,
): [record: ResolvedRecordKey, name: string] | undefined {
  const found = scope.records.find(([prefix]) => fold(typed).startsWith(`${prefix}.`));
  // Folding can change a text's length, but not its dots.
  return found && [found[1], typed.split('.').slice(found[0].split('.').length).join('.')];
}

/** The key of one name in a record. */
export function keyInRecord(record: ResolvedRecordKey, name: string): ResolvedFieldKey {
  const { key, field } = record;
  return {
    ...record,
    name: `${record.name}.${name}`,
    key: `${key}.${name}`,
    field: field.of,
    // A name is shown as it is typed, since its case and its dots count.
    presentation: { label: field.label ? `${field.label} ${name}` : `${key}.${name}` },
    record,
  };
}

function resolveOpenKey(scope: Scope, typed: string): ResolvedKey | undefined {
  const [first, rest] = splitOpenKey(scope, typed) ?? [];
  if (!first) return undefined;
  // Behind an alias may be a declared key, or another record: `t.count` for `tags.count`.
  const declared = `${first.name}.${rest}`;
  const [record, name] = splitOpenKey(scope, declared) ?? [];
  return scope.byName.get(fold(declared)) ?? (record && name ? keyInRecord(record, name) : undefined);
}

/** What a typed name stands for. With no scope there is no schema, and every name is a field. */
export function resolveKey(scope: Scope | undefined, name: string): ResolvedKey | undefined {
  if (scope) return scope.byName.get(name) ?? scope.byName.get(fold(name)) ?? resolveOpenKey(scope, name);
  return { type: 'field', name, presentation: {}, key: name, parents: [], field: undefined };
}
