import type { CatalogIndex, IndexKey } from './types.js';

/** Gathers one row for each key, in order, into indexes. */
export function gatherIndexes(
  rows: readonly (Omit<CatalogIndex, 'keys'> & { key: IndexKey })[],
): CatalogIndex[] {
  const indexes = new Map<string, CatalogIndex>();
  for (const { key, ...index } of rows) {
    const known = indexes.get(index.name);
    if (known) known.keys.push(key);
    else indexes.set(index.name, { ...index, keys: [key] });
  }
  return [...indexes.values()];
}

/** An expression without the casts, brackets and quotes that an engine adds or drops when it prints one. */
function signatureOf(expression: string): string {
  return expression
    .toLowerCase()
    .replace(/::("[^"]*"|[\w.]+( varying)?)|collate binary/g, '')
    .replace(/[\s()"`]/g, '');
}

/** Whether an index starts with these expressions. */
export function startsWithKeys({ keys }: CatalogIndex, expressions: readonly string[]): boolean {
  return expressions.every(
    (expression, place) => signatureOf(keys[place]?.text ?? '') === signatureOf(expression),
  );
}

/** Whether an index holds whole values in the order of `<`. */
export function isOrdering({ method, keys: [first] }: CatalogIndex): boolean {
  return method === 'btree' && !first?.isCut && !first?.operators?.includes('pattern');
}

/** The keys of PostgreSQL's trigram indexes on a column, or on an expression of it. */
export function trigramKeys(indexes: readonly CatalogIndex[], column: string): IndexKey[] {
  const namesColumn = (text: string): boolean =>
    text === column || text.includes(`"${column}"`) || text.split(/[^\w$]+/).includes(column);
  return indexes.flatMap(({ keys }) =>
    keys.filter((key) => key.operators?.includes('trgm') && namesColumn(key.text)),
  );
}

/** Whether a key is the text without its accents. PostgreSQL prints that expression quite unlike how it was written. */
export function isWithoutAccents({ text }: IndexKey): boolean {
  return /octet_length.*chr\(96\).*NFKD/s.test(text);
}
