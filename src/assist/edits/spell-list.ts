import { isGroupedNumber } from '../../schema/values/number.js';
import type { Head } from '../../syntax/outline.js';
import { quote } from '../../syntax/printing/quote.js';
import { fieldOf } from '../../syntax/reading/allow.js';
import type { Settings } from '../../syntax/settings.js';

/** Values as alternatives, for the inside of a filter's brackets. */
export function joinWithOr({ syntax }: Settings, values: readonly string[]): string {
  return values.join(syntax === 'kql' ? ' or ' : ' OR ');
}

/**
 * Values that are spelled already, as what follows a key's operator: `a,b`, or `(a OR b)` where commas won't do.
 * Where brackets won't either, as when it `followsComma` in a list, quotes keep numbers apart.
 */
export function spellList(
  settings: Settings,
  { target, operator }: Pick<Head, 'target' | 'operator'>,
  values: readonly string[],
  followsComma = false,
): string {
  const { syntax, decimalMark, allow } = settings;
  const plain = values.join(',');
  // `1,200` may be one number anywhere, and `1,5` is one after `=`.
  const hasDecimalComma = decimalMark === ',' || (operator.op !== 'match' && !operator.negated);
  const isOneNumber =
    fieldOf(target)?.kind === 'number' && (followsComma || hasDecimalComma || isGroupedNumber(plain));
  if (values.length < 2 || (syntax !== 'kql' && !isOneNumber)) return plain;
  if (syntax === 'kql' || (allow.or && allow.groups && !followsComma))
    return `(${joinWithOr(settings, values)})`;
  return values.map((value) => (/^\d/.test(value) ? quote(value) : value)).join(',');
}
