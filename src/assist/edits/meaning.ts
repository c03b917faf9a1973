// An edit keeps no copy of the language's rules. It says what the text should mean afterwards, and offers
// spellings to the parser until one reads that way.

import { join, negate } from '../../query/combine.js';
import { firstDifference } from '../../query/compare.js';
import type { Edit, Node } from '../../query/types.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Syntax } from '../../syntax/options.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { precedenceOf, type Precedence } from '../../syntax/reading/clause-list.js';
import { pathTo } from '../caret/term-edges.js';

/** What some clauses should come to mean. Null drops one. */
export type Changes = ReadonlyMap<Clause, Node | null>;

const NO_CHANGES: Changes = new Map();
const NOWHERE = { from: 0, to: 0 };

/** Splits a list of clauses wherever two are joined at this precedence. */
export function splitAt(
  precedence: Precedence,
  clauses: readonly Clause[],
  run: ClauseList,
  syntax: Syntax,
): Clause[][] {
  const stretches: Clause[][] = [];
  for (const clause of clauses) {
    const last = stretches.at(-1);
    if (last && precedenceOf(clause, run, syntax) !== precedence) last.push(clause);
    else stretches.push([clause]);
  }
  return stretches;
}

/** The word of a clause such as `-OR`, or the `or` of `now or never`. Only quotes keep it a word everywhere. */
export function connectiveWord({ kind, node, negated }: Clause): string | undefined {
  const body = node && negated ? negate(node) : node;
  const isWord = kind === 'text' && body?.type === 'text' && body.match === 'word';
  return isWord && /^(and|or|not|\|\|?|&&)$/i.test(body.value) ? body.value : undefined;
}

/** What a clause says, negation included. One with no meaning, such as `from:`, gets a stand-in. */
export function clauseMeaning(clause: Clause, syntax: Syntax, changes = NO_CHANGES): Node | null {
  if (changes.has(clause)) return changes.get(clause) ?? null;
  const { run, filter } = clause;
  const key = filter?.target.name ?? '';
  if (!run?.clauses.length) {
    const word = connectiveWord(clause);
    if (clause.node && !word) return clause.node;
    const standIn: Node = { type: 'text', match: 'phrase', value: word ?? `${key}:`, ...NOWHERE };
    return clause.negated ? negate(standIn) : standIn;
  }
  const child = listMeaning(run, syntax, changes);
  if (!child) return null;
  const body: Node = filter && !run.owner ? { type: 'nested', key, child, ...NOWHERE } : child;
  return clause.negated === (filter?.operator.negated ?? false) ? body : negate(body);
}

/** What a run says. Unlike the query's tree it keeps half-typed clauses, so that an edit can't absorb one unseen. */
export function listMeaning(run: ClauseList, syntax: Syntax, changes = NO_CHANGES): Node | null {
  const readAll = (clauses: Clause[]): Node | null =>
    join(
      'and',
      clauses.map((clause) => clauseMeaning(clause, syntax, changes)),
    );
  const readAny = (clauses: Clause[]): Node | null =>
    join('or', splitAt('or', clauses, run, syntax).map(readAll));
  return join('and', splitAt('loose', run.clauses, run, syntax).map(readAny));
}

/** Whether two conditions are the same, wherever they stand in their texts. */
export function isSameNode(first: Node | null, second: Node | null): boolean {
  return first && second
    ? !firstDifference(first, second, (left, right) => left === right)
    : first === second;
}

/** The first of these texts that says what is expected. */
export function firstFaithful(
  { settings }: Analysis,
  expected: Node | null,
  candidates: Iterable<string>,
): string | undefined {
  for (const text of candidates) {
    if (isSameNode(expected, listMeaning(analyze(text, settings).outline, settings.syntax))) return text;
  }
  return undefined;
}

/** The clauses around this one, outermost first, and then the clause itself, each with its run. */
export function ancestryOf(run: ClauseList, wanted: Clause): { run: ClauseList; clause: Clause }[] {
  const clause = run.clauses.find(({ from, to }) => from <= wanted.from && wanted.to <= to);
  if (clause === wanted) return [{ run, clause }];
  if (!clause?.run) throw new RangeError('querybar: the clause is not part of this text.');
  return [{ run, clause }, ...ancestryOf(clause.run, wanted)];
}

/** Puts a clause in brackets or quotes, where no neighbour can change it. */
export function enclosure({ text, query }: Analysis, clause: Clause): Edit[] {
  const { from, to } = clause;
  const word = connectiveWord(clause);
  if (word) return [{ from: clause.bodyFrom, to, insert: `"${word}"` }];
  const opening = { from, to: from, insert: from > 0 && /[^\s({]/.test(text.charAt(from - 1)) ? ' (' : '(' };
  const open = query.diagnostics.find((found) => found.code === 'unclosed-quote' && found.to === to);
  if (!open) return [opening, { from: to, to, insert: ')' }];
  // An open quotation ends only at the next filter, or with the text, where the user is still typing it.
  return to < text.length ? open.fixes.slice(0, 1) : [opening];
}

/** In KQL `-(` negates only while a filter follows, so the groups around an edit may need `not` instead. */
function signsInWords({ outline, settings }: Analysis, position: number): Edit[] {
  return pathTo(outline, position)
    .clauses.filter(({ kind, from, bodyFrom }) => kind === 'group' && from < bodyFrom && bodyFrom < position)
    .map(({ from, bodyFrom, negated }) => ({
      from,
      to: bodyFrom,
      insert: negated ? settings.rules.not : '',
    }));
}

/**
 * The texts to try for an edit: each of its spellings as it is, and then with more and more of its neighbours
 * enclosed. In `from:a or x from:b`, say, the `or` is a word only while the `x` is there.
 */
export function* guarded(
  analysis: Analysis,
  spellings: readonly (readonly Edit[])[],
  neighbours: readonly (Clause | undefined)[],
): Generator<string> {
  let choices: Edit[][] = [[]];
  for (const neighbour of neighbours) {
    if (!neighbour) continue;
    choices = [...choices, ...choices.map((edits) => [...edits, ...enclosure(analysis, neighbour)])];
  }
  choices.sort((first, second) => first.length - second.length);
  const signs = signsInWords(analysis, spellings[0]?.[0]?.from ?? 0);
  if (signs[0]) choices.push(...choices.map((edits) => [...signs, ...edits]));
  for (const guards of choices) {
    for (const edits of spellings) yield applyEdits(analysis.text, [...guards, ...edits]);
  }
}
