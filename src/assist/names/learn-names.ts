import { toOptions } from '../../schema/lookup.js';
import type { ValueList } from '../../schema/types.js';
import { nameIn } from '../../schema/values/ids.js';
import { entryOf, loadedNamesOf, nameListeners, type Keyed } from './names.js';

/** For each field. It is more than the values that a text may have by default, so that none pushes out another. */
const MOST_NAMES = 5_000;

/** Keeps the names in a loader's answer. Any of the `asked` ids that it leaves out are known to have none. */
export function learnNames(keyed: Keyed, values: ValueList, asked: readonly string[] = []): void {
  const { field } = keyed;
  if (!field) return;
  const answer = new Map<string, string>();
  for (const option of toOptions(values)) {
    const name = nameIn(field, option);
    if (name) answer.set(entryOf(keyed, option.value), name);
  }
  const cache = loadedNamesOf(field);
  const { names } = cache;
  let hasChanged = false;
  // The requested ids are stored last, so that they are the last to be evicted.
  for (const entry of [...answer.keys(), ...asked.map((id) => entryOf(keyed, id))]) {
    const name = answer.get(entry) ?? '';
    hasChanged ||= name !== (names.get(entry) ?? '');
    names.delete(entry);
    names.set(entry, name);
  }
  for (const entry of names.keys()) if (names.size > MOST_NAMES) names.delete(entry);
  cache.askedBy ??= field;
  cache.answeredAt = Date.now();
  if (hasChanged) for (const listener of nameListeners) listener();
}
