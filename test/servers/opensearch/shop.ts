import { defineSchema, field, parse } from 'querybar/core';
import { searchRequest, toMapping } from 'querybar/elasticsearch';
import { indexOf } from './cluster.js';

export const schema = defineSchema({
  fields: {
    name: field.text({ searched: true }),
    about: field.text({ searched: true }),
    brand: field.keyword(),
    kind: field.enum(['computer', 'light']),
    price: field.number({ sortable: true }),
    ratings: field.number({ many: true }),
    added: field.date(),
    host: field.ip(),
    reviews: field.nested({ text: field.text() }, { many: true }),
  },
});

export const BERLIN = { lat: 52.52, lon: 13.4 };
export const PARIS = { lat: 48.86, lon: 2.35 };

export const options = {
  schema,
  normalized: true,
  where: 'all',
  fields: { name: { completion: 'name.next' } },
  extraFields: { tenant: { type: 'keyword' }, place: { type: 'geo_point' } },
} as const;

const products = [
  {
    ...{ name: 'Gaming Laptop', about: 'Fast & light', brand: 'Acme', kind: 'computer', price: 1000 },
    ...{ ratings: [1, 5], added: '2024-01-01', host: '10.0.0.1', tenant: 'a', place: BERLIN },
    reviews: [{ text: 'good' }, { text: 'good' }, { text: 'good' }],
  },
  {
    ...{ name: 'Office laptop', about: 'Not for gaming', brand: 'Acme', kind: 'computer', price: 500 },
    ...{ ratings: [4], added: '2024-02-01', host: '192.168.0.1', tenant: 'A', place: PARIS },
    reviews: [{ text: 'good' }],
  },
  {
    ...{ name: 'Lap lamp', about: 'An x-ray light', brand: 'Lumen', kind: 'light', price: 30 },
    ...{ ratings: [2, 2, 3], added: '2024-03-01', tenant: 'a', place: { lat: 52.4, lon: 13.06 } },
  },
  { name: 'Gift card', brand: 'Other' },
];

/** Makes the index of the products. */
export const openShop = () => indexOf(toMapping(options), products);

export const request = searchRequest(options);

/** The request for a typed text. */
export const typed = (text: string, more = {}) =>
  searchRequest({ ...options, ...more }).query(parse(text, { schema }));
