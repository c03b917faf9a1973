// PostgreSQL takes seconds to start, so it runs off the thread that the bar types on.
import type { Query } from 'querybar/core';
import { openFilms, searchFilms, type Found } from './films-database.js';

/** The outcome of the search with this text. */
export type Answer = { text: string } & ({ found: Found } | { error: string });

const database = openFilms();
let latest: Query | undefined;

async function answer(query: Query): Promise<void> {
  const { text } = query;
  try {
    const opened = await database;
    if (query === latest) postMessage({ text, found: await searchFilms(opened, query) } satisfies Answer);
  } catch (error) {
    postMessage({ text, error: error instanceof Error ? error.message : String(error) } satisfies Answer);
  }
}

addEventListener('message', ({ data }: MessageEvent<Query>) => {
  latest = data;
  // The wait lets keystrokes that are already queued replace this one.
  setTimeout(answer, 0, data);
});
