import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caseSchema, now, show } from '../../../test/cases.js';
import { everySyntax, typedText } from '../../../test/edit-texts.js';
import { negate } from '../../query/combine.js';
import { analyze } from '../../syntax/analyze.js';
import type { Syntax } from '../../syntax/options.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import { settingsOf } from '../../syntax/settings.js';
import { removeClause, toggleNegation } from './clause-edits.js';
import { clauseMeaning, listMeaning } from './meaning.js';

const clausesOf = (run: ClauseList): Clause[] =>
  run.clauses.flatMap((clause) => [clause, ...(clause.run ? clausesOf(clause.run) : [])]);

/** Edits the clause that starts at the `‸`. */
function edited(edit: typeof removeClause, marked: string, syntax: Syntax) {
  const analysis = analyze(marked.replace('‸', ''), settingsOf({ schema: caseSchema, syntax, now }));
  return edit(
    analysis,
    clausesOf(analysis.outline).find(({ from }) => from === marked.indexOf('‸'))!,
  );
}

describe('removeClause', () => {
  test.each<[string, string, Syntax?]>([
    ['‸from:ann', ''],
    ['a  ‸from:ann  b', 'a  b'],
    ['a ‸from:ann ', 'a '],
    ['‸NOT from:ann b', 'b'],
    ['x ‸a OR b', 'x b'],
    ['x ‸a OR b', 'x OR b', 'expression'],
    ['a OR ‸b x', 'a x'],
    ['a AND ‸b OR c', 'a OR c'],
    ['a OR ‸b AND c', 'a OR c'],
    ['a ‸b OR', 'a'],
    ['x -((‸a)) y', 'x y'],
    ['x (‸a OR b)', 'x (b)'],
    ['x label:(‸a)', 'x'],
    ['items:{‸sku:a qty:2}', 'items:{qty:2}'],
    ['a ‸(b)c', 'a c'],
    ['from:a or ‸from:b AND word', 'from:a OR word'],
    ['from:a or ‸x from:b', 'from:a "or" from:b'],
    ['from: ‸label:x word', 'from: AND word'],
    ['from:ann ‸"x" word', 'from:ann and word', 'kql'],
    ['-(‸id:1 or word)', 'not (word)', 'kql'],
    ['-(‸id:1 or id:2)', '-(id:2)', 'kql'],
    ['a ‸"open quo', 'a'],
    ['from:"an ‸label:x b', 'from:"an" b'],
  ])('%s → %s', (marked, expected, syntax = 'search') => {
    expect(edited(removeClause, marked, syntax)).toBe(expected);
  });
});

describe('toggleNegation', () => {
  test.each<[string, string, Syntax?]>([
    ['a ‸from:ann', 'a -from:ann'],
    ['a ‸-from:ann', 'a from:ann'],
    ['‸NOT (a b)', '(a b)'],
    ['‸from:ann', 'not from:ann', 'kql'],
    ['‸not from:ann', 'from:ann', 'kql'],
    ['-(‸id:1 or id:2)', 'not (not id:1 or id:2)', 'kql'],
    ['from:ann ‸not word', 'from:ann and word', 'kql'],
    ['‸-+word', '+word'],
    ['‸--a', '-a'],
    ['‸label:!=a', 'label:a'],
    ['‸from:!=a', 'from:=a'],
    ['price:(‸3 5)', 'price:(NOT 3 5)'],
    ['a ‸-OR b', 'a "OR" b'],
    ['‸from:', '-from:'],
  ])('%s → %s', (marked, expected, syntax = 'search') => {
    expect(edited(toggleNegation, marked, syntax)).toBe(expected);
  });
});

test.each([
  ['removeClause', removeClause],
  ['toggleNegation', toggleNegation],
])('%s changes one clause and no other', (_, edit) => {
  fc.assert(
    fc.property(typedText, everySyntax, fc.nat(), (text, options, pick) => {
      const settings = settingsOf(options);
      const analysis = analyze(text, settings);
      const clauses = clausesOf(analysis.outline);
      const clause = clauses[pick % clauses.length];
      fc.pre(clause !== undefined);
      const changed = edit === removeClause ? null : negate(clauseMeaning(clause, options.syntax)!);
      const expected = listMeaning(analysis.outline, options.syntax, new Map([[clause, changed]]));
      const result = analyze(edit(analysis, clause), settings);
      expect(show(listMeaning(result.outline, options.syntax)), result.text).toBe(show(expected));
    }),
    { numRuns: 3000 },
  );
});
