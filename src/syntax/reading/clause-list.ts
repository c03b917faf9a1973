import { isDigit, narrow, OPEN_PAREN } from '../../../grammar/characters.js';
import { join, negate } from '../../query/combine.js';
import type { Node, Span } from '../../query/types.js';
import type { Clause, Connective, ClauseList } from '../outline.js';
import { SYNTAXES, type Syntax } from '../syntaxes.js';
import { allows, allowsNegation, fieldOf, isSearchedText, isValueList } from './allow.js';
import { spanOf } from './atoms.js';
import { withContinuedValues } from './continued-values.js';
import { resolveFilterKey, resolveWord } from './keys.js';
import type { Part, PartName } from './parts.js';
import { closeFix, quoteFix, removeFix, replaceFix, type Reader } from './reader.js';

/** What a part does in its clause list. */
export type Role = 'operand' | 'and' | 'or' | 'not' | 'plus' | 'ignored' | 'stray';

const CONNECTIVES = { And: 'and', Or: 'or', Not: 'not' } as const;

/** Whether a part is spelled as AND, OR or NOT, whatever its role. */
function isConnective(part: Part): part is Part & { name: keyof typeof CONNECTIVES } {
  return part.name === 'And' || part.name === 'Or' || part.name === 'Not';
}

/**
 * Decides which signs and connectives are operators. `isStructured` tells filters and groups from free text,
 * since in the `search` syntax `war and peace` is three words but `a:1 and b:2` is not.
 */
function rolesOf(reader: Reader, parts: readonly Part[], isStructured: (part: Part) => boolean): Role[] {
  const roles = new Array<Role>(parts.length);
  // Both passes carry what they have seen, so that a long run of signs or NOTs stays linear.
  let upcoming: Part | undefined;
  const undecided: number[] = [];
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index] as Part;
    let role: Role = 'operand';
    if (part.name === 'Close') role = 'stray';
    else if (part.name === 'Sign') {
      const applies =
        parts[index + 1]?.from === part.to && roles[index + 1] !== 'ignored' && roles[index + 1] !== 'stray';
      role = !applies ? 'ignored' : reader.text[part.from] === '+' ? 'plus' : 'not';
    } else if (isConnective(part)) {
      const before = parts[index - 1];
      const spelling = reader.source(part);
      const isSigned = before?.name === 'Sign' && before.to === part.from;
      const isSoft = reader.settings.rules.softConnectives && spelling !== spelling.toUpperCase();
      if (!isSigned && (!isSoft || (upcoming && isStructured(upcoming)))) role = CONNECTIVES[part.name];
      if (isSoft && (role === 'and' || role === 'or')) undecided.push(index);
    }
    roles[index] = role;
    if (role === 'operand') upcoming = part;
    else if (role === 'and' || role === 'or') upcoming = undefined;
  }
  for (const index of undecided) {
    const before = parts[index - 1];
    if (!before || roles[index - 1] !== 'operand' || !isStructured(before)) roles[index] = 'operand';
  }
  return roles;
}

/** How tightly a clause binds to the one before it. A written AND is always tightest, and OR comes next. */
export type Precedence = 'and' | 'or' | 'loose';

/** In the `search` syntax a space is an AND looser than OR, so that `a b OR c` is a and (b or c). */
export function precedenceOf(
  clause: Pick<Clause, 'connective'>,
  run: ClauseList,
  syntax: Syntax,
): Precedence {
  if (clause.connective) return clause.connective.type;
  if (run.space === 'or') return 'or';
  return SYNTAXES[syntax].looseSpace ? 'loose' : 'and';
}

/** The keys that a clause compares with a value, and that may not have a list of values. */
function singleValueKeys({ filter, run }: Clause): string[] {
  if (run) return run.clauses.flatMap(singleValueKeys);
  const isEquality = filter?.operator.op === 'match' || filter?.operator.op === 'eq';
  return isEquality && fieldOf(filter.target)?.allow?.lists === false ? [filter.target.name] : [];
}

/** Whether two alternatives name a field that allows no list, as `one:a OR one:b` does. */
function listsByOr(reader: Reader, run: ClauseList, clauses: readonly Clause[]): boolean {
  if (reader.settings.isShortcut) return false;
  let firstOption: Map<string, number> | undefined;
  let option = 0;
  for (const clause of clauses) {
    if (precedenceOf(clause, run, reader.settings.syntax) === 'or') option++;
    for (const key of singleValueKeys(clause)) {
      firstOption ??= new Map();
      if ((firstOption.get(key) ?? option) !== option) return true;
      firstOption.set(key, option);
    }
  }
  return false;
}

/** Combines the clauses from `first` up to the next implicit AND, at `end`, into one node. */
function foldAlternatives(reader: Reader, run: ClauseList, first: number, end: number): Node | null {
  const clauses = run.clauses.slice(first, end);
  const options: (Node | null)[][] = [];
  let firstOr: Clause | undefined;
  for (const clause of clauses) {
    const all = options.at(-1);
    if (all && precedenceOf(clause, run, reader.settings.syntax) === 'and') all.push(clause.node);
    else if (options.push([clause.node]) === 2) firstOr = clause;
  }
  const any = join(
    'or',
    options.map((all) => join('and', all)),
  );
  if (!firstOr) return any;
  const extent = spanOf(clauses);
  run.alternatives.push(extent);
  const { allow, rules } = reader.settings;
  const target = run.owner?.target;
  // KQL has no other way to write a list.
  const countsAsList = (!rules.punctuation || fieldOf(target)?.allow?.lists === false) && isValueList(run);
  if (countsAsList)
    return allows(reader, 'lists', target)
      ? any
      : reader.refuse('not-allowed', extent, reader.messages.listNotAllowed);
  if (allow.or && listsByOr(reader, run, clauses))
    return reader.refuse('not-allowed', extent, reader.messages.listNotAllowed);
  if (allow.or) return any;
  return reader.refuse('not-allowed', firstOr.connective ?? extent, reader.messages.orNotAllowed);
}

/** Combines a list's clauses into one node by precedence, and records the extent of each OR. */
function foldClauses(reader: Reader, run: ClauseList): Node | null {
  const { clauses } = run;
  const nodes: (Node | null)[] = [];
  for (let first = 0, end = 1; first < clauses.length; first = end++) {
    while (
      end < clauses.length &&
      precedenceOf(clauses[end] as Clause, run, reader.settings.syntax) !== 'loose'
    )
      end++;
    nodes.push(end - first > 1 ? foldAlternatives(reader, run, first, end) : (clauses[first] as Clause).node);
  }
  return join('and', nodes);
}

/** What a clause list takes from its surroundings. */
export type Surroundings = Pick<ClauseList, 'scope' | 'owner'>;

/** Reads one operand of a clause list. A clause may hold a clause list in turn, so this is given and not imported. */
type ClauseReader = (reader: Reader, run: ClauseList, part: Part, exact: boolean) => Clause;

const STRUCTURED: readonly PartName[] = ['Group', 'ValueGroup', 'Presence', 'Inverted'];

function isStructured(reader: Reader, { scope, owner }: Surroundings, part: Part): boolean {
  if (STRUCTURED.includes(part.name)) return true;
  if (part.name === 'Word') return resolveWord(scope, reader.source(part)) !== undefined;
  if (part.name === 'Filter') return resolveFilterKey(reader, scope, part) !== undefined;
  // `subject:(war and peace)` is prose, but nobody means a label "or" by `label:(a or b)`.
  return part.name === 'Member' && owner !== undefined && !isSearchedText(reader, owner.target);
}

/** In `price:(-3 OR 5)` the sign belongs to the number. */
function withNegativeNumbers(
  reader: Reader,
  { owner }: Surroundings,
  parts: readonly Part[],
): readonly Part[] {
  if (owner?.target.type !== 'field') return parts;
  const kind = owner.target.field?.kind ?? 'number';
  if (kind !== 'number' && kind !== 'date') return parts;
  const merged: Part[] = [];
  for (const part of parts) {
    const sign = merged.at(-1);
    const [first, ...rest] = part.children;
    const isSigned = sign?.name === 'Sign' && sign.to === part.from && reader.text[sign.from] === '-';
    if (isSigned && first?.name === 'Bare' && isDigit(reader.text.charCodeAt(first.from))) {
      merged[merged.length - 1] = {
        ...part,
        from: sign.from,
        children: [{ ...first, from: sign.from }, ...rest],
      };
    } else merged.push(part);
  }
  return merged;
}

function warnDangling(reader: Reader, operator: Span, side: 'nothingBefore' | 'nothingAfter'): void {
  const fixes = [removeFix(reader, operator), quoteFix(reader, operator)];
  reader.warn('dangling-operator', operator, reader.messages[side](reader.source(operator)), fixes);
}

function applyNegation(reader: Reader, clause: Clause): void {
  const sign = { from: clause.from, to: clause.bodyFrom };
  if (clause.filter?.target.type === 'sort') {
    const message = reader.messages.invalidOperator(reader.source(sign).trim(), clause.filter.target.name);
    reader.refuse('invalid-operator', sign, message, [removeFix(reader, sign)]);
  } else if (allowsNegation(reader, clause)) clause.node &&= negate(clause.node, clause);
  else
    clause.node = reader.refuse('not-allowed', clause, reader.messages.notNotAllowed, [
      removeFix(reader, clause),
    ]);
}

/** Reads the parts of a clause list into its clauses and its meaning. */
export function readClauseList(
  reader: Reader,
  given: readonly Part[],
  run: ClauseList,
  read: ClauseReader,
): ClauseList {
  const parts = withContinuedValues(reader, run, withNegativeNumbers(reader, run, given));
  // In `Portland (OR)` there is nothing to connect.
  const isLoneWord =
    reader.settings.rules.punctuation &&
    run.from > 0 &&
    run.closed &&
    parts.length === 1 &&
    /^\w+$/.test(reader.source(parts[0] as Part));
  const roles = isLoneWord ? ['operand'] : rolesOf(reader, parts, (part) => isStructured(reader, run, part));
  let connective: Connective | undefined;
  let prefixes: Part[] = [];
  let negated = false;

  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Part;
    const role = roles[index];
    if (role === 'not' || role === 'plus') {
      reader.mark(role === 'not' ? 'negation' : 'operator', part);
      prefixes.push(part);
      if (role === 'not') negated = !negated;
    } else if (role === 'stray') {
      reader.mark('bracket', part);
      const message = reader.messages.unmatchedBracket(reader.source(part));
      reader.warn('unmatched-bracket', part, message, [removeFix(reader, part)]);
    } else if (role !== 'ignored') {
      const hasPrefixes = prefixes.length > 0;
      if (role === 'and' || role === 'or') {
        reader.mark('connective', part);
        for (const prefix of prefixes) warnDangling(reader, prefix, 'nothingAfter');
        if (connective || run.clauses.length === 0) warnDangling(reader, part, 'nothingBefore');
        else connective = { type: role, from: part.from, to: part.to };
      } else {
        const clause = read(reader, run, part, hasPrefixes && roles[index - 1] === 'plus');
        clause.from = (prefixes[0] ?? part).from;
        clause.negated = negated;
        clause.connective = connective;
        if (negated) applyNegation(reader, clause);
        run.clauses.push(clause);
        connective = undefined;
      }
      if (hasPrefixes) prefixes = [];
      negated = false;
    }
  }
  for (const operator of connective ? [connective, ...prefixes] : prefixes)
    warnDangling(reader, operator, 'nothingAfter');
  run.node = foldClauses(reader, run);
  return run;
}

/** A clause list with nothing read into it yet. */
export function emptyList({ from, to }: Span, { scope, owner }: Surroundings): ClauseList {
  return { from, to, clauses: [], alternatives: [], space: 'and', scope, owner, closed: true, node: null };
}

/** Reads what a pair of brackets holds. */
export function readBrackets(
  reader: Reader,
  group: Part,
  surroundings: Surroundings,
  read: ClauseReader,
): ClauseList {
  const open = { from: group.from, to: group.from + 1 };
  const last = group.children.at(-1);
  const close = last?.name === 'Close' ? last : undefined;
  const closer = narrow(reader.text.charCodeAt(open.from)) === OPEN_PAREN ? ')' : '}';
  const run = emptyList({ from: open.to, to: close?.from ?? group.to }, surroundings);
  run.closed = close !== undefined;
  if (closer === '}' && group.name !== 'NestedGroup') run.space = 'or';

  reader.mark('bracket', open);
  readClauseList(reader, group.children.slice(1, close && -1), run, read);
  if (!close) {
    reader.warn('unclosed-group', open, reader.messages.unclosedGroup(closer), [
      closeFix(reader, group.to, closer),
    ]);
    return run;
  }
  reader.mark('bracket', close);
  if (narrow(reader.text.charCodeAt(close.from)) !== closer.charCodeAt(0)) {
    const message = reader.messages.mismatchedBracket(reader.source(close), closer);
    reader.warn('unmatched-bracket', close, message, [replaceFix(reader, close, closer)]);
  }
  return run;
}
