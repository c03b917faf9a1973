import type { GrammarRules } from '../../grammar/lexicon.js';

export type Syntax = 'search' | 'expression' | 'kql';

/** All that sets one syntax apart from the others, in reading and in writing. */
export interface SyntaxRules extends GrammarRules {
  /** A space binds more loosely than OR, so that `a b OR c` is a and (b or c). */
  looseSpace: boolean;
  /** A backslash also makes `<`, `>` and a whole `and`, `or` or `not` plain. */
  escapesOperators: boolean;
  /** Its users take `-5m` for minutes, which elsewhere is months. */
  expectsMinutes: boolean;
  /** A comparison is written `price >= 5`, and not `price:>=5`. */
  spacedComparisons: boolean;
  /** What is usually written between two conditions that must both hold. */
  and: string;
  explicitAnd: string;
  or: string;
  not: string;
}

const search: SyntaxRules = {
  punctuation: true,
  valuesTakeWords: false,
  namedOperators: false,
  softConnectives: true,
  anyKeyNests: false,
  spacedColon: false,
  looseSpace: true,
  escapesOperators: false,
  expectsMinutes: false,
  spacedComparisons: false,
  and: ' ',
  explicitAnd: ' AND ',
  or: ' OR ',
  not: '-',
};

export const SYNTAXES: Readonly<Record<Syntax, SyntaxRules>> = {
  search,
  expression: { ...search, namedOperators: true, softConnectives: false, looseSpace: false },
  kql: {
    punctuation: false,
    valuesTakeWords: true,
    namedOperators: false,
    softConnectives: false,
    anyKeyNests: true,
    spacedColon: true,
    looseSpace: false,
    escapesOperators: true,
    expectsMinutes: true,
    spacedComparisons: true,
    and: ' and ',
    explicitAnd: ' and ',
    or: ' or ',
    not: 'not ',
  },
};
