import { decodeKey, visible } from '../../../grammar/decode.js';
import { COLON, readOperator, type Operator } from '../../../grammar/operators.js';
import { join } from '../../query/combine.js';
import type { Node, Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import {
  cached,
  isFlag,
  namesOf,
  resolveKey,
  type ResolvedFieldKey,
  type ResolvedKey,
  type ResolvedRecordKey,
  type Scope,
} from '../../schema/keys.js';
import { isNearMiss, nearest, nearestAmong } from '../../schema/nearest.js';
import { shownValuesOf } from '../../schema/values/listed.js';
import type { ValueSpan } from '../outline.js';
import { quoteKey } from '../printing/quote.js';
import { bareAtom, isStar, quotedAtom } from './atoms.js';
import type { Part } from './parts.js';
import { quoteFix, replaceFix, suggestionFor, type Reader } from './reader.js';

const SQL_NAME = /^`(.+)`$|^\[(.+)\]$/s;
const NAME_IN_RECORD = /^(.+?)(?:\[(.+)\]|\.(["'].+)|:(.+))$/s;

/** What a typed key stands for. A declared key may hold what would otherwise be quotes or escapes. */
export function resolveTypedKey(scope: Scope | undefined, source: string): ResolvedKey | undefined {
  const declared = scope?.byName.get(source);
  if (declared) return declared;
  // A name in a record can't be a pattern.
  if (scope && /^[^"'[]*(?<!\\)\*/.test(source)) return scope.byName.get(fold(source));
  const [, record, ...names] = (scope?.records[0] && NAME_IN_RECORD.exec(source)) || [];
  if (record && resolveKey(scope, record)?.type === 'field' && !scope?.byName.has(fold(source))) {
    const open = resolveKey(scope, `${record}.${decodeKey(names.join(''))}`);
    if (open) return open;
  }
  const found = resolveKey(scope, decodeKey(source)) ?? resolveKey(scope, source);
  return found ?? (SQL_NAME.test(source) ? resolveKey(scope, source.slice(1, -1)) : undefined);
}

/** What the key of a filter stands for. That of `order by date` is `sort`. */
export function resolveFilterKey(
  reader: Reader,
  scope: Scope | undefined,
  { children }: Part,
): ResolvedKey | undefined {
  const [key, operator] = children as [Part, Part?];
  const isOrderBy = operator?.name === 'Comparison' && /^by$/i.test(reader.source(operator));
  return resolveTypedKey(scope, isOrderBy ? 'sort' : reader.source(key));
}

/** The operator that a key has when only a colon follows it. */
export function impliedOperator(target: ResolvedKey): Operator {
  return target.type === 'field' && target.op ? readOperator(target.op) : COLON;
}

/** The field that a word tests, if it is a bare flag or starts with a sigil. */
export function resolveWord(
  scope: Scope | undefined,
  source: string,
): { sigil?: string; target: ResolvedFieldKey } | undefined {
  if (!scope || (!scope.hasFlags && scope.sigils.length === 0)) return undefined;
  const word = visible(source);
  const flag = scope.hasFlags ? resolveKey(scope, word) : undefined;
  if (flag && isFlag(flag)) return { target: flag };
  return scope.sigils.find(({ sigil }) => word.length > sigil.length && word.startsWith(sigil));
}

/** Reads a phrase or a word. A word may hold spaces: `f(a OR b)` is searched for as it stands. */
export function readText(reader: Reader, span: Span, match: 'word' | 'phrase' | 'exact'): Node | null {
  const { from, to } = span;
  const isPhrase = match === 'phrase';
  const atom = (isPhrase ? quotedAtom : bareAtom)(reader, span);
  reader.mark(isPhrase ? 'phrase' : 'word', span);
  reader.countClauses(span);
  // A lone `*` asks for everything, as it does in Kibana.
  if (atom.unfinished || isStar(atom) || (atom.text === '' && !isPhrase)) return null;
  const { allow, searchesText, wholeWords } = reader.settings;
  const { messages } = reader;
  if (!allow.text) return reader.refuse('not-allowed', span, messages.textNotAllowed);
  if (atom.parts.length > 1 && !(allow.wildcards && allow.wholeWords))
    return reader.refuse('not-allowed', span, messages.wildcardNotAllowed);
  if (match === 'exact' && !allow.wholeWords)
    return reader.refuse('not-allowed', span, messages.wholeWordNotAllowed);
  if (!searchesText) reader.warn('not-allowed', span, messages.nothingSearched);
  if (atom.parts.length > 1) return { type: 'text', match: 'wildcard', value: atom.parts, from, to };
  const isWhole = wholeWords && atom.text !== '';
  return { type: 'text', match: isWhole ? 'exact' : match, value: atom.text, from, to };
}

function lastLeaf(part: Part): Part {
  const last = part.children.at(-1);
  return last ? lastLeaf(last) : part;
}

const nearestKeyIn = /* @__PURE__ */ cached(({ targets }: Scope) =>
  nearestAmong(targets.flatMap(({ name, presentation }) => namesOf(name, presentation))),
);

/** The key that an unknown one was meant to be: `from` for `form`, and `tags.region` for `tag.region` or `region`. */
function meantKey(reader: Reader, scope: Scope, typed: string): string | undefined {
  if (!reader.others || !reader.maySuggest()) return undefined;
  const records = scope.records.map(([, record]) => record);
  const listing = records.find(({ field }) => shownValuesOf(field).values.includes(typed));
  if (listing) return `${listing.name}.${typed}`;
  const near = suggestionFor(reader, typed, nearestKeyIn(scope));
  const [, outer, name] = /^(.+?)\.(.+)$/s.exec(typed) ?? [];
  if (near !== undefined || !outer || typed.includes('*')) return near;
  const record = nearest(
    outer,
    records.map((one) => one.name),
  );
  return record && `${record}.${name}`;
}

/** Warns of a name that a record doesn't list, if it lists one like it. Any name may exist, so it is no error. */
export function warnOfNearName(
  reader: Reader,
  { name }: ResolvedFieldKey,
  record: ResolvedRecordKey,
  key: Span,
): void {
  const typed = name.slice(record.name.length + 1);
  const near = suggestionFor(reader, typed, shownValuesOf(record.field).nearest);
  // `tags.reg` may be a name of its own, as `tags.os` is beside `tags.os_version`.
  if (near === undefined || near === typed || near.length > typed.length + 2) return;
  if (shownValuesOf(record.field).values.includes(typed)) return;
  const meant = quoteKey(`${record.name}.${near}`);
  reader.warn('unknown-key', key, reader.messages.didYouMean(reader.source(key), meant), [
    replaceFix(reader, key, meant),
  ]);
}

/** Reads what looks like a filter but has a key that the schema lacks. A quoted value stays a phrase. */
export function readUnknown(
  reader: Reader,
  scope: Scope | undefined,
  key: ValueSpan,
  part: Part,
): Node | null {
  const { diagnostics, messages, settings } = reader;
  const meant = scope && meantKey(reader, scope, key.text);
  const fixes = meant ? [replaceFix(reader, key, quoteKey(meant))] : [];
  // Quoted, the `weight` of `weight > 5` would still be a key.
  if (part.to > key.to && settings.allow.text) fixes.push(quoteFix(reader, part));
  const { lexicon } = settings;
  // The lexicon pools the keys of all scopes, but the `sku` of `items` is no typo outside its braces.
  const isNear =
    scope && lexicon.traitsOf(key.text)
      ? isNearMiss(key.text, nearestKeyIn(scope))
      : lexicon.isNearKey(key.text);
  const hasWildcard = key.text.includes('*') && part.name === 'Filter';
  const isError = isNear || hasWildcard || lexicon.unknownKeysAreFilters || !settings.allow.text;
  if (isError)
    reader.refuse(
      'unknown-key',
      key,
      messages[hasWildcard ? 'wildcardInKey' : 'unknownKey'](key.text),
      fixes,
    );
  else reader.warn('unknown-key', key, messages.unknownKeyAsText(key.text), fixes);

  const last = lastLeaf(part);
  const isQuoted = last.name === 'Quoted';
  const to = isQuoted ? part.from + reader.text.slice(part.from, last.from).trimEnd().length : part.to;
  const faults = diagnostics.length;
  const word = readText(reader, { from: part.from, to }, 'word');
  const node = join('and', [word, isQuoted ? readText(reader, last, 'phrase') : null]);
  // One diagnostic says enough about a mistyped key.
  diagnostics.push(
    ...diagnostics
      .splice(faults)
      .filter(({ code, severity }) => code !== 'not-allowed' || (!isError && severity === 'error')),
  );
  return isError ? null : node;
}
