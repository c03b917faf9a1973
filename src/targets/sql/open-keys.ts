// The values under one name of a record. The user picks the name, so what is stored there may be of any type.
import { READABLE, type Dialect, type JsonPlace, type JsonRows, type ScalarType } from './dialect.js';
import { connect, sql, type SqlFragment } from './fragment.js';
import { checkValue, Unsupported } from './unsupported.js';

const MAX_STEPS = 32;
const MAX_NAME_LENGTH = 500;

const DECIMAL = `^${READABLE.decimal}$`;
const INSTANT = `^${READABLE.day}(T${READABLE.time}Z)?$`;

/** Whether a row can be read as this type. */
function isReadable(dialect: Dialect, rows: JsonRows, type: ScalarType): SqlFragment {
  const isTextLike = (pattern: string): SqlFragment =>
    connect('AND', [rows.holds('string'), dialect.matches(rows.scalar('text'), pattern)]);
  switch (type) {
    case 'text':
      return connect('OR', [rows.holds('string'), rows.holds('number'), rows.holds('boolean')]);
    case 'number':
      return connect('OR', [rows.holds('number'), isTextLike(DECIMAL)]);
    case 'boolean':
      return rows.holds('boolean');
    case 'timestamp':
      return isTextLike(INSTANT);
  }
}

/** The values of a name, as a table. The name is one property or else, as in memory, a step at each dot. */
export function openValues(
  dialect: Dialect,
  record: JsonPlace,
  name: string,
  type: ScalarType,
  alias: string,
): { from: SqlFragment; value: SqlFragment } {
  // Once escaped, a bad character would pass the check of the parameters.
  checkValue(name);
  const steps = name.split('.');
  if (name.length > MAX_NAME_LENGTH || steps.length > MAX_STEPS) {
    throw new Unsupported('too-long', `A name can have ${MAX_NAME_LENGTH} characters and ${MAX_STEPS} parts`);
  }
  const whole = dialect.jsonMember(record, [name]);
  const document = steps.length > 1 ? sql`COALESCE(${whole}, ${dialect.jsonMember(record, steps)})` : whole;
  const rows = dialect.jsonRows({ document, path: [] }, alias);
  const value = rows.converted?.(type) ?? rows.scalar(type);
  return { from: rows.from, value: sql`(CASE WHEN ${isReadable(dialect, rows, type)} THEN ${value} END)` };
}
