import { negate } from '../../query/combine.js';
import type { Edit, Node, Span } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { precedenceOf } from '../../syntax/reading/clause-list.js';
import {
  ancestryOf,
  clauseMeaning,
  connectiveWord,
  enclosure,
  firstFaithful,
  guarded,
  listMeaning,
} from './meaning.js';

const TIGHTNESS = { loose: 0, or: 1, and: 2 };

/** Neighbouring clauses of one run. */
export type Stretch = readonly [Clause, ...Clause[]];

/** From the first clause of a stretch to its last. */
export function spanOfStretch(stretch: Stretch): Span {
  return { from: stretch[0].from, to: (stretch.at(-1) ?? stretch[0]).to };
}

/** The ways to join the clauses on each side of a gap, the plainest first. */
function seams(
  analysis: Analysis,
  run: ClauseList,
  [first]: Stretch,
  span: Span,
  before: Clause,
  after: Clause,
): string[] {
  const { text, settings } = analysis;
  const tightness = (clause: Clause): number => TIGHTNESS[precedenceOf(clause, run, settings.syntax)];
  // The tighter connective goes with the clause: without `a`, `x a OR b` is `x b`.
  const keepsLeft = tightness(first) < tightness(after);
  const { connective } = keepsLeft ? first : after;
  const kept = keepsLeft ? text.slice(before.to, span.from) : text.slice(span.to, after.from);
  const spaced = kept.replace(/^(?!\s)/, ' ').replace(/(?<!\s)$/, ' ');
  // A lower-case `or` is a word beside free text, and after a mere space `from:` would take the next word.
  if (connective) return [spaced, ` ${connective.type.toUpperCase()} `];
  return connectiveWord(before) ? [spaced] : [spaced, settings.rules.explicitAnd];
}

/** What removing neighbouring clauses does to the text. */
interface Gap {
  /** The edit, with each way to close the gap. */
  spellings: Edit[];
  neighbours: (Clause | undefined)[];
}

function gapOf(analysis: Analysis, run: ClauseList, start: number, end: number): Gap {
  const { clauses } = run;
  const stretch = clauses.slice(start, end) as [Clause, ...Clause[]];
  const [before, after] = [clauses[start - 1], clauses[end]];
  const span = spanOfStretch(stretch);
  const content = analysis.text.slice(run.from, run.to);
  // At either end of a run, whatever dangles beyond the clause goes too.
  const from = before?.to ?? (after ? run.to - content.trimStart().length : run.from);
  const to = after?.from ?? (before ? Math.max(span.to, run.from + content.trimEnd().length) : run.to);
  const inserts = before && after ? seams(analysis, run, stretch, span, before, after) : [''];
  return {
    spellings: inserts.map((insert) => ({ from, to, insert })),
    neighbours: [before, after, clauses[start - 2], clauses[end + 1]],
  };
}

/** The gaps that some clauses leave. Brackets that they leave empty go too. */
function gapsIn(analysis: Analysis, run: ClauseList, removed: ReadonlySet<Clause>): Gap[] {
  const goes = (clause: Clause): boolean =>
    removed.has(clause) || (!!clause.run?.clauses[0] && clause.run.clauses.every(goes));
  const going = run.clauses.map(goes);
  let start = 0;
  return run.clauses.flatMap((clause, index) => {
    if (going[index]) return going[index + 1] ? [] : gapOf(analysis, run, start, index + 1);
    start = index + 1;
    return clause.run ? gapsIn(analysis, clause.run, removed) : [];
  });
}

function meaningWithout({ outline, settings }: Analysis, clauses: readonly Clause[]): Node | null {
  return listMeaning(outline, settings.syntax, new Map(clauses.map((clause) => [clause, null])));
}

/** Removes neighbouring clauses as `removeClause` removes one. */
export function removeStretch(analysis: Analysis, stretch: Stretch): string {
  const [gap] = gapsIn(analysis, analysis.outline, new Set(stretch));
  if (!gap) throw new RangeError('querybar: the clause is not part of this text.');
  const spellings = gap.spellings.map((edit) => [edit]);
  const candidates = guarded(analysis, spellings, gap.neighbours);
  const faithful = firstFaithful(analysis, meaningWithout(analysis, stretch), candidates);
  return faithful ?? applyEdits(analysis.text, spellings[0] ?? []);
}

/** The text without many clauses, in one edit. Nothing if a neighbour needs brackets to mean what it did. */
function removeAtOnce(analysis: Analysis, clauses: readonly Clause[]): string | undefined {
  const gaps = gapsIn(analysis, analysis.outline, new Set(clauses));
  const candidates = [0, -1].map((choice) =>
    applyEdits(
      analysis.text,
      gaps.flatMap(({ spellings }) => spellings.at(choice) ?? []),
    ),
  );
  return firstFaithful(analysis, meaningWithout(analysis, clauses), candidates);
}

/**
 * The text without the stretches that `find` gives, but for the first few. They go in one edit, and so in linear time.
 * Only where that changes a neighbour do they go by halves, and `find` is then asked again as offsets move.
 */
export function removeAll(analysis: Analysis, find: (analysis: Analysis) => Stretch[], kept = 0): Analysis {
  function removeRange(current: Analysis, from: number, to?: number): Analysis {
    const stretches = find(current).slice(from, to);
    const [first, second] = stretches;
    if (!first) return current;
    const text = second ? removeAtOnce(current, stretches.flat()) : removeStretch(current, first);
    if (text !== undefined) return analyze(text, current.settings);
    const middle = from + (stretches.length >> 1);
    return removeRange(removeRange(current, middle, to), from, middle);
  }
  return removeRange(analysis, kept);
}

/**
 * The text without a clause, and without any connective, NOT or bracket that this leaves dangling or empty. The
 * rest stays as typed, unless it needs a connective or brackets to mean what it did.
 */
export function removeClause(analysis: Analysis, clause: Clause): string {
  return removeStretch(analysis, [clause]);
}

/** The ways to write the opposite of a clause, the plainest first. */
function opposites(analysis: Analysis, clause: Clause): Edit[][] {
  const { text, settings } = analysis;
  const { not, explicitAnd, punctuation } = settings.rules;
  const { from, bodyFrom, filter } = clause;
  const space = from > 0 && /[^\s({]/.test(text.charAt(from - 1)) ? ' ' : '';
  // The `+` of `-+word` is part of what is negated.
  const plus = bodyFrom > from && text[bodyFrom - 1] === '+' ? '+' : '';
  const withPrefix = (prefix: string): Edit[] => [{ from, to: bodyFrom, insert: space + prefix + plus }];
  const joined = (prefix: string): Edit[] => withPrefix(explicitAnd.trimStart() + prefix);

  if (clause.negated) {
    const enclosed = [...withPrefix(''), ...enclosure(analysis, { ...clause, from: bodyFrom })];
    return [withPrefix(''), joined(''), enclosed];
  }
  // In `price:(3 5)` a `-` would be the number's own.
  const signs = punctuation ? [not, 'NOT '] : [not];
  const signed = [...signs.map(withPrefix), ...signs.map(joined)];
  if (!filter?.operator.negated || filter.form !== 'keyed') return signed;
  // `label:a` reads better than `-label:!=a`.
  const positive = [':', ':='].map((insert) => [{ from: filter.key.to, to: filter.value.from, insert }]);
  return clause.node ? [...positive, ...signed] : signed;
}

/** The text with a clause negated, or with its negation taken away. The rest means what it did. */
export function toggleNegation(analysis: Analysis, clause: Clause): string {
  const { text, outline, settings } = analysis;
  const { clauses } = ancestryOf(outline, clause).at(-1)?.run ?? outline;
  const index = clauses.indexOf(clause);
  const meaning = clauseMeaning(clause, settings.syntax);
  const expected = listMeaning(outline, settings.syntax, new Map([[clause, meaning && negate(meaning)]]));
  const spellings = opposites(analysis, clause);
  const candidates = guarded(analysis, spellings, [clauses[index - 1], clauses[index + 1]]);
  const plain = spellings.find(([edit]) => edit?.from === clause.from) ?? [];
  return firstFaithful(analysis, expected, candidates) ?? applyEdits(text, plain);
}
