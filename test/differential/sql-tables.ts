import { awkwardSet, filmSet, looseSet, optionSet, withAccents, type DataSet } from './data-sets.js';
import { documentLayout, indexedLayout, plainLayout, type Layout } from './layouts.js';
import { openKeySet } from './record-rows.js';
import { typedLayout, typedSet } from './typed-rows.js';

/** A data set in a layout, and how many of its queries are tried there: one in `stride`. */
export interface Table {
  table: string;
  set: DataSet;
  layout: Layout;
  stride: number;
  onlyOnServers?: boolean;
}

const MYSQL_TEXT = ['general_ci', 'unicode_520_ci', 'bin'].map(
  (name) => `VARCHAR(150) COLLATE utf8mb4_${name}`,
);

// Each lowers or compares in its own way. The first is the most usual.
const TEXT_TYPES: Record<string, string[]> = {
  PostgreSQL: [
    'text',
    'text COLLATE "und-x-icu"',
    'varchar(150) COLLATE "C"',
    'citext',
    'text COLLATE "tr-x-icu"',
  ],
  MySQL: ['VARCHAR(150)', 'TEXT COLLATE utf8mb4_0900_as_ci', ...MYSQL_TEXT],
  MariaDB: MYSQL_TEXT,
  SQLite: ['TEXT'],
};

/** The tables that an engine's rows are compared with memory's on. */
export function tablesFor(engine: string): Table[] {
  const entry = (table: string, set: DataSet, layout: Layout, stride: number, onlyOnServers = false) => ({
    table,
    set,
    layout,
    stride,
    onlyOnServers,
  });
  const [usualText = '', ...otherTexts] = TEXT_TYPES[engine]!;
  // SQLite reads normalized text with no registered function, and so with its accents.
  const copied = (set: DataSet) => (engine === 'SQLite' ? withAccents(set) : set);
  return [
    // The slowest on PGlite, which the server stands in for.
    entry('films', filmSet, plainLayout, 1, engine === 'PostgreSQL'),
    entry('awkward_columns', awkwardSet, plainLayout, 1),
    entry('awkward_json', awkwardSet, documentLayout, 3, engine === 'PostgreSQL'),
    entry('awkward_indexed', copied(awkwardSet), indexedLayout, 3),
    entry('option_columns', optionSet, plainLayout, 1),
    entry('option_json', optionSet, documentLayout, 3),
    entry('option_indexed', copied(optionSet), indexedLayout, 3),
    entry('loose_indexed', copied(looseSet), indexedLayout, 1),
    // MySQL refuses a loose field that has no folded copy.
    ...(/MariaDB|MySQL/.test(engine) ? [] : [entry('loose_columns', looseSet, plainLayout, 1)]),
    entry('record_columns', openKeySet, plainLayout, 1),
    entry('record_json', openKeySet, documentLayout, 3, true),
    // These change the session's settings, so they come last.
    entry('typed', typedSet, typedLayout(usualText), 1),
    // With the trigram indexes that an app would make, which keep accents.
    ...(engine === 'PostgreSQL'
      ? [
          entry('trigram_typed', typedSet, typedLayout(usualText, true), 2),
          entry('trigram_awkward', awkwardSet, typedLayout(usualText, true), 2, true),
          entry('trigram_icu', typedSet, typedLayout(otherTexts[0]!, true), 2, true),
          entry('trigram_c', typedSet, typedLayout(otherTexts[1]!, true), 2, true),
        ]
      : []),
    entry('typed_awkward', awkwardSet, typedLayout(usualText), 2, true),
    entry('typed_options', optionSet, typedLayout(usualText), 2, true),
    ...otherTexts.map((type, index) => entry(`typed_text${index}`, typedSet, typedLayout(type), 1, true)),
  ];
}
