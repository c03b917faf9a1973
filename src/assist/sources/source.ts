import type { Caret } from '../caret/caret.js';
import type { Inquiry } from '../values/store.js';
import type { SuggestContext, Suggestion, TickOrigin } from './suggestion.js';

/**
 * Why suggestions are wanted: a key was typed, the list was asked for with a click or ↓, or the text was submitted.
 * When `idle`, no list is open.
 */
export type Occasion = 'typing' | 'explicit' | 'submitted' | 'idle';

/** What every source reads. */
export interface SourceContext extends SuggestContext {
  occasion: Occasion;
  position: number;
  /** Absent unless a key or value can be completed there. */
  caret: Caret | undefined;
  /** While values are being ticked, what the list was made from. */
  ticking?: TickOrigin | undefined;
  /** How many pages of a long list of values are wanted. One by default. */
  pages?: number | undefined;
  /** Gives what has loaded so far. When more arrives, the source is run again. */
  inquiry: Inquiry;
}

/** A line of words over or under the rows. */
export interface Note {
  kind: 'error' | 'warning' | 'date' | 'loading' | 'failed' | 'empty' | 'more';
  text: string;
  /** For `more`, the id of the row that they would follow. */
  after?: string | undefined;
}

/** What the list shows. */
export interface Offer {
  suggestions: readonly Suggestion[];
  notes: readonly Note[];
}

/** A pure function from the text and caret to rows. It sees the rows of the sources before it. */
export type SuggestionSource = (
  context: SourceContext,
  earlier: readonly Suggestion[],
) => Partial<Offer> | undefined;

/** Runs the sources in order. */
export function offerOf(sources: readonly SuggestionSource[], context: SourceContext): Offer {
  const rows: Suggestion[] = [];
  const notes: Note[] = [];
  for (const source of sources) {
    const offer = source(context, rows);
    rows.push(...(offer?.suggestions ?? []));
    notes.push(...(offer?.notes ?? []));
  }
  return { suggestions: rows.sort((first, second) => (second.boost ?? 0) - (first.boost ?? 0)), notes };
}
