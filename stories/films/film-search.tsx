import {
  AdvancedSearch,
  FilterChips,
  Highlight,
  SearchBar,
  useSearch,
  type Search,
  type Syntax,
} from 'querybar';
import { memoryCollection } from 'querybar/collection';
import { regex } from 'querybar/regex';
import { memo, useMemo, type ReactElement } from 'react';
import { Examples, QueryJson } from '../parts.js';
import { films, filmSchema, type Film } from './data.js';

const EXAMPLES = [
  'director:spielberg rating:>7.5 -genre:drama',
  'is:acclaimed year:1994 sort:gross-desc',
  'genre:horror budget:<1m',
  '"star wars" OR "star trek"',
];

const money = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD', notation: 'compact' });

// The table stays as it is while the user types.
const FilmTable = memo(function FilmTable({ rows, answered }: Pick<Search<Film>, 'rows' | 'answered'>) {
  const marked = (field: string, value: Film['Title']): ReactElement => (
    <Highlight search={{ answered }} field={field} regex={regex}>
      {value ?? '–'}
    </Highlight>
  );
  return (
    <table className="page-table">
      <thead>
        <tr>
          <th>Title</th>
          <th className="page-name">Director</th>
          <th className="page-wide-only">Genre</th>
          <th className="page-number page-wide-only">Released</th>
          <th className="page-number page-wide-only">Gross</th>
          <th className="page-number">Rating</th>
        </tr>
      </thead>
      <tbody>
        {rows.map((film) => (
          <tr key={film.id} data-id={film.id}>
            <td>{marked('title', film.Title)}</td>
            <td>{marked('director', film.Director)}</td>
            <td className="page-wide-only">{film['Major Genre'] ?? '–'}</td>
            <td className="page-number page-wide-only">{film['Release Date']}</td>
            <td className="page-number page-wide-only">
              {film['Worldwide Gross'] === null ? '–' : money.format(film['Worldwide Gross'])}
            </td>
            <td className="page-number">{film['IMDB Rating']?.toFixed(1) ?? '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
});

interface FilmSearchProps {
  chips: boolean;
  wrap: boolean;
  syntax: Syntax;
}

/** A search page over 3,201 films, in memory. */
export function FilmSearch({ chips, wrap, syntax }: FilmSearchProps): ReactElement {
  const collection = useMemo(() => memoryCollection(films, { schema: filmSchema, syntax, regex }), [syntax]);
  const search = useSearch(collection);
  const { rows, total, answered, loadMore } = search;
  return (
    <main className="page">
      <h1>Films</h1>
      <p className="page-lead">Type a sentence, such as “dramas by Spielberg after 1990”, or use filters.</p>
      <SearchBar
        {...search.bar}
        chips={chips}
        wrap={wrap}
        aria-label="Search films"
        placeholder="Search films"
        shortcut="/"
      />
      <div className="page-filters">
        <FilterChips {...search.filters} chips={['genre', 'director', 'released']} />
        <AdvancedSearch {...search.panel} />
      </div>
      <Examples texts={EXAMPLES} onPick={search.setText} />
      <div className="page-columns">
        <section aria-label="Results">
          <h2 className="page-heading">
            {total.toLocaleString('en-US')} {total === 1 ? 'film' : 'films'}
          </h2>
          {rows.length > 0 && <FilmTable rows={rows} answered={answered} />}
          {total === 0 && search.status !== 'loading' && <p className="page-note">No film matches.</p>}
          {loadMore && (
            <p className="page-note">
              <button type="button" className="page-button" onClick={loadMore}>
                Show more
              </button>
            </p>
          )}
          <p className="page-note">
            The films are <code>movies.json</code> of{' '}
            <a href="https://github.com/vega/vega-datasets">vega-datasets</a>, unchanged.
          </p>
        </section>
        <QueryJson query={search.query} />
      </div>
    </main>
  );
}
