import type { FieldShapes } from './types.js';

/** The key of the record that an open key such as `tags.region` belongs to. Of several, the longest. */
export function recordKeyOf(fields: FieldShapes, key: string): string | undefined {
  if (Object.hasOwn(fields, key)) return undefined;
  let found: string | undefined;
  for (const [declared, { kind }] of Object.entries(fields)) {
    const fits = kind === 'record' && key.length > declared.length + 1 && key.startsWith(`${declared}.`);
    if (fits && declared.length > (found?.length ?? 0)) found = declared;
  }
  return found;
}
