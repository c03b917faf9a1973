// Drivers and date libraries wrap a single value in an object. They are known by their shape, so that none is imported.
import { SECOND } from '../dates/calendar.js';

type Wrapper = Readonly<Record<string, unknown>>;

// MongoDB's Extended JSON, which is also what `JSON.stringify` makes of a Decimal128.
const JSON_TAGS = ['$oid', '$uuid', '$numberDecimal', '$numberLong', '$numberInt', '$numberDouble'];
const NUMBER_OR_DATE = /^[-+]?\d[-+.:\dTe]*(?:\[.*\])?$/;

/** The result of a method that needs no argument, if there is one. */
function call(wrapper: Wrapper, name: string): unknown {
  const method = wrapper[name];
  return typeof method === 'function' && method.length === 0 ? method.call(wrapper) : undefined;
}

/** The epoch milliseconds of an object that stands for an instant. */
function instantIn(wrapper: Wrapper): unknown {
  // Temporal; Luxon and Firestore; Day.js and Moment; a `Date` from another frame.
  const known =
    wrapper.epochMilliseconds ??
    call(wrapper, 'toMillis') ??
    call(wrapper, 'toDate') ??
    call(wrapper, 'getTime');
  if (known !== undefined) return known;
  if (wrapper._bsontype === 'Timestamp') return Number(wrapper.t) * SECOND;
  const { $date } = wrapper;
  if ($date) return typeof $date === 'string' ? Date.parse($date) : (($date as Wrapper).$numberLong ?? $date);
  // Firestore's timestamps as JSON, and those of Protocol Buffers.
  const seconds = wrapper.seconds ?? wrapper._seconds;
  const nanoseconds = wrapper.nanoseconds ?? wrapper._nanoseconds ?? wrapper.nanos;
  if (seconds == null || typeof nanoseconds !== 'number') return undefined;
  return Number(seconds) * SECOND + Math.floor(nanoseconds / 1e6);
}

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The value in an object, as a `Date` or as text. Text keeps all the digits of a decimal, and a day stays a day. */
export function unwrap(value: object): Date | string | undefined {
  if (value instanceof Date) return value;
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return undefined;
  const wrapper = value as Wrapper;
  const instant = instantIn(wrapper);
  if (instant !== undefined) return new Date(Number(instant));
  if (isPlainObject(value))
    return JSON_TAGS.map((tag) => wrapper[tag]).find((text) => typeof text === 'string');
  // An ObjectId, a decimal, a Long, a Temporal.PlainDate or a URL prints itself. BigQuery's classes have only `value`.
  const text = value.toString();
  if (typeof text === 'string' && !text.startsWith('[object ')) return text;
  return typeof wrapper.value === 'string' && Object.keys(value).length === 1 ? wrapper.value : undefined;
}

/** Whether an object is one value, where it could also be a holder of properties. Having a `toString` isn't enough. */
export function isWrapped(value: object): boolean {
  const inner = unwrap(value);
  if (inner === undefined) return false;
  // A duration can have the shape of a timestamp, and would lie close to 1970.
  if (isPlainObject(value)) return typeof inner === 'string' || '$date' in value || Math.abs(+inner) > 1e11;
  if (typeof inner !== 'string') return true;
  return (
    '_bsontype' in value ||
    NUMBER_OR_DATE.test(inner) ||
    Object.keys(value).length === 0 ||
    inner === (value as Wrapper).value
  );
}
