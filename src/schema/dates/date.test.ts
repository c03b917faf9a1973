import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import type { Clock } from './calendar.js';
import { assertTimeZone, readDate, toIso } from './date.js';

// A Friday.
const now = Date.parse('2024-03-15T12:00:00Z');

function show(text: string, clock: Partial<Clock> = {}) {
  const reading = readDate(text, { now, timeZone: 'UTC', ...clock }, true);
  if (reading?.kind !== 'span') return reading?.readings;
  const short = (ms: number) => toIso(ms).replace(/(T00:00)?(:00)?\.000Z$/, '');
  return reading.start === reading.end
    ? short(reading.start)
    : `${short(reading.start)} ${short(reading.end)}`;
}

afterEach(() => vi.unstubAllEnvs());

describe('absolute dates', () => {
  it.each([
    '2024-01-31',
    '2024/1/31',
    '2024.01.31',
    '20240131',
    '31.01.2024',
    '31. 1. 2024',
    '01/31/2024',
    '31/01/2024',
    '31-1-2024',
    'Jan 31 2024',
    'JAN. 31, 2024',
    'January 31st, 2024',
    '31 January 2024',
    '31-Jan-2024',
    '31jan2024',
    '31.01.24',
    '1/31/24',
    '31-Jan-24',
    'Jan 31, 24',
    '31st of January 2024',
    '2024-Jan-31',
    'Wed 31.01.2024',
    '2024年1月31日',
    '2024년 1월 31일',
    '２０２４／０１／３１',
    '2024–01–31',
    'Wednesday, 31 Jan 2024',
    ' jan\u00a031  2024 ',
  ])('reads %j as a day', (text) => {
    expect(show(text)).toBe('2024-01-31 2024-02-01');
  });

  it.each([
    ['2024', '2024-01-01 2025-01-01'],
    ['2024-02', '2024-02-01 2024-03-01'],
    ['12/2024', '2024-12-01 2025-01-01'],
    ['Jan 2024', '2024-01-01 2024-02-01'],
    ['sept 2024', '2024-09-01 2024-10-01'],
    ['2024年2月', '2024-02-01 2024-03-01'],
    ['2024年', '2024-01-01 2025-01-01'],
    ['2024 March', '2024-03-01 2024-04-01'],
    ['25.06.68', '1968-06-25 1968-06-26'],
    ['Q2 2024', '2024-04-01 2024-07-01'],
    ['2024-Q4', '2024-10-01 2025-01-01'],
    ['2024-02-29', '2024-02-29 2024-03-01'],
    ['0050-06-01', '0050-06-01 0050-06-02'],
    ['2024-01-31T10', '2024-01-31T10:00 2024-01-31T11:00'],
    ['2024-01-31 10:30', '2024-01-31T10:30 2024-01-31T10:31'],
    ['2024-01-31T10:30:00+02:00', '2024-01-31T08:30 2024-01-31T08:30:01'],
    ['2024-01-31 10:30:00-0530', '2024-01-31T16:00 2024-01-31T16:00:01'],
    ['2024-01-31 10:30:00+01', '2024-01-31T09:30 2024-01-31T09:30:01'],
    ['20240131T103000Z', '2024-01-31T10:30 2024-01-31T10:30:01'],
    ['2024-01-31T10:30:00.5Z', '2024-01-31T10:30:00.500Z 2024-01-31T10:30:00.600Z'],
    ['2024-01-31T10:30:00.123999Z', '2024-01-31T10:30:00.123Z 2024-01-31T10:30:00.124Z'],
    ['Jan 31, 2024, 12:05\u202fAM', '2024-01-31T00:05 2024-01-31T00:06'],
    ['31.01.2024 9pm', '2024-01-31T21:00 2024-01-31T22:00'],
    ['Wed, 31 Jan 2024 10:30:00 GMT', '2024-01-31T10:30 2024-01-31T10:30:01'],
    ['Wed Jan 31 2024 10:30:00 GMT+0100 (Central European Time)', '2024-01-31T09:30 2024-01-31T09:30:01'],
    ['1704067200', '2024-01-01 2024-01-01T00:00:01'],
    ['1704067200000', '2024-01-01 2024-01-01T00:00:00.001Z'],
  ])('reads %j as a span of its last unit', (text, span) => {
    expect(show(text)).toBe(span);
  });

  it.each([
    ...['', 'soon', '24', '12345', '0000', '2023-02-29', '1900-02-29', '2024-13', '2024-00', '2024-04-31'],
    ...[
      '2024-01-00',
      '2024-01/31',
      '13/13/2024',
      '01.31.2024',
      '24-01-31',
      'ja 2024',
      'janx 2024',
      '1 jan 2 2024',
    ],
    ...['2024-01-31T24:00', '2024-01-31T10:60', '2024-01T10:00', '2024-01-31 13pm', '2024-01-31T10:30 EST'],
    ...['2024-01-31T10:30+25:00', '20241301', '7x', 'now-', 'now-1x', 'now/2d', 'constructor', '-7d ago'],
    ...[
      'last',
      'day',
      'a day',
      'd',
      'in d',
      'past',
      'many days ago',
      'last 7 days ago',
      'feb 30',
      'mo',
      '1.5',
    ],
    ...['last week 10:30', '10-20', '1990-1999', 'next 2024', '+99999999999d 10:30'],
  ])('refuses %j', (text) => {
    expect(show(text)).toBeUndefined();
  });

  it('gives both readings of an ambiguous date, unless told the order', () => {
    expect(show('03/04/2024')).toEqual(['2024-03-04', '2024-04-03']);
    expect(show('3-4-2024 2:30 pm')).toEqual(['2024-03-04T14:30', '2024-04-03T14:30']);
    expect(show('3/4/2024 10:30:15+01:00')).toEqual(['2024-03-04T09:30:15Z', '2024-04-03T09:30:15Z']);
    expect(show('03/04/2024', { dateOrder: 'mdy' })).toBe('2024-03-04 2024-03-05');
    expect(show('03/04/2024', { dateOrder: 'dmy' })).toBe('2024-04-03 2024-04-04');
    expect(show('1/2/24')).toEqual(['2024-01-02', '2024-02-01']);
    expect(show('03/3/2024')).toBe('2024-03-03 2024-03-04');
    expect(show('03.04.2024', { dateOrder: 'mdy' })).toBe('2024-04-03 2024-04-04');
    expect(show('31/01/2024', { dateOrder: 'mdy' })).toBe('2024-01-31 2024-02-01');
  });

  it('stays within the years 1 to 9999', () => {
    expect(show('9999')).toBe('9999-01-01 9999-12-31T23:59:59.999Z');
    expect(show('0001-01-01', { timeZone: 'Etc/GMT-9' })).toBe('0001-01-01 0001-01-01T15:00');
    for (const text of ['3000y', '+8000y', `${'9'.repeat(30)}d`, `now+${'9'.repeat(30)}M/M`]) {
      expect(show(text, { timeZone: 'Europe/Oslo' })).toBeUndefined();
    }
  });
});

describe('relative dates', () => {
  it.each([
    ['Today', '2024-03-15 2024-03-16'],
    ['yesterday', '2024-03-14 2024-03-15'],
    ['tomorrow', '2024-03-16 2024-03-17'],
    ['this week', '2024-03-11 2024-03-18'],
    ['last-month', '2024-02-01 2024-03-01'],
    ['last_quarter', '2023-10-01 2024-01-01'],
    ['NEXT YEAR', '2025-01-01 2026-01-01'],
    ['7d', '2024-03-08T12:00'],
    ['7-days-ago', '2024-03-08T12:00'],
    ['last 7 days', '2024-03-08T12:00'],
    ['Last7days', '2024-03-08T12:00'],
    ['the past 7d', '2024-03-08T12:00'],
    ['past week', '2024-03-08T12:00'],
    ['a week ago', '2024-03-08T12:00'],
    ['last hour', '2024-03-15T11:00'],
    ['in an hour', '2024-03-15T13:00'],
    ['next 3 days', '2024-03-15T12:00 2024-03-18T12:00'],
    ['previous month', '2024-02-01 2024-03-01'],
    ['current year', '2024-01-01 2025-01-01'],
    ['lastweek', '2024-03-04 2024-03-11'],
    ['monday', '2024-03-11 2024-03-12'],
    ['Fri', '2024-03-15 2024-03-16'],
    ['saturday', '2024-03-09 2024-03-10'],
    ['last friday', '2024-03-08 2024-03-09'],
    ['last tues', '2024-03-12 2024-03-13'],
    ['this sunday', '2024-03-17 2024-03-18'],
    ['next friday', '2024-03-22 2024-03-23'],
    ['february', '2024-02-01 2024-03-01'],
    ['march', '2024-03-01 2024-04-01'],
    ['April', '2023-04-01 2023-05-01'],
    ['last march', '2023-03-01 2023-04-01'],
    ['this december', '2024-12-01 2025-01-01'],
    ['next feb', '2025-02-01 2025-03-01'],
    ['next feb 29', '2028-02-29 2028-03-01'],
    ['Dec 24th', '2023-12-24 2023-12-25'],
    ['14 March', '2024-03-14 2024-03-15'],
    ['1/31', '2024-01-31 2024-02-01'],
    ['24.12.', '2023-12-24 2023-12-25'],
    ['Q3', '2023-07-01 2023-10-01'],
    ['1990s', '1990-01-01 2000-01-01'],
    ["2000's", '2000-01-01 2010-01-01'],
    ["'80s", '1980-01-01 1990-01-01'],
    ['the 90s', '1990-01-01 2000-01-01'],
    ['90s', '2024-03-15T11:58:30'],
    ['1800s', '2024-03-15T11:30'],
    ['-1990s', '2024-03-15T11:26:50'],
    ['10:30', '2024-03-15T10:30 2024-03-15T10:31'],
    ['yesterday at 9pm', '2024-03-14T21:00 2024-03-14T22:00'],
    ['monday 08:15', '2024-03-11T08:15 2024-03-11T08:16'],
    ['-7D', '2024-03-08T12:00'],
    ['+1w', '2024-03-22T12:00'],
    ['2m', '2024-01-15T12:00'],
    ['15min', '2024-03-15T11:45'],
    ['3 hours ago', '2024-03-15T09:00'],
    ['1y', '2023-03-15T12:00'],
    ['now', '2024-03-15T12:00'],
    ['now-15m', '2024-03-15T11:45'],
    ['now-1M', '2024-02-15T12:00'],
    ['NOW+1d-2H', '2024-03-16T10:00'],
    ['now-1d/d', '2024-03-14 2024-03-15'],
    ['now/M-1M', '2024-02-01 2024-03-01'],
    ['now/h', '2024-03-15T12:00 2024-03-15T13:00'],
    ['now/d+9h', '2024-03-15T09:00 2024-03-16T09:00'],
  ])('reads %j', (text, span) => {
    expect(show(text)).toBe(span);
    expect(readDate(text, { now }, true)).toMatchObject({ relative: true });
  });

  it.each(['may', 'sun', '10:30', '1/2', 'q1'])('leaves %j alone where it could be text', (text) => {
    expect(readDate(text, { now })).toBeUndefined();
  });

  it('marks no other date as relative', () => {
    expect(readDate('2024', { now })).toMatchObject({ relative: false });
  });

  it('ends a month back on the last day of a shorter month', () => {
    expect(show('1m', { now: Date.parse('2024-03-31T08:00Z') })).toBe('2024-02-29T08:00');
  });

  it('counts Sunday to the week before it', () => {
    expect(show('this week', { now: Date.parse('1969-12-28T23:00Z') })).toBe('1969-12-22 1969-12-29');
  });
});

describe('time zones', () => {
  const ZONED = [
    ['America/New_York', '2024-03-10', '2024-03-10T05:00 2024-03-11T04:00'],
    ['America/New_York', '2024-11-03', '2024-11-03T04:00 2024-11-04T05:00'],
    ['America/New_York', '2024-03-10T02:59', '2024-03-10T07:59 2024-03-10T08:00'],
    ['America/New_York', '2024-11-03T01:59', '2024-11-03T05:59 2024-11-03T06:00'],
    ['America/New_York', '2024-01-31T10:30Z', '2024-01-31T10:30 2024-01-31T10:31'],
    ['America/New_York', '1800-01-01', '1800-01-01T04:56:02 1800-01-02T04:56:02'],
    ['America/New_York', '7d', '2024-03-08T13:00'],
    ['America/New_York', '168h', '2024-03-08T12:00'],
    ['America/Sao_Paulo', '2018-11-04', '2018-11-04T03:00 2018-11-05T02:00'],
    ['America/Sao_Paulo', '2018-02-17', '2018-02-17T02:00 2018-02-18T03:00'],
    ['Pacific/Auckland', 'today', '2024-03-15T11:00 2024-03-16T11:00'],
    ['Asia/Kathmandu', 'now/h', '2024-03-15T11:15 2024-03-15T12:15'],
    ['Pacific/Apia', '2011-12-29', '2011-12-29T10:00 2011-12-30T10:00'],
    ['Pacific/Apia', '2011-12-30', undefined],
  ] as const;

  it.each(ZONED)('reads in %s: %s', (timeZone, text, span) => {
    expect(show(text, { timeZone })).toBe(span);
  });

  it.each(ZONED)('reads in the system zone %s: %s', (timeZone, text, span) => {
    vi.stubEnv('TZ', timeZone);
    expect(show(text, { timeZone: undefined })).toBe(span);
  });

  it('puts every instant in the day that Intl shows for it', () => {
    const zones = fc.constantFrom('Europe/London', 'America/Santiago', 'Australia/Lord_Howe', 'Asia/Tehran');
    fc.assert(
      fc.property(zones, fc.integer({ min: 0, max: 2e9 }), (timeZone, seconds) => {
        const instant = seconds * 1000;
        const dayOf = (ms: number) => new Date(ms).toLocaleDateString('sv', { timeZone });
        const today = readDate('today', { now: instant, timeZone });
        if (today?.kind !== 'span') throw new Error('No span');
        const day = dayOf(instant);
        expect([dayOf(today.start), dayOf(today.end - 1)]).toEqual([day, day]);
        expect([dayOf(today.start - 1), dayOf(today.end)]).not.toContain(day);
        expect(readDate(day, { now, timeZone })).toEqual({ ...today, relative: false });
      }),
      { numRuns: 300 },
    );
  });

  it('names an unknown zone', () => {
    expect(() => assertTimeZone('Mars/Olympus')).toThrow('Unknown time zone "Mars/Olympus"');
    expect(() => assertTimeZone('Europe/Oslo')).not.toThrow();
  });
});

it('never throws, and gives ordered spans with four-digit years', () => {
  const pieces = [
    'now',
    '-',
    '+',
    '/',
    '.',
    ':',
    ' ',
    'T',
    'Z',
    'd',
    'M',
    'y',
    'jan',
    '0',
    '1',
    '12',
    '2024',
    '9999',
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((parts) => parts.join(''));
  let spans = 0;
  fc.assert(
    fc.property(texts, fc.constantFrom('UTC', 'Asia/Tokyo', undefined), (text, timeZone) => {
      const reading = readDate(text, { now, timeZone }, true);
      if (reading?.kind !== 'span') return;
      spans++;
      expect(reading.start).toBeLessThanOrEqual(reading.end);
      expect(`${toIso(reading.start)} ${toIso(reading.end)}`).toMatch(/^\d{4}-\S+ \d{4}-/);
    }),
    { numRuns: 5000 },
  );
  expect(spans).toBeGreaterThan(100);
});
