import { filter, parse, type ParseOptions } from 'querybar';
import { regex } from 'querybar/regex';
import type { ReactElement } from 'react';
import { films, filmSchema as schema, type Film } from '../films/data.js';

/** The films that a text finds. */
export function findFilms(text: string, syntax: ParseOptions['syntax']): Film[] {
  return filter(films, parse(text, { schema, syntax }), { schema, regex });
}

/** The first of the films that a text finds. */
export function FoundFilms({ text, syntax }: { text: string; syntax: ParseOptions['syntax'] }): ReactElement {
  const found = findFilms(text, syntax);
  return (
    <>
      <p className="page-note" role="status">
        {found.length.toLocaleString('en-GB')} of {films.length.toLocaleString('en-GB')} films
      </p>
      <table className="page-table">
        <thead>
          <tr>
            <th>Title</th>
            <th>Director</th>
            <th className="page-wide-only">Genre</th>
            <th className="page-number">Year</th>
          </tr>
        </thead>
        <tbody>
          {found.slice(0, 10).map((film) => (
            <tr key={film.id}>
              <td>{film.Title}</td>
              <td>{film.Director}</td>
              <td className="page-wide-only">{film['Major Genre']}</td>
              <td className="page-number">{film['Release Date'].slice(-4)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
