import type { Bounds, Value } from '../../query/types.js';
import { ipKey } from '../../schema/values/ip.js';
import type { AddressForm } from './dialect.js';
import { connect, isOneOf, sql, type SqlFragment } from './fragment.js';
import { isInJson, type Location } from './location.js';

/** An address as a number, in which IPv4 is `::ffff:a.b.c.d`. `checkQuery` has made sure that it is one. */
function toBits(address: Value): bigint {
  return BigInt(`0x${ipKey(String(address))}`);
}

function toParam(form: AddressForm, bits: bigint): SqlFragment {
  return form.param(bits.toString(16).padStart(32, '0'));
}

const LAST = (1n << 128n) - 1n;

function spanOf({ onlyV4 }: AddressForm): [first: bigint, last: bigint] {
  return onlyV4 ? [toBits('0.0.0.0'), toBits('255.255.255.255')] : [0n, LAST];
}

/** A stored value, or NULL for text that is no address. A column of unknown type is left bare, for its index. */
export function addressText(location: Location, stored: SqlFragment): SqlFragment {
  const isText = location.family === 'text' || isInJson(location);
  return (isText ? location.scope.dialect.addressOrNull?.(stored) : undefined) ?? stored;
}

/** A stored address as it sorts. */
export function addressOrder(location: Location, stored: SqlFragment): SqlFragment {
  return location.scope.dialect.addressOrder(addressText(location, stored));
}

/** Whether a stored address is one of these, however it is spelt. */
export function equalsAddress(
  location: Location,
  value: SqlFragment,
  addresses: readonly Value[],
): SqlFragment {
  const stored = addressText(location, value);
  const conditions = location.scope.dialect.addressForms.flatMap((form) => {
    const [first, last] = spanOf(form);
    const held = addresses.map(toBits).filter((bits) => bits >= first && bits <= last);
    return held.length > 0
      ? isOneOf(
          form.of(stored),
          held.map((bits) => toParam(form, bits)),
        )
      : [];
  });
  return connect('OR', conditions);
}

/** Whether a stored address lies within bounds. */
export function isAddressWithin(
  location: Location,
  value: SqlFragment,
  { gt, gte, lt, lte }: Bounds,
): SqlFragment {
  const stored = addressText(location, value);
  const conditions = location.scope.dialect.addressForms.flatMap((form) => {
    const [first, last] = spanOf(form);
    const lower = [gt ? toBits(gt) + 1n : first, gte ? toBits(gte) : first];
    const upper = [lt ? toBits(lt) - 1n : last, lte ? toBits(lte) : last];
    const from = lower.reduce((most, end) => (end > most ? end : most), first);
    const to = upper.reduce((least, end) => (end < least ? end : least), last);
    return from <= to ? sql`${form.of(stored)} BETWEEN ${toParam(form, from)} AND ${toParam(form, to)}` : [];
  });
  return connect('OR', conditions);
}
