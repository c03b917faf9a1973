import type { Node, Span, Value } from '../query/types.js';
import type { ResolvedKey, Scope } from '../schema/keys.js';
import type { Operator } from '../../grammar/operators.js';

// The query's tree forgets how things were written. The outline remembers, for chips, completion and edits.

/** The clauses of the whole text, or those inside one pair of brackets. The span leaves the brackets out. */
export interface ClauseList extends Span {
  clauses: Clause[];
  /** The stretch that each OR in this clause list joins. */
  alternatives: Span[];
  /** What a space means here. */
  space: 'and' | 'or';
  /** The keys that can be typed here. Absent when there is no schema. */
  scope: Scope | undefined;
  /** In `key:(a b)`, the filter that the values belong to. */
  owner: Head | undefined;
  closed: boolean;
  node: Node | null;
}

/** A written AND or OR. */
export interface Connective extends Span {
  type: 'and' | 'or';
}

/** One operand of a clause list. The span takes in its signs and NOTs. */
export interface Clause extends Span {
  kind: 'text' | 'unknown' | 'filter' | 'group';
  /** Where it starts after any signs and NOTs. */
  bodyFrom: number;
  negated: boolean;
  /** The connective before it, unless that is a space. */
  connective: Connective | undefined;
  /** Its meaning, negation included. Null if it is faulty, empty or a `sort:`. */
  node: Node | null;
  filter: FilterOutline | undefined;
  /** What its brackets hold, for a group, `key:(…)` or `key:{…}`. */
  run: ClauseList | undefined;
}

/** A key with its operator. */
export interface Head {
  target: ResolvedKey;
  operator: Operator;
  /** From the colon to the end of any comparison. */
  operatorSpan: Span;
}

/** One item of a list, or one end of a range. */
export interface ValueSpan extends Span {
  /** Without quotes and escapes. */
  text: string;
  /** Set while a variable is read whose value is no text, and so needs no parsing. */
  value?: Value;
}

export interface FilterOutline extends Head {
  /** `key:a`, `@a`, a bare flag, a value inside `key:(…)`, or `has:key` and `5 < key`, where the key is not first. */
  form: 'keyed' | 'sigil' | 'flag' | 'member' | 'inverted';
  key: Span;
  /** Empty where the value is missing. */
  value: Span;
  shape: 'list' | 'range' | 'regex' | 'group';
  values: ValueSpan[];
}
