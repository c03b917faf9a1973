import type { Caret, ValueCaret } from '../../assist/caret/caret.js';
import type { Searches } from '../../assist/history.js';
import type { Question, Note } from '../../assist/sources/source.js';
import type { Suggestion, TickOrigin } from '../../assist/sources/suggestion.js';
import type { Answers } from './answers.js';

/** What hangs under the bar. */
export type Popup =
  /** `explicit` when it was asked for with a click or ↓, and so offers more. */
  | { type: 'list'; explicit: boolean }
  /** The error of a submitted text, with its fixes. */
  | { type: 'fixes' }
  /** A chip's menu. Unless `focused`, typing goes on in the text. */
  | { type: 'menu'; focused: boolean }
  | { type: 'calendar' }
  | { type: 'name' };

/** What the commands set. */
export interface Choice {
  popup?: Popup | undefined;
  activeId?: string | undefined;
  /** Enter was pressed on the first row before it had loaded. */
  picksFirst?: boolean;
  /** How many pages of a long list of values are wanted. */
  pages?: number | undefined;
  /** While values are being ticked: what the list was made from, and the row that was ticked last. */
  ticking?: { origin: TickOrigin; lastId: string } | undefined;
}

/** All that there is to know about completion. The rows are always those of this very text and caret. */
export interface CompletionState extends Choice {
  readonly listId: string;
  /** Absent until the storage has been read. */
  readonly searches?: Searches | undefined;
  readonly answers: Answers;
  /** What the sources need, by id. */
  readonly asked: ReadonlyMap<string, Question>;
  readonly caret?: Caret | undefined;
  /** The same, while the app's own editor of that value stands in for the list. */
  readonly edited?: ValueCaret | undefined;
  /** The popup's rows and notes. */
  readonly rows: readonly Suggestion[];
  readonly notes: readonly Note[];
  /** What would find something, when the query finds nothing. It stands under the bar. */
  readonly advice: readonly Suggestion[];
}
