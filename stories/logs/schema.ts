import { defineSchema, field, type FitsRow, type ValueLoader } from 'querybar';
import { customers, LEVELS, type Entry } from './entries.js';

/** A pretend server. It finds customers by their names, and the names of the ids in a text. */
const findCustomers: ValueLoader = async ({ text, ids }) => {
  await new Promise((resolve) => setTimeout(resolve, 150));
  return customers
    .map(({ id, name }) => ({ value: String(id), label: name }))
    .filter(({ value, label }) => ids?.includes(value) ?? label.toLowerCase().includes(text.toLowerCase()));
};

export const schema = defineSchema({
  fields: {
    message: field.text({ description: 'Words in the message' }),
    level: field.enum(LEVELS, { ordered: true, sortable: true, description: 'From debug to error' }),
    service: field.keyword({ description: 'What wrote the entry' }),
    customer: field.keyword({ ids: true, values: findCustomers, description: 'Whose request it was' }),
    client: field.ip({ description: 'An address, or a block such as 10.1.0.0/16' }),
    duration: field.number({ unit: 'milliseconds', sortable: true, description: 'How long it took' }),
    time: field.date({ sortable: true, description: 'When it was written' }),
    tags: field.record(field.keyword(), { description: 'Any tag' }),
    timings: field.record(field.number({ unit: 'milliseconds', sortable: true }), {
      description: 'How long a step took',
    }),
  },
});

void (schema satisfies FitsRow<typeof schema, Entry>);
