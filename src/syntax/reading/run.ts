import { isDigit, narrow, OPEN_PAREN } from '../../../grammar/characters.js';
import { negate } from '../../query/combine.js';
import type { Span } from '../../query/types.js';
import { allowsNegation, isSearchedText } from './allow.js';
import { closeFix, quoteFix, removeFix, replaceFix } from './fixes.js';
import type { Clause, Connective, Run } from '../outline.js';
import type { Part, PartName } from './parts.js';
import { foldRun } from './precedence.js';
import type { Reader } from './reader.js';
import { rolesOf } from './roles.js';
import { withContinuedValues } from './continued-values.js';
import { filterTarget, wordTarget } from './targets.js';

/** What a run takes from its surroundings. */
export type Surroundings = Pick<Run, 'scope' | 'owner'>;

/** Reads one operand of a run. A clause may hold a run in turn, so this is given and not imported. */
type ClauseReader = (reader: Reader, run: Run, part: Part, exact: boolean) => Clause;

const STRUCTURED: readonly PartName[] = ['Group', 'ValueGroup', 'Presence', 'Inverted'];

function isStructured(reader: Reader, { scope, owner }: Surroundings, part: Part): boolean {
  if (STRUCTURED.includes(part.name)) return true;
  if (part.name === 'Word') return wordTarget(scope, reader.source(part)) !== undefined;
  if (part.name === 'Filter') return filterTarget(reader, scope, part) !== undefined;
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

/** Reads the parts of a run into its clauses and its meaning. A clause that `read` gives is never changed. */
export function readRun(reader: Reader, given: readonly Part[], run: Run, read: ClauseReader): Run {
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
        let clause = read(reader, run, part, hasPrefixes && roles[index - 1] === 'plus');
        if (connective || hasPrefixes)
          clause = { ...clause, from: (prefixes[0] ?? part).from, negated, connective };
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
  run.node = foldRun(reader, run);
  return run;
}

/** A run with nothing read into it yet. */
export function emptyRun({ from, to }: Span, { scope, owner }: Surroundings): Run {
  return { from, to, clauses: [], alternatives: [], space: 'and', scope, owner, closed: true, node: null };
}

/** Reads what a pair of brackets holds. */
export function readBrackets(
  reader: Reader,
  group: Part,
  surroundings: Surroundings,
  read: ClauseReader,
): Run {
  const open = { from: group.from, to: group.from + 1 };
  const last = group.children.at(-1);
  const close = last?.name === 'Close' ? last : undefined;
  const closer = narrow(reader.text.charCodeAt(open.from)) === OPEN_PAREN ? ')' : '}';
  const run = emptyRun({ from: open.to, to: close?.from ?? group.to }, surroundings);
  run.closed = close !== undefined;
  if (closer === '}' && group.name !== 'NestedGroup') run.space = 'or';

  reader.mark('bracket', open);
  readRun(reader, group.children.slice(1, close && -1), run, read);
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
