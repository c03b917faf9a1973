import type { Meta, StoryObj } from '@storybook/react-vite';
import { filter, parse, SearchBar } from 'querybar';
import { toElasticsearch } from 'querybar/elasticsearch';
import { toMongo } from 'querybar/mongodb';
import { regex } from 'querybar/regex';
import { toSql } from 'querybar/sql';
import { useState, type ReactElement } from 'react';
import { films, filmSchema as schema } from '../films/data.js';
import { Backends } from './backends.js';

/** The story's code, without its database. */
function Translations(): ReactElement {
  const [query, setQuery] = useState(() => parse('director:spielberg rating:>7', { schema }));
  const translations = query.valid && {
    memory: filter(films, query, { schema, regex }).length,
    sql: toSql(query, { schema, dialect: 'postgres' }),
    elasticsearch: toElasticsearch(query, { schema }),
    mongodb: toMongo(query, { schema }),
  };
  return (
    <>
      <SearchBar schema={schema} defaultValue="director:spielberg rating:>7" onSearch={setQuery} />
      <pre>{JSON.stringify(translations || query.diagnostics, null, 2)}</pre>
    </>
  );
}

export default {
  title: 'Apps/Back ends',
  component: Backends,
} satisfies Meta<typeof Backends>;

/** The same query as rows, as SQL, and for Elasticsearch, MongoDB and Prisma. The SQL runs in PGlite, in a worker. */
export const BackEnds: StoryObj<typeof Backends> = {
  name: 'Back ends',
  parameters: { example: Translations },
};
