import { Decimal128, Double, Int32, Long, ObjectId, Timestamp, UUID } from 'mongodb';
import { runInNewContext } from 'node:vm';
import { describe, expect, it } from 'vitest';
import { countValues, defineSchema, field, filter, parse, toPredicate, valuesFrom } from '../../core.js';
import type { Field, FilterOptions } from '../../core.js';
import { dayBounds } from '../days.js';

const optionsFor = (x: Field | undefined, more?: FilterOptions): FilterOptions => ({
  schema: x && defineSchema({ fields: { x } }),
  timeZone: 'UTC',
  onUnreadable() {},
  ...more,
});
const rowsOf = (values: unknown[]) => values.map((x) => ({ x }));
const found = (x: Field | undefined, values: unknown[], text: string, more?: FilterOptions) =>
  filter(rowsOf(values), text, optionsFor(x, more)).map((row) => row.x);
/** An instance of a class with these members, as a library would give it. */
const instance = (members: object, own = {}) => Object.assign(Object.create({ ...members }), own);

const date = field.date({ sortable: true });
const TIME = Date.parse('2024-01-15T10:00:00Z');

describe('a stored day', () => {
  const zones = ['UTC', 'America/New_York', 'Pacific/Kiritimati', 'Pacific/Pago_Pago', 'Asia/Kolkata'];
  const spellings = ['2027-01-15', 'Jan 15 2027', 20270115, instance({ toString: () => '2027-01-15' })];

  it.each(zones)('is that day for a query that was read in %s, wherever it is run', (zone) => {
    const read = (text: string) =>
      JSON.parse(JSON.stringify(parse(text, optionsFor(date, { timeZone: zone }))));
    const rows = rowsOf(['2027-01-14', ...spellings, '2027-01-16']);
    for (const timeZone of [...zones, undefined]) {
      const run = (text: string) =>
        filter(rows, read(text), optionsFor(date, { timeZone })).map(({ x }) => x);
      expect(run('x:2027-01-15')).toEqual(spellings);
      expect(run('x:>2027-01-15 OR x:<2027-01-15')).toEqual(['2027-01-14', '2027-01-16']);
    }
  });

  it('stands beside timestamps', () => {
    const values = ['2027-01-15', '2027-01-16T04:00:00Z', '2027-01-15T04:00:00Z'];
    expect(found(date, values, 'x:2027-01-15', { timeZone: 'America/New_York' })).toEqual(values.slice(0, 2));
  });

  it.each([
    // The clocks skipped this midnight.
    [{ gte: '2018-11-04T03:00:00.000Z' }, 'America/Sao_Paulo', undefined, { gte: '2018-11-04' }],
    [{ gt: '2027-01-15T05:00:00.000Z' }, 'America/New_York', undefined, { gte: '2027-01-16' }],
    [{ lte: '2027-01-15T05:00:00.000Z' }, 'America/New_York', undefined, { lt: '2027-01-16' }],
    [{ gte: '2027-01-15T00:00:00.000Z' }, undefined, 'Asia/Tokyo', { gte: '2027-01-15' }],
    [{ gte: '2027-01-15T05:00:00.000Z' }, undefined, 'America/New_York', { gte: '2027-01-15' }],
    [{ gte: '2027-01-15T05:00:00.000Z' }, undefined, undefined, { gte: '2027-01-16' }],
  ])('lies in %j, read in %s and run in %s, as %j', (value, timeZone, fallback, days) => {
    const midnights = Object.entries(days).map(([end, day]) => [end, `${day}T00:00:00.000Z`]);
    expect(dayBounds({ value, timeZone }, fallback)).toEqual(Object.fromEntries(midnights));
  });
});

describe('dates', () => {
  it('reads epoch numbers of any unit', () => {
    const seconds = TIME / 1000;
    const values = [
      seconds,
      seconds + 0.5,
      `${seconds}.5`,
      BigInt(seconds),
      TIME,
      TIME * 1e3,
      BigInt(TIME) * 1_000_000n,
    ];
    expect(found(date, values, 'x:2024-01-15')).toEqual(values);
    expect(found(date, [-86_400, 86_400 * 400, Date.parse('9999-12-31')], 'x:1969,1971,9999')).toHaveLength(
      3,
    );
  });

  it('keeps milliseconds near 1970 where the column reaches back there', () => {
    const born = ['1965-05-01', '1970-02-01', '1971-06-01', '1990-01-01'].map(Date.parse);
    expect(found(date, born, 'x:1970-02-01')).toEqual([born[1]]);
    expect(found(date, [...born].reverse(), 'sort:x')).toEqual(born);
  });

  it.each<[string, unknown]>([
    ['Temporal.Instant', instance({ epochMilliseconds: TIME })],
    ['Temporal.PlainDateTime', instance({ toString: () => '2024-01-15T10:00:00[u-ca=hebrew]' })],
    ['Temporal.ZonedDateTime as JSON', '2024-01-15T11:00:00+01:00[Europe/Oslo]'],
    ['Luxon', instance({ toMillis: () => TIME })],
    ['Day.js', instance({ toDate: () => new Date(TIME), toString: () => 'Mon' })],
    ['a Date of another frame', runInNewContext(`new Date(${TIME})`)],
    ['Firestore as JSON', { _seconds: TIME / 1000, _nanoseconds: 5 }],
    ['Protocol Buffers', { seconds: Long.fromNumber(TIME / 1000), nanos: 0 }],
    ['BSON', new Timestamp({ t: TIME / 1000, i: 1 })],
    ['a Long', Long.fromNumber(TIME)],
    ['Extended JSON', { $date: '2024-01-15T10:00:00Z' }],
    ['canonical Extended JSON', { $date: { $numberLong: String(TIME) } }],
    ['BigQuery', instance({}, { value: '2024-01-15T10:00:00.000Z' })],
  ])('reads %s', (_, value) => {
    for (const x of [date, undefined]) {
      expect(found(x, [value, {}], 'x:"2024-01-15T10:00Z"')).toEqual([value]);
    }
    expect(found(date, ['2025-01-01', value, '2023-01-01'], 'sort:x')[1]).toBe(value);
  });

  it('lets a column show the order of its dates, to every function', () => {
    const values = ['03/04/2024', '25/04/2024', '04/03/2024'];
    const rows = values.map((x, id) => ({ id, x, items: [{ x }] }));
    const schema = defineSchema({
      fields: { id: field.number(), x: date, items: field.nested({ x: date }) },
    });
    for (const options of [{ schema }, { schema, dateOrder: 'mdy' }, { schema, locale: 'en-US' }] as const) {
      expect(filter(rows, 'x:2024-04 items.x:2024-04', options)).toEqual(rows.slice(0, 2));
      expect(rows.filter(toPredicate('x:2024-04', options))).toEqual(rows.slice(0, 2));
      expect(filter(rows, '-id:1 sort:x', options)).toEqual([rows[2], rows[0]]);
      expect(countValues(rows, 'x', options)).toHaveLength(3);
      const query = parse('id:0', options);
      expect(valuesFrom(rows, options)({ key: 'x', text: '', query })).toEqual([
        { value: '2024-04-03', count: 1 },
      ]);
    }
    expect(found(date, ['03/04/2024', '25/04/2024', '04/25/2024'], 'x:<2024-04-10')).toEqual([]);
  });
});

describe('a driver’s objects', () => {
  it('reads ids as text', () => {
    const [hex, uuid, long] = [
      '65a4f1c2e13b2a0012345678',
      '3b241101-e2bb-4255-8caf-4136c566a962',
      '9007199254740993',
    ];
    const values = [new ObjectId(hex), { $oid: hex }, new UUID(uuid), Long.fromString(long)];
    const others = [new ObjectId(), Long.fromString('9007199254740992'), instance({})];
    expect(found(field.keyword(), [...values, ...others], `x:${hex},${uuid},${long}`)).toEqual(values);
    expect(found(undefined, values, `x:${hex}`)).toEqual(values.slice(0, 2));
    expect(countValues(rowsOf(values), 'x', optionsFor(field.keyword()))[0]).toEqual({
      value: hex,
      count: 2,
    });
  });

  it('reads numbers, with a point whatever the user types', () => {
    const decimal = Decimal128.fromString('2.000');
    const values = [decimal, decimal.toJSON(), Long.fromNumber(2), new Int32(2), new Double(2)];
    for (const x of [field.number(), undefined]) {
      expect(found(x, [...values, Long.ONE], 'x:2 x:>1 x:<3', { decimalMark: ',' })).toEqual(values);
    }
  });

  it('reads them in a record', () => {
    const values = [{ a: Decimal128.fromString('2.5') }];
    const record = field.record(field.number());
    expect(found(record, values, 'x.a:>2')).toEqual(values);
    expect(countValues(rowsOf(values), 'x', optionsFor(record))).toEqual([{ value: 'a', count: 1 }]);
  });
});
