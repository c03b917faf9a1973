/** Where searches are kept. `localStorage` and `sessionStorage` fit, and so does anything asynchronous. */
export interface SearchStorage {
  getItem(key: string): string | null | Promise<string | null>;
  setItem(key: string, value: string): void | Promise<void>;
}

/** Where recent and saved searches are kept. */
export interface HistoryOptions {
  /**
   * The name in the storage, such as one with the user's id. Bars with the same key share their searches. Without one,
   * recent searches last only as long as the bar, and those that the user saves go under `querybar:searches`.
   */
  key?: string;
  /** `localStorage` by default. */
  storage?: SearchStorage;
  /** How many recent searches are kept. 8 by default. */
  limit?: number;
}

export interface SavedSearch {
  text: string;
  /** Shown in place of the text. */
  name?: string;
}

/** The stored format. Newest first. */
export interface Searches {
  version: 1;
  recent: string[];
  saved: SavedSearch[];
}

export const NO_SEARCHES: Searches = { version: 1, recent: [], saved: [] };

const DEFAULT_KEY = 'querybar:searches';

function isSaved(entry: unknown): entry is SavedSearch {
  const { text, name = '' } = (entry ?? {}) as Partial<SavedSearch>;
  return typeof text === 'string' && typeof name === 'string';
}

/** `undefined` for anything but a whole record of this version. Properties it doesn't know are kept. */
function readSearches(stored: string | null): Searches | undefined {
  if (stored == null || stored === '') return NO_SEARCHES;
  const record = JSON.parse(stored) as Partial<Searches> | null;
  const { version, recent, saved } = record ?? {};
  const isWhole =
    Array.isArray(recent) &&
    recent.every((text) => typeof text === 'string') &&
    Array.isArray(saved) &&
    saved.every(isSaved);
  return version === 1 && isWhole ? (record as Searches) : undefined;
}

export type SearchesChange = (searches: Searches) => Searches;

export function remembering(text: string, limit: number): SearchesChange {
  return (searches) => ({
    ...searches,
    recent: [text, ...searches.recent.filter((other) => other !== text)].slice(0, limit),
  });
}

export function saving(text: string): SearchesChange {
  return (searches) =>
    searches.saved.some((other) => other.text === text)
      ? searches
      : { ...searches, saved: [{ text }, ...searches.saved] };
}

/** Saves a search under a name, or renames it where it stands. An empty name takes the name away. */
export function naming(text: string, name: string): SearchesChange {
  return (before) => {
    const searches = saving(text)(before);
    const renamed = (search: SavedSearch): SavedSearch => ({ ...search, name: name || undefined });
    return {
      ...searches,
      saved: searches.saved.map((other) => (other.text === text ? renamed(other) : other)),
    };
  };
}

export function forgetting(text: string): SearchesChange {
  return (searches) => ({
    ...searches,
    recent: searches.recent.filter((other) => other !== text),
    saved: searches.saved.filter((other) => other.text !== text),
  });
}

/** The last write under each key, by any bar on the page. */
const writes = new Map<string, Promise<void>>();

/** A write reads the storage first. Two at once would each store a list without the other's search. */
function inTurn(key: string, write: () => Promise<void>): Promise<void> {
  const turn: Promise<void> = (writes.get(key) ?? Promise.resolve()).then(write).finally(() => {
    if (writes.get(key) === turn) writes.delete(key);
  });
  writes.set(key, turn);
  return turn;
}

/** Recent and saved searches. Whatever the storage does, it never throws, and changes last for the visit. */
export class SearchHistory {
  private readonly key: string;
  private readonly storage: () => SearchStorage;
  /** The recent searches of a bar with no key. In the storage, whoever next uses the browser would see them. */
  private unstored: string[] | undefined;
  private stored = NO_SEARCHES;
  private unwritten: SearchesChange[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  /** `storage` is a function, since merely reading `localStorage` throws where it is blocked. */
  constructor(key: string | undefined, storage: () => SearchStorage) {
    this.key = key ?? DEFAULT_KEY;
    this.unstored = key === undefined ? [] : undefined;
    this.storage = storage;
  }

  /** Reads the storage, makes a change if given one, and says whether all changes are now stored. */
  sync(change?: SearchesChange): Promise<{ searches: Searches; isStored: boolean }> {
    const result = this.queue.then(async () => {
      if (change) this.record(change);
      const exchange = (): Promise<void> => this.exchange().catch(() => undefined);
      await (this.unwritten.length > 0 ? inTurn(this.key, exchange) : exchange());
      const { recent, ...rest } = this.current();
      const searches = { ...rest, recent: this.unstored ?? recent };
      return { searches, isStored: this.unwritten.length === 0 };
    });
    this.queue = result;
    return result;
  }

  private record(change: SearchesChange): void {
    if (!this.unstored) return void this.unwritten.push(change);
    this.unstored = change({ ...NO_SEARCHES, recent: this.unstored }).recent;
    this.unwritten.push((searches) => ({ ...change(searches), recent: searches.recent }));
  }

  private current(): Searches {
    return this.unwritten.reduce((searches, change) => change(searches), this.stored);
  }

  private async exchange(): Promise<void> {
    // Reading before every write keeps what another tab added.
    const stored = readSearches(await this.storage().getItem(this.key));
    // What can't be read may be a later version's, so it is never written over.
    if (!stored) return;
    this.stored = stored;
    if (this.unwritten.length === 0) return;
    const changed = this.current();
    const json = JSON.stringify(changed);
    if (json !== JSON.stringify(stored)) await this.storage().setItem(this.key, json);
    this.stored = changed;
    this.unwritten = [];
  }
}
