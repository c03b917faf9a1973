import { join } from '../../query/combine.js';
import type { Fix, Node, Span } from '../../query/types.js';
import { namesOf, type Scope } from '../../schema/keys.js';
import { toOptions } from '../../schema/lookup.js';
import { isNearMiss, nearest } from '../../schema/nearest.js';
import type { ValueSpan } from '../outline.js';
import { quoteKey } from '../printing/quote.js';
import { bareAtom, isStar, quotedAtom } from './atoms.js';
import { nearFixes, quoteFix, replaceFix } from './fixes.js';
import type { Part } from './parts.js';
import type { Reader } from './reader.js';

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

function namesIn(scope: Scope | undefined): string[] {
  return scope?.targets.flatMap(({ name, presentation }) => namesOf(name, presentation)) ?? [];
}

/** Offers the key that a typed one is a typo of. */
function nearKeyFixes(reader: Reader, scope: Scope | undefined, key: ValueSpan): Fix[] {
  if (!reader.others || !reader.maySuggest()) return [];
  const names = namesIn(scope);
  // `tag.region` for `tags.region`, and `region` where that is a listed name.
  const name = key.text.slice(key.text.indexOf('.') + 1);
  const records = scope?.records.map(([, record]) => record) ?? [];
  const listing = records.find(
    ({ field }) =>
      Array.isArray(field.names) && toOptions(field.names).some(({ value }) => value === key.text),
  );
  if (listing) return [replaceFix(reader, key, quoteKey(`${listing.name}.${key.text}`))];
  const outer =
    name &&
    name !== key.text &&
    nearest(
      key.text.slice(0, -name.length - 1),
      records.map((one) => one.name),
    );
  const fixes = nearFixes(reader, key, names, quoteKey);
  return outer && !fixes[0] ? [replaceFix(reader, key, quoteKey(`${outer}.${name}`))] : fixes;
}

/** Reads what looks like a filter but has a key that the schema lacks. A quoted value stays a phrase. */
export function readUnknown(
  reader: Reader,
  scope: Scope | undefined,
  key: ValueSpan,
  part: Part,
): Node | null {
  const { diagnostics, messages, settings } = reader;
  const fixes = nearKeyFixes(reader, scope, key);
  // Quoted, the `weight` of `weight > 5` would still be a key.
  if (part.to > key.to && settings.allow.text) fixes.push(quoteFix(reader, part));
  const { lexicon } = settings;
  // The lexicon pools the keys of all scopes, but the `sku` of `items` is no typo outside its braces.
  const isNear = lexicon.traitsOf(key.text)
    ? isNearMiss(key.text, namesIn(scope))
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
