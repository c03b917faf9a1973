import { meaningOf } from '../query/compare.js';
import type { Diagnostic } from '../query/types.js';
import { fold } from '../schema/fold.js';
import { splitOpenKey } from '../schema/keys.js';
import type { Analysis } from '../syntax/analyze.js';
import { isHalfTyped, pathTo } from './caret/term-edges.js';

/** Milliseconds without a key that count as a pause. */
const PAUSE = 350;
/** Someone who has typed half a key may be reading the list. */
const LONG_PAUSE = 1_200;

function mayBecomeKey(word: string, { settings }: Analysis): boolean {
  const start = fold(word);
  const { scope } = settings;
  const names = [
    'and',
    'or',
    'not',
    ...(scope?.byName.keys() ?? []),
    ...(scope?.sigils ?? []).map(({ sigil }) => sigil),
  ];
  return names.some((name) => name.startsWith(start)) || !!(scope && splitOpenKey(scope, word));
}

/** Whether the caret is a few words past a faulty value that they may yet complete, as in `status:in rev‸`. */
function mayBecomeValue({ text, outline, query }: Analysis, caret: number): boolean {
  const fault = query.diagnostics.findLast(({ code, to }) => code === 'invalid-value' && to < caret);
  const target = fault && pathTo(outline, fault.from).inner?.filter?.target;
  const field = target?.type === 'field' ? target.field : undefined;
  if (!fault || !field) return false;
  if (field.kind === 'date') return /^\s+\S*\s*\S*$/.test(text.slice(fault.to, caret));
  const typed = fold(text.slice(fault.from, caret));
  const listed = field.kind === 'enum' ? field.choices : [];
  return listed.some(({ value, label = '' }) =>
    [String(value), label].some((one) => fold(one).startsWith(typed)),
  );
}

/** The errors of the filter that the caret is in. Once it has left, they no longer count as half typed. */
function errorsAtCaret({ outline, query }: Analysis, caret: number): Diagnostic[] {
  const filter = pathTo(outline, caret).clauses.find(({ kind }) => kind === 'filter');
  return query.diagnostics.filter(
    ({ severity, from }) => severity === 'error' && filter && filter.from <= from && from <= filter.to,
  );
}

/** Whether the word or value before the caret is only the `@` of a variable, or a field's sigil. */
function isLoneSigil({ text, settings }: Analysis, caret: number): boolean {
  const sigils = ['@', ...(settings.scope?.sigils ?? []).map(({ sigil }) => sigil)];
  const standsAlone = (sigil: string): boolean =>
    text.endsWith(sigil, caret) && /^$|[\s:=,({-]/.test(text.charAt(caret - sigil.length - 1));
  return /^$|[\s)}]/.test(text.charAt(caret)) && sigils.some(standsAlone);
}

/** Whether what is being typed would find nothing, only because it isn't finished. */
function wouldEmptyPage(analysis: Analysis, caret: number): boolean {
  return (
    isLoneSigil(analysis, caret) ||
    errorsAtCaret(analysis, caret).some(({ code }) => code !== 'missing-value')
  );
}

/** How long to wait before the text is worth running. `undefined` while a filter at the caret is half typed. */
export function searchDelay(analysis: Analysis, caret: number, isTyped: boolean): number | undefined {
  const { text, outline, query } = analysis;
  const end = text.slice(0, caret).trimEnd().length;
  const { clauses, inner } = pathTo(outline, end);
  const isDangling = query.diagnostics.some(({ code, to }) => code === 'dangling-operator' && to === end);
  const filter = clauses.find(({ kind }) => kind === 'filter');
  const isFaulty = isTyped && (errorsAtCaret(analysis, caret).length > 0 || isLoneSigil(analysis, caret));
  const lacksValue = filter?.filter?.form === 'keyed' && filter.filter.values.length === 0 && !filter.node;
  if (isFaulty || (lacksValue && isHalfTyped(analysis, filter))) return undefined;
  if (!isTyped || text.trim() === '') return 0;
  if (isDangling || mayBecomeValue(analysis, caret)) return LONG_PAUSE;
  const isOpen = inner ? caret <= inner.to || isHalfTyped(analysis, inner) : end === caret;
  if (!isOpen && !(filter && caret <= filter.to)) return 0;
  return inner?.kind === 'text' && mayBecomeKey(text.slice(inner.bodyFrom, inner.to), analysis)
    ? LONG_PAUSE
    : PAUSE;
}

/** Decides when to call `onSearch`. */
export class SearchTrigger {
  private readonly search: () => void;
  private readonly isHeld: () => boolean;
  /** The search that is due, but held back. */
  private held: (() => void) | undefined;
  private latest: Analysis | undefined;
  private searched: Analysis | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** While `isHeld`, a typed text isn't searched for. */
  constructor(search: () => void, isHeld = (): boolean => false) {
    this.search = search;
    this.isHeld = isHeld;
  }

  /** The text has changed, by a key or otherwise. */
  edited(analysis: Analysis, caret: number, isTyped: boolean): void {
    this.cancel();
    this.latest = analysis;
    const delay = searchDelay(analysis, caret, isTyped);
    // Enter or leaving the bar still runs it.
    if (isTyped && wouldEmptyPage(analysis, caret)) return;
    const searchIfNew = (): void => {
      this.held = isTyped && this.isHeld() ? searchIfNew : undefined;
      if (this.held) return;
      // A filter with no value is no reason to search again, but a change to the rest of the text is.
      if (
        delay !== undefined ||
        meaningOf(analysis.query) !== meaningOf(this.searched?.query ?? { root: null, sort: [] })
      )
        this.flush();
    };
    if (!isTyped || delay === 0) searchIfNew();
    else this.timer = setTimeout(searchIfNew, delay ?? LONG_PAUSE);
  }

  /** Makes the search that was held back, if it no longer is. */
  retry(): void {
    this.held?.();
  }

  /** Searches now, unless this text was the last to be searched for. */
  flush(): void {
    if (this.latest && this.isWaiting()) this.force(this.latest);
  }

  /** Searches now in any case, as Enter does. */
  force(analysis: Analysis): void {
    this.cancel();
    this.latest = this.searched = analysis;
    this.search();
  }

  /** The same text means something else. A search that is still to come will see that by itself. */
  reread(): void {
    if (!this.isWaiting()) this.search();
  }

  /** Whether the text has changed since the last search. */
  isWaiting(): boolean {
    return (this.latest?.text.trim() ?? '') !== (this.searched?.text.trim() ?? '');
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.held = undefined;
  }
}
