import { QueryError, type Query } from 'querybar';
import { searchRequest } from 'querybar/elasticsearch';
import { toMongo } from 'querybar/mongodb';
import { toPrisma } from 'querybar/prisma';
import { toStatement } from './films-database.js';
import { filmSchema } from '../films/data.js';

/** Code to show, or the reason that a back end refuses the query. */
export type Listing = { code: string } | { refusal: string };

const LINE_WIDTH = 84;

// As in the SQL table, each field is named as its key.
const fields = Object.fromEntries(Object.keys(filmSchema.fields).map((key) => [key, { name: key }]));
const filmIndex = searchRequest({ schema: filmSchema, fields }).size(20);

// The documents have a lower-case copy of each text, and the enums' values as they are declared.
const documentFields = Object.fromEntries(
  Object.entries(filmSchema.fields).map(([key, { kind }]) => [
    key,
    { name: key, normalized: kind === 'enum' || (kind === 'text' && `${key}Key`) },
  ]),
);
const modelFields = { ...fields, rating: { name: 'rating', type: 'Float' } } as const;

function listing(write: () => string): Listing {
  try {
    return { code: write() };
  } catch (error) {
    if (error instanceof QueryError) return { refusal: error.message };
    throw error;
  }
}

function isBranch(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(value instanceof Date);
}

function printOnOneLine(value: unknown): string {
  if (!isBranch(value))
    return value instanceof Date ? `new Date(${JSON.stringify(value)})` : JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + printOnOneLine(item),
  );
  const inside = items.length > 0 ? ` ${items.join(', ')} ` : '';
  return isList ? `[${inside}]` : `{${inside}}`;
}

/** JSON with each part that fits on a line kept on one. `column` is where the value starts. */
function printJson(value: unknown, indent = '', column = 0): string {
  const compact = printOnOneLine(value);
  if (!isBranch(value) || column + compact.length <= LINE_WIDTH) return compact;
  const isList = Array.isArray(value);
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([key, item]) => {
    const start = isList ? inner : `${inner}${JSON.stringify(key)}: `;
    return start + printJson(item, inner, start.length);
  });
  return `${isList ? '[' : '{'}\n${lines.join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}

/** The statement that runs, with its parameters as comments. */
export function sqlListing(query: Query): Listing {
  return listing(() => {
    const { text, params } = toStatement(query);
    const comments = params.map((value, index) => `-- $${index + 1} = ${JSON.stringify(value)}`);
    // What the user typed is all in the parameters, so every AND and OR in the text is SQL's own.
    const broken = text.replace(/ (AND|OR) /g, '\n  $1 ').replaceAll(') COLLATE ', ')\n      COLLATE ');
    return [broken, ...comments].join('\n');
  });
}

/** The body of the search request. */
export function elasticsearchListing(query: Query): Listing {
  return listing(() => printJson(filmIndex.query(query).body()));
}

/** The filter and the sort for `find`. */
export function mongoListing(query: Query): Listing {
  return listing(() => printJson(toMongo(query, { schema: filmSchema, fields: documentFields })));
}

/** The argument of `findMany`. */
export function prismaListing(query: Query): Listing {
  return listing(() => printJson(toPrisma(query, { schema: filmSchema, fields: modelFields })));
}
