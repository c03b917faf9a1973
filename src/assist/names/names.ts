import type { Span } from '../../query/types.js';
import { resolveKey, type FieldTarget, type Scope } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList } from '../../schema/types.js';
import { nameIn } from '../../schema/values/ids.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Run } from '../../syntax/outline.js';

// The names of ids. Those that loaders gave are kept beside their field, so that all that uses one schema shares them.

/** A field with its key, since one field object may stand under several keys. */
export type Keyed = Pick<FieldTarget, 'key' | 'field'>;

/** What a field's loader has said. */
export interface LoadedNames {
  /** By `entryOf`, oldest first. The name is empty where the id has none. */
  names: Map<string, string>;
  /** The field that last asked, and when it was answered. */
  askedBy?: Field;
  answeredAt?: number;
}

const loaded = new WeakMap<Field, LoadedNames>();
const listed = new WeakMap<Field, { size: number; names: Map<string, string> }>();

/** Each is called when names have arrived. */
export const nameListeners = /* @__PURE__ */ new Set<() => void>();

/** The names that have been loaded for a field. */
export function loadedNamesOf(field: Field): LoadedNames {
  if (!loaded.has(field)) loaded.set(field, { names: new Map() });
  return loaded.get(field) as LoadedNames;
}

/** What a loaded name is kept under. */
export function entryOf({ key, field }: Keyed, id: string): string {
  return `${key}\n${foldOf(field)(id)}`;
}

function listedNames(field: Field): Map<string, string> {
  const own: ValueList = Array.isArray(field.values) ? field.values : [];
  let index = listed.get(field);
  // An app may add to its list after the schema is made.
  if (index?.size !== own.length) {
    listed.set(field, (index = { size: own.length, names: new Map() }));
    for (const option of toOptions([...own, ...(field.kind === 'enum' ? field.choices : [])])) {
      const name = nameIn(field, option);
      if (name) index.names.set(foldOf(field)(option.value), name);
    }
  }
  return index.names;
}

/** The name of an id, if it is listed or has been loaded. */
export function nameOf(keyed: Keyed, id: string): string | undefined {
  const { field } = keyed;
  if (!field) return undefined;
  return (
    listedNames(field).get(foldOf(field)(id)) ??
    (loaded.get(field)?.names.get(entryOf(keyed, id)) || undefined)
  );
}

/**
 * Hands loaded names on to the next schema's fields, since one that is written inline is new on every render.
 * Returns whether there were any.
 */
export function carryNames(last: Scope | undefined, next: Scope | undefined): boolean {
  let hadNames = false;
  for (const target of last && next && last !== next ? next.targets : []) {
    const [from, to] = [resolveKey(last, target.name), target].map((one) => {
      const { field } = (one ?? {}) as Partial<FieldTarget>;
      return field?.kind === 'record' ? field.of : field;
    });
    const known = from && loaded.get(from);
    if (!known || !to || String(from.values) !== String(to.values)) continue;
    if (!loaded.has(to)) loaded.set(to, known);
    hadNames ||= known.names.size > 0;
  }
  return hadNames;
}

/** An id in the text, with what it is called. */
export interface NamedValue extends Span {
  name: string;
}

function collect(run: Run, span: Span, found: NamedValue[]): NamedValue[] {
  for (const { from, to, filter, run: inner } of run.clauses) {
    if (to <= span.from || from >= span.to) continue;
    if (inner) collect(inner, span, found);
    if (filter?.target.type !== 'field') continue;
    const { target, operator, shape, values } = filter;
    // The 8 of `rating:>8` is an amount, whatever a list calls it.
    const isWhole = shape === 'list' && (operator.op === 'match' || operator.op === 'eq');
    for (const value of isWhole || target.field?.kind === 'enum' ? values : []) {
      const name = value.from >= span.from && value.to <= span.to && nameOf(target, value.text);
      if (name) found.push({ from: value.from, to: value.to, name });
    }
  }
  return found;
}

/** The ids in a stretch of the text whose names are known, in order. */
export function namedValues({ outline }: Analysis, span: Span): NamedValue[] {
  return collect(outline, span, []);
}

/** A stretch of the text as it is shown and spoken, with names in place of ids. */
export function withNames(analysis: Analysis, span: Span = { from: 0, to: analysis.text.length }): string {
  return namedValues(analysis, span).reduceRight(
    (text, { from, to, name }) => text.slice(0, from - span.from) + name + text.slice(to - span.from),
    analysis.text.slice(span.from, span.to),
  );
}
