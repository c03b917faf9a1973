import type { Edit } from '../../query/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { pathTo } from '../caret/term-edges.js';
import { applyEdits, connectiveWord } from './reading.js';

/** Puts a clause in brackets or quotes, where no neighbour can change it. */
export function enclosure({ text, query }: Analysis, clause: Clause): Edit[] {
  const { from, to } = clause;
  const word = connectiveWord(clause);
  if (word) return [{ from: clause.bodyFrom, to, insert: `"${word}"` }];
  const opening = { from, to: from, insert: from > 0 && /[^\s({]/.test(text.charAt(from - 1)) ? ' (' : '(' };
  // An open quotation would take the closing bracket for text.
  const isOpen = query.diagnostics.some((found) => found.code === 'unclosed-quote' && found.to === to);
  return isOpen ? [opening] : [opening, { from: to, to, insert: ')' }];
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
