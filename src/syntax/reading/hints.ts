// Warns where a clause was probably meant otherwise than it was read. Nothing here changes a reading.
import type { Diagnostic, Span } from '../../query/types.js';
import {
  isRecordTarget,
  resolveKey,
  type FieldTarget,
  type KeyTarget,
  type Scope,
} from '../../schema/keys.js';
import { isOrdered } from '../../schema/kinds.js';
import type { Clause } from '../outline.js';
import { quote, quoteKey } from '../printing/quote.js';
import { fieldOf } from './allow.js';
import { quoteFix, replaceFix } from './fixes.js';
import { AFTER_KEY, BEFORE_KEY, type Groups, type Situation } from './habits.js';
import type { Part } from './parts.js';
import { LOOKAHEAD, type Reader } from './reader.js';
import { wordTarget } from './targets.js';
import { nearKeyFixes } from './text.js';

/** Nobody types a longer clause, and the patterns of habits would be slow on one. */
const LONGEST_CLAUSE = 300;
/** Trying a habit takes a parse, and nobody reads more diagnostics than this. */
const MOST_DIAGNOSTICS = 50;
/** A simple value or word before another clause, which no habit matches. Most clauses are like this. */
const PLAIN =
  /(?::[<>]?=?(?!not\b))?(?:"[^"]*"|\w[\w-]*)(?=\)|$| (?:OR [-(]*\w+:|(?!(?:or|to|through|until|and|by|asc|desc)(?:ending)?\b)[-(]*[\w"]))/iy;
/** `http.*:500`, `tags[os]:linux`, `@timestmp > now`, and in KQL `-form:ann` */
const ODD_KEY = /^([-!]?)([^\s:<>=]+)(?:\s*[<>=]|:[^\s:/])/;
/** Lucene's fuzziness, proximity and boost: `laptpo~`, `"a b"~2`, `laptop^2` */
const LUCENE_SUFFIX = /(?:(?<=[\p{L}")])~[\d.]*|(?<=\p{L}{3}|[")])\^[\d.]+)$/u;

const patterns: Record<string, RegExp> = {};

/** Offers what was meant as a fix: on the clause's `fault` if it has one, and otherwise with a warning. */
function offer(reader: Reader, span: Span, meant: string, fault: Diagnostic | undefined): void {
  const fix = replaceFix(reader, span, meant);
  if (fault) fault.fixes.unshift(fix);
  else reader.warn('invalid-operator', span, reader.messages.didYouMean(meant), [fix]);
}

/** The text from an offset to a little past a clause. A space stands for the end of the text. */
function textUpTo({ text }: Reader, from: number, clause: Span): string {
  const to = clause.to + LOOKAHEAD;
  // To a regex, a byte-order mark is a space.
  return text.slice(from, to).replaceAll('\ufeff', '\u200b') + (to > text.length ? ' ' : '');
}

/**
 * Offers the first habit that matches a clause and whose rewrite parses without error. `key` is the clause's, or
 * empty.
 */
function offerHabit(
  reader: Reader,
  scope: Scope,
  clause: Clause,
  fault: Diagnostic | undefined,
  key: Span,
  target?: KeyTarget,
): boolean {
  const { syntax, decimalMark } = reader.settings;
  const typed = textUpTo(reader, key.to, clause);
  const field = fieldOf(target);
  const kind = field?.kind ?? target?.type;
  const situation: Situation = {
    kind,
    op: clause.filter?.operator.op,
    isOrdered: !!field && kind !== 'custom' && isOrdered(field),
    isFaulty: !!fault,
    syntax,
    needsOr: syntax === 'kql' || (kind === 'number' && decimalMark === ','),
    isWord: (word) =>
      !/^([!+]|-\D|(and|or|not)$)/i.test(word) && !resolveKey(scope, word) && !wordTarget(scope, word),
    isRecord: (name) => isRecordTarget(resolveKey(scope, name)),
  };
  return (target ? AFTER_KEY : BEFORE_KEY).some(([pattern, meaning]) => {
    const [whole, ...groups] =
      (patterns[pattern] ??= new RegExp(`^${pattern}(?=[\\s)}])`, 'iu')).exec(typed) ?? [];
    const to = key.to + (whole?.length ?? -Infinity);
    const rest = to >= clause.to && meaning(groups as unknown as Groups, situation);
    if (!rest || rest === whole) return false;
    const negation = rest[0] !== '-' ? '' : syntax === 'kql' ? 'not ' : '-';
    const meant = negation + reader.source(key) + rest.slice(negation ? 1 : 0);
    // The app's own `validate` has a say in this.
    reader.usedContext = true;
    // In `-status:in review` the next words complete the value, and the fix leaves them in place.
    const [more = ''] = /^(?: [^\s()]+){0,3}/.exec(typed.slice(to - key.to)) ?? [];
    const words = more.split(' ');
    const reads = (_: string, count: number): boolean | undefined =>
      reader.others?.areFilters(meant + words.slice(0, count + 1).join(' '), scope);
    if (!words.some(reads)) return false;
    offer(reader, { from: key.from, to }, meant, fault);
    return true;
  });
}

/** Warns about a word that starts like a filter, but whose key the grammar didn't recognize. */
function warnOfOddKey(reader: Reader, scope: Scope, word: Span): void {
  const [typed = '', sign = '', text = ''] = ODD_KEY.exec(textUpTo(reader, word.from, word)) ?? [];
  const key = { from: word.from + sign.length, to: word.from + (sign + text).length, text };
  // In KQL anything before `> 5` is a key.
  const compares =
    reader.settings.syntax === 'kql' && /^\p{L}\S*\s+[<>]=?\s*\d/u.test(textUpTo(reader, word.from, word));
  if (!(compares || /\P{L}/u.test(sign + text)) || key.to > word.to) return;
  const target = resolveKey(scope, text) as FieldTarget | undefined;
  if (target && !target.record) return;
  // A name such as `a,b` needs quotes. A `*` in one was meant as a wildcard, which a name can't have.
  const fixes = !target
    ? nearKeyFixes(reader, scope, { ...key, text: text.replace(/^[`[](.*)[`\]]$/, '$1') })
    : quoteKey(text) === text || text.includes('*')
      ? []
      : [replaceFix(reader, key, quoteKey(text))];
  if (fixes.length === 0 && !compares && !/(^[-!]\p{L}+|\*.*|[\])]):/u.test(typed)) return;
  if (key.to < word.to) fixes.push(quoteFix(reader, word));
  reader.warn('unknown-key', key, reader.messages.unknownKeyAsText(text), fixes);
}

function warnOfSuffix(reader: Reader, { from, to }: Span): void {
  // The `~2` of `"a b"~2` is a clause of its own.
  const [suffix] = LUCENE_SUFFIX.exec(reader.text.slice(from && from - 1, to)) ?? [];
  if (!suffix) return;
  const span = { from: to - suffix.length, to };
  const fix = { label: reader.messages.fixRemove(suffix), ...span, insert: '' };
  reader.warn('invalid-operator', span, reader.messages.plainOperator(suffix), [fix]);
}

function offerAnyHabit(
  reader: Reader,
  scope: Scope,
  part: Part,
  clause: Clause,
  fault?: Diagnostic,
): boolean {
  const { from, filter } = clause;
  if (filter?.form === 'keyed' && offerHabit(reader, scope, clause, fault, filter.key, filter.target))
    return true;
  if (part.name === 'Word') {
    const [name = ''] = reader.source(part).split(/[:!<>=]/);
    const target = resolveKey(scope, name);
    if (target && offerHabit(reader, scope, clause, fault, { from, to: from + name.length }, target))
      return true;
    // `tags[region]:eu` has a better fix than any odd key's.
    if (!filter && scope.records[0] && offerHabit(reader, scope, clause, fault, { from, to: from }))
      return true;
    if (!filter) warnOfOddKey(reader, scope, part);
  }
  // The sign of `-5 < price` is the number's.
  const start = /^-\d/.test(reader.text.slice(from - 1, from + 1)) ? from - 1 : from;
  return (!filter || !!fault) && offerHabit(reader, scope, clause, fault, { from: start, to: start });
}

/** Checks a clause for likely mistakes, after it was read. `faults` is how many diagnostics there were before it. */
export function hint(
  reader: Reader,
  scope: Scope | undefined,
  part: Part,
  clause: Clause,
  faults: number,
): void {
  const { filter } = clause;
  const { longerValue } = part;
  if (!reader.others || clause.to - clause.from > LONGEST_CLAUSE) return;
  PLAIN.lastIndex = filter?.key.to ?? part.from;
  const isPlain =
    reader.diagnostics.length === faults &&
    !longerValue &&
    PLAIN.test(reader.text) &&
    PLAIN.lastIndex === clause.to;
  if (isPlain && (part.name !== 'Word' || !scope || !resolveKey(scope, reader.source(part)))) return;
  // A pattern holds any character, a list in brackets was understood, and `from:` is still being typed.
  const last = part.children.at(-1)?.name;
  if (filter?.operator.op === 'regex' || last === 'Regex' || last === 'List' || last === 'Colon') return;

  reader.usedContext ||= faults > MOST_DIAGNOSTICS;
  if (faults > MOST_DIAGNOSTICS) return;

  const fault = reader.diagnostics.slice(faults).find(({ code }) => /^(invalid|empty|unknown)/.test(code));
  if (scope && offerAnyHabit(reader, scope, part, clause, fault)) return;
  if (longerValue) offer(reader, longerValue, quote(reader.source(longerValue)), fault);
  else if (!fault) warnOfSuffix(reader, clause);
}
