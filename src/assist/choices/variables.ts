import type { Node } from '../../query/types.js';
import type { ResolvedFieldKey, ResolvedKey } from '../../schema/keys.js';
import type { ValueList, ValueOption } from '../../schema/types.js';
import { COLON } from '../../../grammar/operators.js';
import type { Clause } from '../../syntax/outline.js';
import { bareAtom, variableIn } from '../../syntax/reading/atoms.js';
import { readTest } from '../../syntax/reading/condition.js';
import { Reader } from '../../syntax/reading/reader.js';
import type { Settings } from '../../syntax/settings.js';
import { SAME_MOMENT } from '../next-settings.js';
import { nameOf, type Names } from '../values/names.js';
import { matchOptions } from './options.js';

/** What `key:@me` means, or null if the variable doesn't suit the field. */
export function readVariable(target: ResolvedFieldKey, source: string, settings: Settings): Node | null {
  const reader = new Reader(source, settings);
  const span = { from: 0, to: source.length };
  return readTest(reader, target, COLON, bareAtom(reader, span), span);
}

/** Tells one set of variables from another. A moment counts by its minute, as an inline one is new on every render. */
export function variablesKey({ variables }: Pick<Settings, 'variables'>): string {
  return JSON.stringify(
    Object.entries(variables ?? {}).map(([name, value]) => [
      name,
      value instanceof Date ? Math.floor(+value / SAME_MOMENT) : value,
    ]),
  );
}

/** The variables in some clauses, as they are typed. */
export function variablesIn(clauses: readonly Clause[], text: string, settings: Settings): string[] {
  return clauses.flatMap(({ filter, run, bodyFrom }) => {
    if (run) return variablesIn(run.clauses, text, settings);
    const sources = (filter?.values ?? []).map(({ from, to }) =>
      text.slice(filter?.form === 'sigil' ? bodyFrom : from, to),
    );
    return sources.filter((source) => variableIn(source, settings));
  });
}

function optionIn(values: ValueList, value: string): ValueOption | undefined {
  const [match] = matchOptions(values, value, 'close', 1).best;
  return match?.rank === 0 ? match.option : undefined;
}

/** Whether a variable is known to be one of a field's values. */
function belongsTo({ field }: ResolvedFieldKey, value: string, known: ValueList = []): boolean {
  const listed = field?.kind === 'enum' ? field.choices : Array.isArray(field?.values) ? field.values : known;
  return field?.ids === true || optionIn(listed, value) !== undefined;
}

/**
 * The variables to suggest for a key, among its `known` values. After an `@` they are all that the field accepts.
 * Before one, `{ me: 42 }` is not offered as a size or a title just because it could be read as one.
 */
export function variableOptions(
  target: ResolvedKey,
  settings: Settings,
  known: ValueList,
  typed: string,
  names?: Names,
): ValueOption[] {
  if (target.type !== 'field') return [];
  const { field } = target;
  return Object.entries(settings.variables ?? {}).flatMap(([name, given]) => {
    const [source, value] = [`@${name}`, String(given)];
    const suits = (one: ResolvedFieldKey): boolean => readVariable(one, source, settings) !== null;
    const isAnothers = (one: ResolvedKey): boolean =>
      one.type === 'field' && belongsTo(one, value) && suits(one);
    const isOpen = !field?.values && field?.kind !== 'text' && !(field && 'unit' in field);
    const isAlike = field?.kind === 'date' ? typeof given !== 'number' : !(given instanceof Date);
    const fits =
      typed.startsWith('@') ||
      (isAlike && (belongsTo(target, value, known) || (isOpen && !settings.scope?.targets.some(isAnothers))));
    if (!fits || !suits(target)) return [];
    const shown = typeof given === 'object' ? undefined : value;
    return {
      value: source,
      description: nameOf(target, value, names) ?? optionIn(known, value)?.label ?? shown,
    };
  });
}
