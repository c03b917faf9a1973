import { checkSchema, refuseSchema } from '../schema/check-schema.js';
import type { Fields, OpenFields, Schema, Shortcut } from '../schema/types.js';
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
