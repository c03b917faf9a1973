import { isBoundary, isSpace } from '../../../grammar/characters.js';
import { decodeBare, decodeQuoted } from '../../../grammar/decode.js';
import type { Span } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import { COLON } from '../../../grammar/operators.js';
import type { Clause, FilterOutline, Head, ClauseList } from '../../syntax/outline.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import { searchable } from '../choices/options.js';
import { isQuotationAt, pathTo, startsWithFilter } from './term-edges.js';

interface Place extends Span {
  /** What is typed from the start of the span to the caret, without quotes. */
  typed: string;
  run: ClauseList;
}

/** The caret is where a key could go. The span is what a picked key replaces. */
export interface KeyCaret extends Place {
  kind: 'key';
  /** In `fr‸om:ann` the colon is already there. */
  hasOperator: boolean;
  /** Whether a clause stands before it with no connective yet. */
  followsClause: boolean;
}

/** The caret is where a value could go. The span is what a picked value replaces. */
export interface ValueCaret extends Place {
  kind: 'value';
  head: Head;
  /** The filter with the key, also when the caret is inside its brackets. */
  clause: Clause;
  /** The filter, or the member of its brackets, that the caret is in. */
  filter: FilterOutline | undefined;
}

export type Caret = KeyCaret | ValueCaret;

function touches({ from, to }: Span, position: number): boolean {
  return from <= position && position <= to;
}

/** In KQL the words after any value join it. They are surely its own only if they make up a date or a choice. */
function mayHoldNeighbours({ settings }: Analysis, { node }: Clause, { target }: Head): boolean {
  const kind = fieldOf(target)?.kind;
  return settings.rules.valuesTakeWords && !(node && (kind === 'date' || kind === 'enum'));
}

/** Whether a value put here would run into no other: `a,‸` and `[a, ‸]` have room, `[a,‸ b]` and `[a, b]‸` don't. */
function hasRoom(text: string, { value, shape }: FilterOutline, position: number): boolean {
  if (shape === 'range') return text.endsWith('..', position) || text.startsWith('..', position);
  const marked = `${text.slice(value.from, position)}\0${text.slice(position, value.to)}`;
  return /(^|[,[(])\s*\0\s*([,)\]]|$)/.test(marked.normalize('NFKC'));
}

function valueSpan(
  text: string,
  value: Span,
  position: number,
  endsAtSpace: boolean,
): Span & { typed: string } {
  const { from } = value;
  const before = text.slice(from, position);
  const source = text.slice(from, value.to);
  if (!isQuotationAt(text, from)) {
    const to = endsAtSpace && isSpace(text.charCodeAt(position)) ? position : value.to;
    return { from, to, typed: decodeBare(before).join('*') };
  }
  // In `from:"an‸ to:bob` the quotation runs over later clauses, to the end or to the next one's opening
  // mark. A pick must not delete those.
  const overruns =
    !decodeQuoted(source).closed || (/[\s:].$/.test(source) && !/^[\s,)}]?$/.test(text.charAt(value.to)));
  let to = overruns ? position : value.to;
  if (overruns) while (to < value.to && !isBoundary(text.charCodeAt(to))) to++;
  return { from, to, typed: before === '' ? '' : decodeQuoted(before).parts.join('*') };
}

function keyCaret(
  text: string,
  run: ClauseList,
  span: Span,
  position: number,
  hasOperator: boolean,
): KeyCaret {
  const previous = run.clauses.findLast(({ to }) => to < span.from);
  const followsClause = previous !== undefined && text.slice(previous.to, span.from).trim() === '';
  const typed = text.slice(span.from, position).replace(/^\[?["']/, '');
  return { kind: 'key', from: span.from, to: span.to, typed, run, hasOperator, followsClause };
}

function inFilter(
  analysis: Analysis,
  run: ClauseList,
  clause: Clause,
  filter: FilterOutline,
  position: number,
): Caret | undefined {
  const { text } = analysis;
  if (filter.form === 'flag' || (filter.form === 'keyed' && position <= filter.key.to)) {
    return keyCaret(text, run, filter.key, position, filter.form === 'keyed');
  }
  const { shape, operator, operatorSpan } = filter;
  // A value would run into the word of `tag is‸ a`, and part that of `tag in ‸ (a, b)` from its list.
  const isPastWord =
    position === operatorSpan.to
      ? /\p{L}$/u.test(text.slice(operatorSpan.from, position))
      : position < filter.value.from && /(in|between)$/i.test(text.slice(operatorSpan.from, operatorSpan.to));
  if (position < operatorSpan.to || isPastWord) return undefined;
  // The parser reads `genre:‸ plan` as one filter, but the typist is about to give it a value of its own.
  if (position < filter.value.from && filter === clause.filter) {
    const value = { from: position, to: position };
    const empty: FilterOutline = { ...filter, value, shape: 'list', values: [] };
    const own = { ...clause, to: position, filter: empty, run: undefined };
    return { kind: 'value', ...value, typed: '', run, head: empty, clause: own, filter: empty };
  }
  if (shape === 'group' || shape === 'regex' || operator.op === 'exists') return undefined;
  const value = filter.values.find((candidate) => touches(candidate, position));
  if (!value && !hasRoom(text, filter, position)) return undefined;
  const span = value
    ? valueSpan(text, value, position, mayHoldNeighbours(analysis, clause, filter))
    : { from: position, to: position, typed: '' };
  return { kind: 'value', ...span, run, head: filter, clause, filter };
}

function betweenClauses(
  analysis: Analysis,
  run: ClauseList,
  owner: Clause | undefined,
  position: number,
): Caret | undefined {
  const { text, marks } = analysis;
  // A pick must not cut `O‸R` in two, nor take its place in `label:(a OR‸ b)`, where any value is on offer.
  const isAtConnective = run.clauses.some(
    ({ connective }) =>
      connective &&
      (run.owner ? touches(connective, position) : connective.from < position && position < connective.to),
  );
  if (isAtConnective) return undefined;
  // `or‸` may be the start of `order`.
  const word = marks.find(
    ({ to, kind }) => to === position && (kind === 'connective' || kind === 'negation'),
  );
  const from = word && /^[a-z]/i.test(text.charAt(word.from)) ? word.from : position;
  const place = { from, to: position, typed: text.slice(from, position), run };
  if (run.owner && owner)
    return { kind: 'value', ...place, head: run.owner, clause: owner, filter: undefined };

  // `from: ‸` is still waiting for its value.
  const previous = run.clauses.findLast(({ to }) => to < position);
  const filter = previous?.filter;
  const waits =
    filter?.form === 'keyed' && filter.value.from === filter.value.to && filter.operator.op !== 'exists';
  if (previous && waits && text.slice(previous.to, position).trim() === '') {
    return { kind: 'value', ...place, head: filter, clause: previous, filter };
  }
  return keyCaret(text, run, place, position, false);
}

/** In `from:"Ann ‸to:bob` the parser ends the quotation before the space, but the typist is still in it. */
function inOpenQuote(analysis: Analysis, position: number): ValueCaret | undefined {
  const { text, query } = analysis;
  const open = query.diagnostics.find(
    ({ code, to }) => code === 'unclosed-quote' && to < position && text.slice(to, position).trim() === '',
  );
  const caret = open && placeAt(analysis, open.to);
  if (!open || caret?.kind !== 'value') return undefined;
  return { ...caret, to: position, typed: caret.typed + text.slice(open.to, position) };
}

function placeAt(analysis: Analysis, position: number): Caret | undefined {
  const { text, query } = analysis;
  if (!analysis.parsed) return undefined;
  const { clauses, run, inner } = pathTo(analysis.outline, position);
  const owner = clauses.findLast(({ filter }) => filter !== undefined && filter.form !== 'member');
  if (!inner) return betweenClauses(analysis, run, owner, position);
  if (position === inner.from && !run.owner)
    return keyCaret(text, run, { from: position, to: position }, position, false);
  if (position < inner.bodyFrom) return undefined;
  if (inner.filter) return inFilter(analysis, run, owner ?? inner, inner.filter, position);

  const body = { from: inner.bodyFrom, to: inner.to };
  if (inner.kind === 'unknown') {
    const key = query.diagnostics.find(({ code, from }) => code === 'unknown-key' && from === body.from);
    return key && position <= key.to ? keyCaret(text, run, key, position, true) : undefined;
  }
  if (inner.kind === 'group' || isQuotationAt(text, body.from)) return undefined;
  // A lone `@‸` is still a word to the parser.
  const target = run.scope?.sigils.find(({ sigil }) => sigil === text.slice(body.from, body.to))?.target;
  if (!target || position < body.to) return keyCaret(text, run, body, position, false);
  const value = { from: position, to: position };
  const head = { target, operator: COLON, operatorSpan: value };
  const filter: FilterOutline = { ...head, form: 'sigil', key: body, value, shape: 'list', values: [] };
  return { kind: 'value', ...value, typed: '', run, head, clause: inner, filter };
}

/**
 * What could be completed at a position. With `isBeforeNeighbour`, typing began at the front of a word, so what
 * follows the caret is another term even though no space parts them yet.
 */
export function caretAt(analysis: Analysis, position: number, isBeforeNeighbour = false): Caret | undefined {
  const caret = inOpenQuote(analysis, position) ?? placeAt(analysis, position);
  if (!caret || caret.to <= position) return caret;
  const { text, outline } = analysis;
  const { inner } = pathTo(outline, position);
  // `up‸date:` may be one key, though `date` is another. And within closed quotes a key is only text.
  const isOneToken =
    caret.kind === 'key'
      ? inner?.kind === 'filter'
      : isQuotationAt(text, caret.from) && decodeQuoted(text.slice(caret.from, caret.to)).closed;
  const isGlued =
    isBeforeNeighbour || (!isOneToken && startsWithFilter(text.slice(position), caret.run.scope));
  return isGlued ? { ...caret, to: position, ...(caret.kind === 'key' && { hasOperator: false }) } : caret;
}

/** The dotted path of a key that is typed at a position, whichever alias or brackets were used. */
export function fieldPathOf({ outline }: Analysis, own: ResolvedKey, position: number): string {
  const around = pathTo(outline, position).clauses.filter(({ from }) => from < position);
  const outer = around.flatMap(({ filter, run }) => (run && filter ? filter.target : []));
  const targets = [...outer, own];
  return targets
    .flatMap((target) => (target.type === 'field' ? [...target.parents, target.key] : target.name))
    .join('.');
}

/** Few names and titles are longer. */
const MOST_WORDS = 6;

/** Words up to the caret that may be one value, typed without quotes. */
export interface WordRun {
  from: number;
  typed: string;
  /** In `director:steven spi‸`, the filter whose value is the first word. */
  filterClause?: Clause;
}

function isWord({ text }: Analysis, { kind, filter, bodyFrom }: Clause): boolean {
  return (kind === 'text' || filter?.form === 'member') && !isQuotationAt(text, bodyFrom);
}

/** The runs of two or more words that end at the caret, the longest first. */
export function wordRuns(analysis: Analysis, caret: Caret): WordRun[] {
  const { text } = analysis;
  const { clauses } = caret.run;
  const runs: WordRun[] = [];
  if (caret.typed === '' || !text.startsWith(caret.typed, caret.from)) return runs;
  const runFrom = (from: number): WordRun => ({
    from,
    typed: (text.slice(from, caret.from) + caret.typed).replace(/\s+/g, ' '),
  });
  let index = clauses.findLastIndex(({ to }) => to < caret.from);
  for (let start = caret.from; runs.length < MOST_WORDS - 1; index--) {
    const clause = clauses[index];
    // A lower-case `and` may be a connective to the parser, and still part of a name.
    if (!clause || !/^\s+((and|or)\s+)?$/.test(text.slice(clause.to, start))) break;
    if (!isWord(analysis, clause)) {
      const value = clause.filter?.shape === 'list' ? clause.filter.values.at(-1) : undefined;
      if (value?.to === clause.to && text.startsWith(value.text, value.from))
        runs.unshift({ ...runFrom(value.from), filterClause: clause });
      break;
    }
    runs.unshift(runFrom((start = clause.bodyFrom)));
  }
  return runs;
}

/** Where a pick ends. In `steven‸ spielberg` the words after the caret belong to the value, too. */
export function endOfRun(analysis: Analysis, caret: Caret, from: number, label: string): number {
  const { clauses } = caret.run;
  const words = ` ${searchable(label)} `;
  let { to } = caret;
  for (let index = clauses.findIndex((clause) => clause.from > to); ; index++) {
    const next = clauses[index];
    if (!next || !isWord(analysis, next)) return to;
    if (!words.includes(` ${searchable(analysis.text.slice(from, next.to))} `)) return to;
    to = next.to;
  }
}
