import type { Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { FieldTarget } from '../../schema/keys.js';
import type { Settings } from '../settings.js';
import type { Atom } from './atoms.js';
import type { Reader } from './reader.js';

/** The declared name of the variable that a piece of text is. A quoted `"@me"` is none. */
export function variableIn(source: string, { variables }: Pick<Settings, 'variables'>): string | undefined {
  if (!variables || source[0] !== '@') return undefined;
  return Object.keys(variables).find((name) => fold(name) === fold(source.slice(1)));
}

/** The atom itself, or for a variable its value in the same place. Null once it has reported that there is none. */
export function withVariable(
  reader: Reader,
  target: FieldTarget,
  atom: Atom,
  clause: Span = atom,
): Atom | null {
  const { settings } = reader;
  if (!settings.variables) return atom;
  // Where `@` is a sigil, it belongs to the clause and not to the value.
  const name = variableIn(reader.source(atom), settings) ?? variableIn(reader.source(clause), settings);
  if (name === undefined) return atom;
  const kind = target.field?.kind;
  const given = settings.variables[name];
  const isDate =
    kind !== 'custom' && (given instanceof Date || (kind === 'date' && typeof given === 'number'));
  const value = isDate ? (new Date(given).toJSON() as string | null) : given;
  // An empty text would be found in every row.
  if (value == null || value === '' || (typeof value === 'object' ? kind !== 'custom' : value !== value))
    return reader.refuse('invalid-value', atom, reader.messages.invalidValue(`@${name}`, target.name));
  const text = String(value);
  return { ...atom, text, parts: [text], ...(typeof value !== 'string' && { value }) };
}
