import { defineSchema, describeQuery, field, parse, type DescribeOptions } from 'querybar/core';
import { expect, test } from 'vitest';
import { briefDates, briefPeriod, briefSpan } from './dates.js';

const schema = defineSchema({
  fields: {
    from: field.text({ label: 'From', regex: true }),
    date: field.date({ label: 'Sent', sortable: true }),
    size: field.number({ label: 'Size', unit: 'bytes', sortable: true }),
    year: field.number(),
    id: field.keyword({ label: 'ID', operators: ['near'] }),
    os: field.keyword({ label: 'iOS version' }),
    status: field.enum([{ value: 'wip', label: 'In progress' }, 'open', 'done']),
    read: field.boolean(),
    items: field.nested({ sku: field.keyword({ label: 'Product' }), qty: field.number() }),
    point: field.custom({ parse: (text) => text.split('x').map(Number), format: (point) => point.join('x') }),
    hasPool: field.boolean(),
    took: field.number({ unit: 'milliseconds' }),
    rate: field.number({ unit: 'fraction' }),
    host: field.ip(),
    total: field.number({ currency: 'USD' }),
    yen: field.number({ currency: 'JPY' }),
  },
  shortcuts: {
    is: { values: { unread: 'read:false', stale: { query: 'status:open date:<30d', label: 'Gone stale' } } },
    has: { values: { attachment: 'id:*' } },
    no: { values: { year: '-year:*' } },
  },
});

const now = Date.parse('2024-03-15T12:00Z');

function describeText(text: string, options: DescribeOptions = {}) {
  const shared = { schema, now, timeZone: 'UTC', ...options };
  const query = parse(text, { schema, now, timeZone: shared.timeZone, syntax: 'expression' });
  expect(query.diagnostics).toEqual([]);
  return describeQuery(query, shared);
}

test.each([
  ['', 'Everything'],
  ['from:ann date:>=2024-03-08', 'From contains ann, and sent on or after 8 March 2024'],
  ['a -"b c" +d e*', 'Contains a, and does not contain “b c”, and contains the whole word d, and matches e*'],
  ['status:wip,open,done', 'Status is “In progress”, open or done'],
  ['-status:open,done', 'Status is not open or done'],
  ['from:"or"', 'From contains “or”'],
  ['from:/^a/ -from:a*', 'From matches the regex “^a”, and from does not match a*'],
  ['os:17 id:* -read:*', 'iOS version is 17, and has ID, and read is not set'],
  ['id:near:Oslo read:no', 'ID near Oslo, and not read'],
  ['read:true -read:true -read:false', 'Read, and not read, and read is not false'],
  ['hasPool:no -year:*', 'Has no pool, and has no year'],
  ['is:unread has:attachment', 'Unread, and has attachment'],
  ['-is:unread -has:attachment', 'Not unread, and has no attachment'],
  ['is:stale a', 'Gone stale, and contains a'],
  ['a -is:stale', 'Contains a, and not gone stale'],
  ['no:year -no:year', 'Has no year, and has year'],
  ['a is:unread,stale', 'Contains a, and (unread, or gone stale)'],
  ['is:unread read:false', 'Unread, and not read'],
  ['took:>1h30m took:250', 'Took is more than 1 hour 30 minutes, and took is 250 milliseconds'],
  ['rate:7%..0.5', 'Rate is from 7% to 50%'],
  ['host:10.0.0.0/8 -host:"::1"', 'Host is 10.0.0.0/8, and host is not ::1'],
  ['date:7d', 'Sent in the last 7 days'],
  ['date:>now-24h', 'Sent in the last 24 hours'],
  ['date:"past week"', 'Sent in the last 7 days'],
  ['date:1w', 'Sent in the last week'],
  ['date:<3m', 'Sent more than 3 months ago'],
  ['date:today -date:"last week"', 'Sent today, and sent not last week'],
  ['date:2024-03-15', 'Sent on 15 March 2024'],
  ['date:monday', 'Sent on 11 March 2024'],
  ['total:1299 total:0.5..19.99', 'Total is $1,299, and total is from $0.50 to $19.99'],
  ['total:>0.005 yen:<500', 'Total is more than $0.005, and yen is less than ¥500'],
  ['point:1x2', 'Point is 1x2'],
  ['size:>10M', 'Size is more than 10 MB'],
  ['size:1.5K..2G', 'Size is from 1.5 KB to 2 GB'],
  ['size:1,1500', 'Size is 1 byte or 1500 bytes'],
  ['year:{0 TO 2024]', 'Year is more than 0 but at most 2024'],
  ['-year:<25000', 'Year is not less than 25,000'],
  ['date:2024-02-29', 'Sent on 29 February 2024'],
  ['-date:2024-02', 'Sent not in February 2024'],
  ['date:2024', 'Sent in 2024'],
  ['date:2024-01-05..2024-02-04', 'Sent from 5 January 2024 to 4 February 2024'],
  ['date:<2024-01-05', 'Sent before 5 January 2024'],
  ['date:>=2024-01-05T10:30Z', 'Sent on or after 5 January 2024 at 10:30'],
  ['a (b OR c)', 'Contains a, and (contains b, or contains c)'],
  ['a b OR c', '(contains a, and contains b), or contains c'],
  ['a -(b c)', 'Contains a, and not (contains b, and contains c)'],
  ['a (year:<1 OR year:>5)', 'Contains a, and (year is less than 1, or year is more than 5)'],
  ['items:{sku:a qty:>2}', 'Items has an entry where (product is a, and qty is more than 2)'],
  ['a sort:date-desc sort:size-asc', 'Contains a; sorted by sent descending, then by size ascending'],
])('%s', (text, expected) => {
  expect(describeText(text)).toBe(expected);
});

test('days are those of the time zone, also where the clocks change', () => {
  expect(describeText('date:2024-03-10', { timeZone: 'America/New_York' })).toBe('Sent on 10 March 2024');
  // Santiago's clocks skipped this midnight.
  expect(describeText('date:2024-09-08', { timeZone: 'America/Santiago' })).toBe('Sent on 8 September 2024');
  expect(describeText('date:<2024-03-08T00:00Z', { timeZone: 'Asia/Tokyo' })).toBe(
    'Sent before 8 March 2024 at 09:00',
  );
});

test('takes a node, no schema and any key', () => {
  expect(describeQuery(parse('constructor:x age:>5').root)).toBe('Constructor is x, and age is more than 5');
});

test('a refused query matches nothing', () => {
  expect(describeQuery(parse('a b', { limits: { maxClauses: 1 } }))).toBe('Nothing');
});

test('words, dates and numbers can be translated', () => {
  const described = describeText('date:2024-03-08 year:1.5', {
    locale: 'de',
    messages: {
      label: (label) => label,
      and: (conditions) => conditions.join(' und '),
      period: (label, period) => `${label} am ${period}`,
      eq: (label, values) => `${label} ist ${values}`,
    },
  });
  expect(described).toBe('Sent am 8. März 2024 und year ist 1,5');
});

test('a stored relative date is given as the date that it was', () => {
  const later = { now: now + 3 * 86_400_000 };
  expect(describeText('date:today', later)).toBe('Sent on 15 March 2024');
  expect(describeText('date:7d', later)).toBe('Sent on or after 8 March 2024 at 12:00');
});

test.each([
  ['status:opne', /^Nothing\. .*opne/],
  ['from:ann OR year:abc sort:date', /^Nothing\. .*abc/],
  ['from:ann date:03/04/2024 year:', /^Nothing\. .*03\/04\/2024/],
  ['year:', /^“year:” has no value yet$/],
  ['a OR b -year:', /^\(contains a, or contains b\), and “year:” has no value yet$/],
])('%s is not described as if it were valid', (text, expected) => {
  expect(describeQuery(parse(text, { schema }), { schema })).toMatch(expected);
});

test('lenient describes what is valid', () => {
  expect(describeQuery(parse('a status:opne', { schema }), { schema, lenient: true })).toBe('Contains a');
});

test('a query that only says that it is faulty finds nothing', () => {
  expect(describeQuery({ ...parse('a'), valid: false })).toBe('Nothing.');
});

test('without a zone, dates are shown in the one that they were read in', () => {
  const query = parse('date:2024-03-10', { schema, timeZone: 'Asia/Tokyo' });
  expect(describeQuery(query, { schema })).toBe('Sent on 10 March 2024');
});

test.each([
  ['fa-IR', '۲۰۲۴'],
  ['th-TH', '2024'],
  ['ja-JP-u-ca-japanese', '2024'],
])('in %s the year is the Gregorian one', (locale, year) => {
  const [start, end] = [Date.UTC(2024, 2, 8), Date.UTC(2024, 2, 9)];
  const style = { locale, timeZone: 'UTC', since: String, until: String, between: String };
  const words = [
    ...['2024', '2024-03', '2024-03-08', '>=2024-03-08T10:30Z'].map((date) =>
      describeText(`date:${date}`, { locale }),
    ),
    briefSpan(start, end, style),
    briefDates({ gte: new Date(start).toISOString() }, style),
    briefPeriod('2024-03', locale),
  ];
  for (const text of words) expect(text).toContain(year);
});

test('only a day or a month is put into brief words', () => {
  const texts = ['2024-02-03', '2024-02', '2024-02-30', '2024-13', '7d'];
  expect(texts.map((text) => briefPeriod(text, 'en-GB'))).toEqual([
    '3 Feb 2024',
    'Feb 2024',
    ...texts.slice(2),
  ]);
});
