import { parse, SearchBar, type Query } from 'querybar';
import { useState } from 'react';
import { filmSchema } from '../films/data.js';
import { Examples } from '../parts.js';
import './backends.css';
import { CodePane } from './code-pane.js';
import { elasticsearchListing, mongoListing, prismaListing, sqlListing } from './listings.js';
import { MemoryPane, RowsPane } from './rows-pane.js';

const FIRST_SEARCH = 'director:spielberg rating:>7 -genre:drama sort:-rating';
const EXAMPLES = ['star released:1977..1999', 'genre:horror,western is:acclaimed', 'title:/^the .* of the/'];

const OPTIONS = { schema: filmSchema };

/** One query, as rows from PostgreSQL, as the SQL that found them, and for Elasticsearch, MongoDB and Prisma. */
export function Backends() {
  const [typed, setTyped] = useState<Query>(() => parse(FIRST_SEARCH, OPTIONS));
  const [query, setQuery] = useState(typed);

  return (
    <main className="page backends">
      <h1>One query, five ways</h1>
      <p className="page-lead">
        Search the films. The rows come from a real PostgreSQL that runs in this page, and from an array.
      </p>
      <SearchBar
        {...OPTIONS}
        value={typed.text}
        onChange={setTyped}
        onSearch={setQuery}
        aria-label="Search films"
        placeholder="Search films"
      />
      <Examples texts={EXAMPLES} onPick={(text) => setTyped(parse(text, OPTIONS))} />
      <div className="backends-panes">
        <div className="backends-code">
          <RowsPane query={query} />
          <MemoryPane query={query} />
        </div>
        <div className="backends-code">
          <CodePane title="SQL" note="Runs in PGlite" language="sql" listing={sqlListing(query)} />
          <CodePane
            title="Elasticsearch"
            note="Shown, not run"
            language="json"
            listing={elasticsearchListing(query)}
          />
          <CodePane title="MongoDB" note="Shown, not run" language="json" listing={mongoListing(query)} />
          <CodePane title="Prisma" note="Shown, not run" language="json" listing={prismaListing(query)} />
        </div>
      </div>
    </main>
  );
}
