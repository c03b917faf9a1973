import { filter, type Query } from 'querybar';
import { regex } from 'querybar/regex';
import { useId } from 'react';
import { films as allFilms, filmSchema } from '../films/data.js';
import { PAGE_SIZE, type FoundFilm } from './films-database.js';
import type { Answer } from './database.worker.js';
import { useDatabase } from './use-database.js';

function summary(answer: Answer | undefined): string {
  if (!answer) return 'Starting PostgreSQL…';
  if ('error' in answer) return 'The search failed';
  const { total, films } = answer.found;
  const count = `${total.toLocaleString('en')} ${total === 1 ? 'film' : 'films'}`;
  return films.length < total ? `The first ${films.length} of ${count}` : count;
}

function FilmTable({ films }: { films: FoundFilm[] }) {
  if (films.length === 0) return <p className="backends-message">No film matches. Try removing a filter.</p>;
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Film</th>
          <th scope="col">Year</th>
          <th scope="col">Rating</th>
        </tr>
      </thead>
      <tbody>
        {films.map(({ id, title, director, genre, year, rating }) => (
          <tr key={id} data-id={id}>
            <th scope="row">
              {title ?? 'Untitled'}
              <small>{[director, genre].filter(Boolean).join(' · ')}</small>
            </th>
            <td>{year}</td>
            <td>{rating?.toFixed(1) ?? '–'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function AnswerPane({ title, answer }: { title: string; answer: Answer | undefined }) {
  const id = useId();
  return (
    <section className="backends-pane" aria-labelledby={id}>
      <div className="backends-pane-head">
        <h2 id={id}>{title}</h2>
        <p role="status">{summary(answer)}</p>
      </div>
      {!answer && (
        <p className="backends-message">The database starts in this page, which takes a few seconds.</p>
      )}
      {answer && 'error' in answer && <p className="backends-message">{answer.error}</p>}
      {answer && 'found' in answer && <FilmTable films={answer.found.films} />}
    </section>
  );
}

/** The rows that PostgreSQL finds. */
export function RowsPane({ query }: { query: Query }) {
  return <AnswerPane title="PostgreSQL" answer={useDatabase(query)} />;
}

/** The rows that `filter` finds in the array. */
export function MemoryPane({ query }: { query: Query }) {
  const found = filter(allFilms, query, { schema: filmSchema, regex });
  const films = found.slice(0, PAGE_SIZE).map((film) => ({
    id: film.id,
    title: film.Title === null ? null : String(film.Title),
    director: film.Director,
    genre: film['Major Genre'],
    rating: film['IMDB Rating'],
    year: Number(film['Release Date'].slice(-4)),
  }));
  return <AnswerPane title="Memory" answer={{ text: query.text, found: { total: found.length, films } }} />;
}
