import { decodeKey, visible } from './decode.js';

/** What an operator asks, whichever way it is spelled. `match` is the plain colon. */
export interface Operator {
  op: 'match' | 'eq' | 'gt' | 'gte' | 'lt' | 'lte' | 'contains' | 'regex' | 'exists' | 'custom';
  negated: boolean;
  /** The name in `key:name:value`, if it may be a custom operator's. */
  name?: string;
  /** How the value becomes a wildcard: by its `%` signs, or as the start or the end of one. */
  pattern?: 'like' | 'prefix' | 'suffix';
  /** Every value of its list must hold, and not just one. */
  all?: boolean;
}

export const COLON: Operator = { op: 'match', negated: false };

/**
 * What must follow a word for it to be an operator, since `price in euros` and `title like this` are prose. An
 * `operand` is a quotation or an amount, and in a syntax with named operators any value.
 */
export type Operand = 'nothing' | 'list' | 'range' | 'operand' | 'quotation' | 'pattern';

interface Spelling {
  operator: Operator;
  /** Set for a word. */
  takes?: Operand | undefined;
}

function spelled(
  operator: Omit<Operator, 'negated'>,
  plain: string,
  negated = '',
  takes?: Operand,
): [string, Spelling][] {
  return [plain, negated].flatMap((names, isNegated) =>
    (names.match(/\S+/g) ?? []).map((name): [string, Spelling] => [
      name,
      { operator: { ...operator, negated: isNegated === 1 }, takes },
    ]),
  );
}

function spellings(): Map<string, Spelling> {
  return new Map([
    ...spelled({ op: 'match' }, 'by', '! - – !: not'),
    ...spelled({ op: 'eq' }, '= == === is', '!= !== <> ≠'),
    ...spelled({ op: 'gt' }, '> over above after', '!>'),
    ...spelled({ op: 'gte' }, '>= => ≥ ≧ since', '!>='),
    ...spelled({ op: 'lt' }, '< under below before', '!<'),
    ...spelled({ op: 'lte' }, '<= =< ≤ ≦ until', '!<='),
    ...spelled({ op: 'contains' }, '*='),
    ...spelled({ op: 'regex' }, '~= =~', '~!= !~'),
    ...spelled({ op: 'eq', pattern: 'prefix' }, '^='),
    ...spelled({ op: 'eq', pattern: 'suffix' }, '$='),

    ...spelled({ op: 'exists' }, 'exists', 'missing', 'nothing'),
    ...spelled({ op: 'eq' }, 'in', 'nin notin', 'list'),
    ...spelled({ op: 'eq' }, 'between', '', 'range'),
    ...spelled({ op: 'eq' }, 'eq equal equals', 'ne neq', 'operand'),
    ...spelled({ op: 'gt' }, 'gt', '', 'operand'),
    ...spelled({ op: 'gte' }, 'ge gte', '', 'operand'),
    ...spelled({ op: 'lt' }, 'lt', '', 'operand'),
    ...spelled({ op: 'lte' }, 'le lte', '', 'operand'),
    ...spelled({ op: 'contains' }, 'contain contains include includes', '', 'operand'),
    ...spelled({ op: 'regex' }, 'match matches regex regexp rlike', '', 'quotation'),
    ...spelled({ op: 'eq', pattern: 'like' }, 'like ilike', '', 'pattern'),
    ...spelled({ op: 'eq', pattern: 'prefix' }, 'startwith startswith beginwith beginswith', '', 'operand'),
    ...spelled({ op: 'eq', pattern: 'suffix' }, 'endwith endswith', '', 'operand'),
  ]);
}

const SPELLINGS = /* @__PURE__ */ spellings();

/** The names that no custom operator may have. */
const RESERVED = /^(n?eq|[lg]te?|contains)$/i;
const USUAL =
  /^((n|not[_-]?)?(is|in|equals?|i?like|contains|match(es)?|regexp?|(starts|begins|ends)[_-]?with)|between|exists|near|within|fuzzy|similar|overlaps|ltree|ancestor|descendant)$/i;
const NEGATION = /^!(?=\w)|\bnot\b|\bdoesn.?t\b/g;

/** What must follow this lower-case word for it to be an operator. `undefined` if it never is one. */
export function operandOf(word: string): Operand | undefined {
  return SPELLINGS.get(word)?.takes;
}

/** Whether this name stands in `key:name:value` for any key, in a syntax with named operators. */
export function isReservedName(name: string): boolean {
  return RESERVED.test(name);
}

/** Whether this name stands in `key:name:value` for a declared key, in every syntax. */
export function isOperatorName(name: string): boolean {
  return /^(n?eq|ne|not|n?in|[lg]te?|[lg]e|contains|i?like|(starts|ends)_?with)$/i.test(name);
}

/**
 * Whether this is an operator's name in other query languages. Where operators have names, it is read as one, or
 * refused, and is never the start of a value.
 */
export function isUsualName(name: string): boolean {
  return isOperatorName(name) || USUAL.test(name);
}

function readNamed(name: string): Operator {
  const plain = name.normalize('NFKC').toLowerCase().replace(/[_-]/g, '');
  const mayBeKnown = (isUsualName(name) || !/\p{L}/u.test(name)) && !/^(exists|between)$/.test(plain);
  const spelling = mayBeKnown ? SPELLINGS.get(plain)?.operator : undefined;
  // `nlike` and `not_in`
  const opposite =
    mayBeKnown && !spelling ? SPELLINGS.get(plain.replace(/^n(ot)?/, ''))?.operator : undefined;
  const known = spelling ?? (opposite && { ...opposite, negated: !opposite.negated });
  if (!known) return { op: 'custom', negated: false, name };
  return isReservedName(name) ? known : { ...known, name };
}

/** Reads an operator token: `>=`, `is  not`, `does not start with`, `= any`, `gte:`, `"near":`. */
export function readOperator(source: string): Operator {
  const known = SPELLINGS.get(source);
  if (known) return known.operator;
  const plain = visible(source).normalize('NFKC').toLowerCase();
  if (plain.endsWith(':') && plain !== '!:') return readNamed(decodeKey(visible(source).slice(0, -1)));

  const [, phrase = '', quantifier] = /^(.*?)(any|all)?$/s.exec(plain) ?? [];
  const isNegated = phrase.search(NEGATION) >= 0;
  const name = phrase
    .replace(NEGATION, '')
    .replace(/^(does|is)\b(?=\s*\S)/, '')
    .replace(/[\s\u0085_:]/g, '');
  const found = SPELLINGS.get(name)?.operator ?? COLON;
  const operator = { ...found, negated: found.negated !== isNegated };
  // A list of keywords "contains" its whole values.
  return quantifier
    ? { ...operator, op: found.op === 'contains' ? 'match' : found.op, all: quantifier === 'all' }
    : operator;
}
