// Spellings from other products that can't simply be read as meant: either our syntax has no way to say them, or
// they are as likely to mean what they say.
import type { Diagnostic } from '../../query/types.js';
import type { Scope } from '../../schema/keys.js';
import type { Clause, FilterOutline } from '../outline.js';
import { quote, quoteKey } from '../printing/quote.js';
import { fieldOf } from './allow.js';
import { resolveTypedKey, resolveWord } from './keys.js';
import { quoteFix, replaceFix, type Reader } from './reader.js';
import { takesAnyText } from './vocabulary.js';

/** Nobody types a longer filter by hand, and the patterns would be slow on one. */
const LONGEST_FILTER = 300;
/** How far past a filter a pattern looks. */
const LOOKAHEAD = 64;
/** Checking a fix takes a parse, and nobody reads more diagnostics than this. */
const MOST_DIAGNOSTICS = 50;
/** A simple value before another clause, which no pattern matches. Most filters are like this. */
const PLAIN = /(?:"[^"]*"|\w[\w-]*)(?=\)|$| (?:OR [-(]*\w+:|(?!or\b)[-(]*[\w"]))/iy;
/** Lucene's fuzziness, proximity and boost: `laptpo~`, `"a b"~2`, `laptop^2`. Git's `main~1` is a word. */
const LUCENE_SUFFIX =
  /(?<=[")]|(?:^|[\s:(-])(?!(?:head|main|master|develop)~)[A-Za-z][a-z]{2,})(?:~[\d.]*|\^[\d.]+)$/;

const ITEM = `(?:"[^"]*"|'[^']*'|(?!')[^\\s()[\\]{}",，;|:<>=]+)`;
const SEPARATOR = `\\s*(?:[,;]|\\|+)\\s*|\\s+or\\s+`;
const ITEMS = /* @__PURE__ */ new RegExp(`(?<=^|${SEPARATOR})${ITEM}`, 'giu');

interface Context {
  reader: Reader;
  scope: Scope;
  filter: FilterOutline;
  isFaulty: boolean;
}

/** What follows an operator, and the filter that may have been meant by it. */
type Rewrite = readonly [typed: string, meant: (groups: string[], context: Context) => string | false];

const keyOf = ({ reader, filter }: Context): string => reader.source(filter.key);
const headOf = ({ reader, filter }: Context): string => reader.text.slice(filter.key.from, filter.value.from);

function asList([bracket, typed = '']: string[], context: Context): string | false {
  const { reader, scope, filter } = context;
  const { rules } = reader.settings;
  const items = typed.match(ITEMS) ?? [];
  const isForeign = (rules.punctuation ? /[\s;|]/ : /\||\sor\s/i).test(typed.replace(/".*?"|'.*?'/g, ''));
  const isWord = (item: string): boolean =>
    !/^([!+]|-\D|(and|or|not)$)/i.test(item) && !resolveTypedKey(scope, item) && !resolveWord(scope, item);
  // `auth0|123` is an id.
  if (/^\S*\d\S*$/.test(typed)) return false;
  const isNew = items.length > filter.values.length || (!!bracket && filter.values[0]?.text[0] === '[');
  if (
    filter.shape === 'group' ||
    !takesAnyText(filter.target) ||
    !(bracket || isForeign) ||
    !isNew ||
    !items.slice(1).every(isWord)
  )
    return false;
  return headOf(context) + (rules.punctuation ? items.join() : `(${items.join(rules.or)})`);
}

/** What a wildcard can say of a regex, for a field that takes none. */
function asWildcard(source: string, context: Context): string | false {
  const { reader, filter } = context;
  const key = (filter.operator.negated ? reader.settings.rules.not : '') + keyOf(context);
  if (!/[\^$*+?|\\([{]/.test(source) && fieldOf(filter.target)?.kind === 'text')
    return `${key}:${quote(source)}`;
  const wildcard = `\0${source}\0`.replace(/^\0\^|\$\0$/g, '').replace(/\0?\.\*\0?/g, '\0');
  const escaped = wildcard.replace(/[\s,"']/g, '\\$&').replaceAll('\0', '*');
  return !/[\^$*+?|\\()[{}]/.test(wildcard) && `${key}:${escaped}`;
}

const REWRITES: readonly Rewrite[] = [
  // `title matches "^a.*"` and `tag:/^a.*/`
  [
    `["'/](.+?)["'/]`,
    ([source = ''], context) =>
      context.filter.operator.op === 'regex' && context.isFaulty && asWildcard(source, context),
  ],
  [
    `/(\\S*\\.\\*\\S*)/`,
    ([source = ''], context) =>
      context.filter.shape === 'list' &&
      context.filter.operator.op === 'match' &&
      asWildcard(source, context),
  ],
  // `price:[1,5)`
  [
    `([[(])(\\S+?)(?:, ?|\\.\\.)(\\S+?)([\\])])`,
    ([open, low, high, close], context) =>
      context.isFaulty &&
      `${keyOf(context)}:${open === '[' ? open : '{'}${low} TO ${high}${close === ']' ? close : '}'}`,
  ],
  // `tags:{region:eu}`
  [
    `\\{\\s*([^\\s:<>=]+)(\\s*[:<>=]+\\s*(?:"[^"]*"|[^\\s(){}]+))\\s*\\}`,
    ([name, test], context) =>
      fieldOf(context.filter.target)?.kind === 'record' && quoteKey(`${keyOf(context)}.${name}`) + test,
  ],
  // `tag:te?t` and `tag:[a]`
  [
    `([\\w-]+\\?+[\\w-]+)|\\[([^\\s,\\]]+)\\]`,
    ([pattern, item], context) =>
      fieldOf(context.filter.target)?.kind === 'keyword' &&
      headOf(context) + (item ?? pattern?.replace(/\?+/, '*')),
  ],
  // `title:(a, b)`
  [
    `(\\([^()"'/]*,\\s[^()"'/]*\\))`,
    ([group = ''], context) =>
      context.filter.shape === 'group' &&
      headOf(context) + group.replace(/,\s+/g, context.reader.settings.rules.or),
  ],
  // `tag:a OR b` and `title:[a, b]`
  [`(\\[)?(${ITEM}(?:(?:${SEPARATOR})${ITEM})+)\\]?`, asList],
];

let patterns: RegExp[] | undefined;

/** Offers the first rewrite that parses without fault: as a fix of the clause's `fault`, or else with a warning. */
function offerRewrite(context: Context, clause: Clause, fault: Diagnostic | undefined): void {
  const { reader, scope, filter } = context;
  const typed = reader.text.slice(filter.value.from, clause.to + LOOKAHEAD);
  const isAll = clause.to + LOOKAHEAD >= reader.text.length;
  patterns ??= REWRITES.map(([source]) => new RegExp(`^(?:${source})(?=[\\s)}])`, 'iu'));
  for (const [index, [, rewrite]] of REWRITES.entries()) {
    const [whole, ...groups] = patterns[index]?.exec(isAll ? `${typed} ` : typed) ?? [];
    const span = { from: clause.from, to: filter.value.from + (whole?.length ?? 0) };
    const meant = whole !== undefined && span.to >= clause.to && rewrite(groups, context);
    if (!meant || meant === reader.source(span) || !reader.others?.areFilters(meant, scope)) continue;
    const fix = replaceFix(reader, span, meant);
    if (fault) fault.fixes.unshift(fix);
    else reader.warn('invalid-operator', span, reader.messages.didYouMean(reader.source(span), meant), [fix]);
    return;
  }
}

/** Refuses a clause that ends in one of Lucene's suffixes. */
function refuseSuffix(reader: Reader, clause: Clause): boolean {
  const { from, to, filter } = clause;
  // The `~2` of `"a b"~2` is a clause of its own.
  const typed = reader.text.slice(from && from - 1, to);
  const [suffix] = (/[~^]/.test(typed) && filter?.operator.op !== 'regex' && LUCENE_SUFFIX.exec(typed)) || [];
  if (!suffix || clause.kind === 'unknown' || !clause.node) return false;
  const span = { from: to - suffix.length, to };
  const literal = filter ? (filter.values.at(-1) ?? span) : clause;
  const fixes = [{ label: reader.messages.fixRemove(suffix), ...span, insert: '' }];
  if (literal.from < span.from) fixes.push(quoteFix(reader, literal));
  clause.node = reader.refuse('invalid-operator', span, reader.messages.unsupportedSuffix(suffix), fixes);
  return true;
}

/** Checks a clause that was just read. `faults` is how many diagnostics there were before it. */
export function checkForeignSyntax(
  reader: Reader,
  scope: Scope | undefined,
  clause: Clause,
  faults: number,
): void {
  const { filter } = clause;
  const isSound = reader.diagnostics.length === faults;
  PLAIN.lastIndex = filter?.value.from ?? clause.from;
  if (!scope || (isSound && PLAIN.test(reader.text) && PLAIN.lastIndex === clause.to)) return;
  if (clause.to - clause.from > LONGEST_FILTER || refuseSuffix(reader, clause)) return;
  if (filter?.form !== 'keyed' || !reader.others || faults > MOST_DIAGNOSTICS) return;
  const fault = reader.diagnostics.slice(faults).find(({ code }) => code.startsWith('invalid'));
  const { op, pattern } = filter.operator;
  if (fault || ((op === 'match' || op === 'eq') && !pattern && filter.shape !== 'regex'))
    offerRewrite({ reader, scope, filter, isFaulty: fault !== undefined }, clause, fault);
}
