// What can be a value of a key, as far as its spelling goes. A field's `min` or `validate` has no say here: too
// large a `size:>10 MB` is an error, and not ten bytes and a word.
import { isDateWord, readDate } from '../../schema/dates/date.js';
import { fold } from '../../schema/fold.js';
import type { ResolvedKey, Scope } from '../../schema/keys.js';
import { isOrdered } from '../../schema/kinds.js';
import type { Field } from '../../schema/types.js';
import { findChoices, readBoolean } from '../../schema/values/choices.js';
import { readIpBlock } from '../../schema/values/ip.js';
import { listingOf, listingOfNames, type Listing } from '../../schema/values/listed.js';
import { isUnitName, readNumber } from '../../schema/values/number.js';
import type { Settings } from '../settings.js';
import { variableIn } from './atoms.js';
import { sortNamed } from './value.js';

const DIRECTION = /^(asc|desc)/i;
/** The words that join two values, or end a range. */
export const JOINING_WORD = /^(?:[^\p{L}("]|(?:or|and|to|through|thru|until|till)(?!\p{L}))/iu;

function listingFor(target: ResolvedKey): Listing | undefined {
  if (target.type === 'shortcut') return listingOfNames(target.values);
  return target.type === 'field' && target.field ? listingOf(target.field) : undefined;
}

/** Whether any text is a value of this key, so that only a listed one can be told from the words around it. */
export function takesAnyText(target: ResolvedKey): boolean {
  return (
    target.type === 'field' && /^(text|keyword|custom|nested|record)$/.test(target.field?.kind ?? 'text')
  );
}

/** Whether `a..b` is a range of this key. What a custom field's dots mean is up to its own `parse`. */
export function takesRanges(target: ResolvedKey): boolean {
  const field = target.type === 'field' ? target.field : undefined;
  return field !== undefined && field.kind !== 'custom' && isOrdered(field);
}

/** Whether a key lists this value or label. */
export function isListed(target: ResolvedKey, text: string): boolean {
  const listing = listingFor(target);
  return listing !== undefined && (listing.has(text) || listing.labelled(text) !== undefined);
}

function isOfKind(field: Field, text: string, { clock, decimalMark }: Settings): boolean {
  if ('strays' in field && field.strays?.values.some((stray) => fold(stray) === fold(text))) return true;
  switch (field.kind) {
    case 'number':
      return readNumber(text, field.unit, decimalMark, true) !== 'not-a-number';
    case 'date': {
      const date = readDate(text, clock, true);
      // `date:2024 second hand` has a year, and no 2,024 seconds.
      return date !== undefined && !(date.kind === 'span' && date.relative && /^(19|20)\d\d \S+$/.test(text));
    }
    case 'enum':
      return findChoices(field, text) !== undefined;
    case 'boolean':
      return readBoolean(text) !== undefined;
    case 'ip':
      return readIpBlock(text) !== undefined;
    case 'custom':
      try {
        return field.parse(text) != null;
      } catch {
        return false;
      }
    default:
      return false;
  }
}

/** Whether a text is known to be a value of a key. */
export function isValue(target: ResolvedKey, text: string, settings: Settings): boolean {
  // Any name is a key in a record, so only a space before a direction can be part of an unquoted order.
  if (target.type === 'sort')
    return !/[,\s](?!\s*(asc|desc)\w*$)/i.test(text) && !!sortNamed(target, text, settings);
  if (target.type === 'field' && target.field && isOfKind(target.field, text, settings)) return true;
  return isListed(target, text) || variableIn(text, settings) !== undefined;
}

/** Whether a word can stand in a value of a key after its first word. */
export function continuesValue(target: ResolvedKey, word: string): boolean {
  if (target.type === 'sort') return DIRECTION.test(word);
  const kind = target.type === 'field' ? target.field?.kind : undefined;
  if (kind === 'custom' || listingFor(target)?.hasWord(word)) return true;
  return kind === 'date' ? isDateWord(word) : kind === 'number' && isUnitName(word);
}

/** How long an unquoted value of several words can be, with room for doubled spaces. */
export function longestValue(target: ResolvedKey): number {
  return Math.max(listingFor(target)?.longest ?? 0, 50) * 2;
}

/** Whether some filter could take this plain word, if it stood after one. It errs towards yes. */
export function mayContinueValue(word: string, scope: Scope | undefined): boolean {
  if (!scope) return false;
  if (JOINING_WORD.test(word) || isDateWord(word) || readBoolean(word) !== undefined) return true;
  const records = scope.records.map(([, record]): ResolvedKey => ({ ...record, field: record.field.of }));
  return [...scope.targets, ...records].some(
    (target) => continuesValue(target, word) || isListed(target, word),
  );
}
