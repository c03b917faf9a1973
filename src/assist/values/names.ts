// The names of ids: those that a field lists, and those that a `ValueStore` has loaded.

import type { Span } from '../../query/types.js';
import type { ResolvedFieldKey } from '../../schema/keys.js';
import { foldOf } from '../../schema/kinds.js';
import { toOptions } from '../../schema/lookup.js';
import type { Field, ValueList } from '../../schema/types.js';
import { nameIn } from '../../schema/values/listed.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { ClauseList } from '../../syntax/outline.js';

/** A field with its key, since one field object may stand under several keys. */
export type KeyedField = Pick<ResolvedFieldKey, 'key' | 'field'>;

/** Gives the name of an id that its field doesn't list. */
export type Names = (id: string, of: { key: string; field: Field }) => string | undefined;

/** An id in the text, with what it is called. */
export interface NamedValue extends Span {
  name: string;
}

const listIndexes = new WeakMap<Field, { size: number; names: Map<string, string> }>();

function listedNames(field: Field): Map<string, string> {
  const own: ValueList = Array.isArray(field.values) ? field.values : [];
  let index = listIndexes.get(field);
  // An app may add to its list after the schema is made.
  if (index?.size !== own.length) {
    listIndexes.set(field, (index = { size: own.length, names: new Map() }));
    for (const option of toOptions([...own, ...(field.kind === 'enum' ? field.choices : [])])) {
      const name = nameIn(field, option);
      if (name) index.names.set(foldOf(field)(option.value), name);
    }
  }
  return index.names;
}

/** The name of an id, if its field lists it or `names` has it. */
export function nameOf({ key, field }: KeyedField, id: string, names: Names | undefined): string | undefined {
  return field && (listedNames(field).get(foldOf(field)(id)) ?? names?.(id, { key, field }));
}

/** The ids in a stretch of the text whose names are known, in order. */
export function namedValues({ outline }: Analysis, names: Names | undefined, span: Span): NamedValue[] {
  const found: NamedValue[] = [];
  function collect(run: ClauseList): void {
    for (const { from, to, filter, run: inner } of run.clauses) {
      if (to <= span.from || from >= span.to) continue;
      if (inner) collect(inner);
      if (filter?.target.type !== 'field') continue;
      const { target, operator, shape, values } = filter;
      // The 8 of `rating:>8` is an amount, whatever a list calls it.
      const isWhole = shape === 'list' && (operator.op === 'match' || operator.op === 'eq');
      for (const value of isWhole || target.field?.kind === 'enum' ? values : []) {
        const name = value.from >= span.from && value.to <= span.to && nameOf(target, value.text, names);
        if (name) found.push({ from: value.from, to: value.to, name });
      }
    }
  }
  collect(outline);
  return found;
}

/** A stretch of the text as it is shown and spoken, with names in place of ids. */
export function withNames(
  analysis: Analysis,
  names: Names | undefined,
  span: Span = { from: 0, to: analysis.text.length },
): string {
  const { text } = analysis;
  const named = namedValues(analysis, names, span);
  const pieces = named.map(
    ({ from, name }, index) => text.slice(named[index - 1]?.to ?? span.from, from) + name,
  );
  return pieces.join('') + text.slice(named.at(-1)?.to ?? span.from, span.to);
}
