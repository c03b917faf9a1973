import { decodeKey, visible } from '../../grammar/decode.js';

/** What an operator asks, whichever way it is spelled. `match` is the plain colon. */
export interface Operator {
  op: 'match' | 'eq' | 'gt' | 'gte' | 'lt' | 'lte' | 'contains' | 'regex' | 'exists' | 'custom';
  negated: boolean;
  /** For a custom operator. */
  name?: string;
}

export const COLON: Operator = { op: 'match', negated: false };

const SPELLINGS: readonly [Operator['op'], plain: string[], negated?: string[]][] = [
  ['eq', ['=', '==', '===', 'eq', 'is', 'in', 'between'], ['!=', '!==', '<>', '≠', 'neq']],
  ['gt', ['>', 'gt']],
  ['gte', ['>=', '≥', '≧', 'gte']],
  ['lt', ['<', 'lt']],
  ['lte', ['<=', '≤', '≦', 'lte']],
  ['contains', ['contains']],
  ['regex', ['~=', '=~'], ['~!=', '!~']],
  ['exists', ['exists'], ['missing']],
];

const BY_SPELLING = /* @__PURE__ */ new Map(
  /* @__PURE__ */ SPELLINGS.flatMap(([op, plain, negated = []]) =>
    [...plain, ...negated].map((spelling): [string, Operator] => [
      spelling,
      { op, negated: negated.includes(spelling) },
    ]),
  ),
);

const NAMED = /^(n?eq|[lg]te?|contains)$/i;

/** Whether this built-in name may stand in `key:name:value`. */
export function isNamedOperator(name: string): boolean {
  return NAMED.test(name);
}

/** Reads an operator token: `>=`, `is  not`, `gte:`, `"near":`. */
export function readOperator(source: string): Operator {
  const known = BY_SPELLING.get(source);
  if (known) return known;
  const plain = visible(source).normalize('NFKC');
  const named = plain.endsWith(':');
  // `not in`, `!contains`, `is not`
  const name = named ? decodeKey(source.slice(0, -1)) : plain.replace(/^!(?=\w)|^not\W+|\W+not$/i, '');
  const builtIn = !named || isNamedOperator(name) || !/\p{L}/u.test(name);
  const found = builtIn && BY_SPELLING.get(name.normalize('NFKC').toLowerCase());
  if (!found) return { op: 'custom', negated: false, name };
  return named || name === plain ? found : { op: found.op, negated: !found.negated };
}
