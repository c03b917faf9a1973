// What `foldLoosely` does, as lists that an engine can be given. They are read off it, so that they can't drift.
import { foldLoosely } from '../schema/fold.js';
import { isTextual } from '../schema/kinds.js';
import type { Field } from '../schema/types.js';

/** Whether a field's stored text is compared loosely. For a `loose` enum, only the typed value is. */
export function isLoose(field: Field): boolean {
  return isTextual(field) && field.loose === true;
}

let changes: Map<string, string> | undefined;

/** Each character that `foldLoosely` does more to than lower its case, and what it becomes. */
export function looseChanges(): ReadonlyMap<string, string> {
  if (changes) return changes;
  changes = new Map();
  // The last characters that decompose are the compatibility ideographs.
  for (let code = 0; code <= 0x2fa1d; code++) {
    const char = String.fromCodePoint(code);
    if (char.normalize('NFKD') === char && /[\p{Lo}\p{C}]/u.test(char)) continue;
    const folded = foldLoosely(char);
    if (folded !== char.toLowerCase()) changes.set(char, folded);
  }
  return changes;
}

/** The characters that become this text, together. */
export function looseSources(folded: string): string {
  return [...looseChanges()].flatMap(([char, result]) => (result === folded ? char : [])).join('');
}
