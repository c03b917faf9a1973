import { field as fields } from '../../schema/field.js';
import { isCaseSensitive, isTextual } from '../../schema/kinds.js';
import { isLoose } from '../loose-letters.js';
import { testPart } from './accents.js';
import { addressText } from './ip.js';
import { sql, type SqlFragment } from './fragment.js';
import type { Location } from './location.js';

/** The forms that a field's text takes while it is counted. Each but `exact` starts from the exact one. */
export interface CountedText {
  /** Keeps every spelling apart, whatever the column's collation. */
  exact(stored: SqlFragment): SqlFragment;
  /** What the spellings that one filter finds have in common. */
  group(exact: SqlFragment): SqlFragment;
  /** Whether the text, or a number as text, holds a typed word in any letter case and with any accents. */
  contains(exact: SqlFragment, word: string): SqlFragment;
  /** What a driver reads as a string. */
  shown(exact: SqlFragment): SqlFragment;
}

/** How a field's values are grouped and searched. */
export function countedText(location: Location): CountedText {
  const { field, family } = location;
  const { dialect } = location.scope;
  const foldLoosely = isLoose(field) ? dialect.foldLoosely : undefined;
  const ignoresCase = field.kind === 'enum' || (isTextual(field) && !isCaseSensitive(field));
  const searched = foldLoosely ?? dialect.fold;
  const shown = (exact: SqlFragment): SqlFragment =>
    dialect.id === 'mysql' ? sql`CONVERT(${exact} USING utf8mb4)` : exact;
  return {
    exact(stored) {
      if (family === 'integer' && dialect.digits) return dialect.digits(stored);
      // As text, an inet has a mask.
      const isInet = dialect.id === 'postgres' && (family === 'address' || field.kind === 'ip');
      return dialect.inCodePointOrder(
        isInet ? sql`host(${addressText(location, stored)}::inet)` : (dialect.asText?.(stored) ?? stored),
      );
    },
    group(exact) {
      if (ignoresCase) return dialect.inCodePointOrder(searched(exact));
      return isTextual(field) ? dialect.inCodePointOrder(dialect.compose(exact)) : exact;
    },
    contains(exact, word) {
      // A suggestion is found as a part of a text is, whatever its field.
      const searched = fields.text(isTextual(field) && field.loose === false ? { loose: false } : {});
      const counted = { ...location, field: searched, family: undefined, options: { trigrams: false } };
      return testPart(counted, shown(exact), { op: 'contains', value: word });
    },
    shown,
  };
}
