// The inputs that functions are timed on, at any size.
import { defineSchema, field } from 'querybar/core';

const fields = {
  title: field.text({ searched: true, sortable: true }),
  label: field.keyword(),
  size: field.number({ sortable: true }),
  date: field.date(),
};
export const schema = defineSchema({ fields });
export const options = { schema, timeZone: 'UTC' };

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const clause = (index) =>
  [`label:v${index}`, `-title:t${index}`, `size:>${index}`, `w${index}`, `date:>${1000 + index}`][index % 5];
export const textOf = (count) => times(count, clause).join(' ');
export const rowsOf = (count) =>
  times(count, (index) => ({
    title: `Report ${(index * 7919) % count}`,
    label: `v${index % 500}`,
    size: (index * 37) % 9000,
    date: new Date(Date.UTC(2020, 0, 1 + (index % 1500))).toISOString(),
  }));
export const fieldsOf = (count) =>
  Object.fromEntries(times(count, (index) => [`field${index}`, field.keyword()]));

/** Tasks on one kind of input, which is made outside the timing. */
export function on(unit, size, make, tasks) {
  return Object.entries(tasks).map(([name, task]) => ({ name, unit, size, make, task }));
}
