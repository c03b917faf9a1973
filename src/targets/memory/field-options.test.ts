import { expect, it } from 'vitest';
import {
  countValues,
  defineSchema,
  field,
  filter,
  matchRanges,
  type Field,
  type FilterOptions,
} from '../../core.js';
import { regex } from '../../regex.js';

const optionsFor = (x: Field, more?: FilterOptions) => ({
  schema: defineSchema({ fields: { x } }),
  regex,
  ...more,
});
const rowsOf = (values: unknown[]) => values.map((x) => ({ x }));
const found = (x: Field, values: unknown[], text: string, more?: FilterOptions) =>
  filter(rowsOf(values), text, optionsFor(x, more)).map((row) => row.x);

const loose = field.text({ loose: true, regex: true });
const level = field.enum(['low', 'mid', 'high'], { ordered: true, sortable: true });
const ip = field.ip({ sortable: true });

it.each([
  [loose, 'x:strasse', ['Straße', 'ＳＴＲＡＳＳＥ'], ['strase']],
  [loose, '+zoe', ['Zoë A.', 'zoe\u0308'], ['Zoëtrope']],
  [loose, 'x="o\'neil"', ['O’Neil'], ['oneil']],
  [field.text({ loose: false }), 'zoe OR x:zoe OR x:z*e', ['ZOE'], ['Zoë']],
  [field.keyword({ searched: true }), 'zoe', ['Zoë'], ['Zoa']],
  [field.keyword(), 'x:zoe OR x:z*e', ['ZOE'], ['Zoë']],
  [field.keyword({ loose: true }), 'x:zoe x:z*e', ['Zoë'], ['Zoa']],
  [field.text({ caseSensitive: true }), 'Zoe', ['Zoe'], ['Zoë', 'zoe']],
  [loose, 'x:/é/', ['É'], ['e']],
  [field.text({ caseSensitive: true }), 'Ab', ['xAb'], ['ab']],
  [field.text({ regex: true, anchored: true }), 'x:/a|b/', ['a', 'B'], ['ab', 'a\n']],
  [field.keyword({ ordered: true }), 'x:[b TO d]', ['B', 'c9', 'd'], ['a', 'd1', 'é', null]],
  [field.keyword({ ordered: true }), 'x:>10', ['9', '2024-01'], ['10', '09']],
  [field.keyword({ ordered: true, caseSensitive: true }), 'x:<a', ['Z'], ['a', 'b']],
  [level, 'x:>low', ['MID', 'high'], ['low', 'zenith', null]],
  [
    ip,
    'x:10.0.0.0/8',
    ['10.0.0.0', '10.255.255.255', '::ffff:10.1.2.3'],
    ['11.0.0.0', '100.0.0.1', '::a00:1', 'x'],
  ],
  [ip, 'x:2001:db8::1', ['2001:DB8:0:0:0:0:0:1 '], ['2001:db8::10']],
  [ip, 'x:*', ['::'], ['-', '010.0.0.1']],
] as [Field, string, unknown[], unknown[]][])('case %#', (x, text, matching, others) => {
  expect(found(x, [...others, ...matching], text)).toEqual(matching);
});

it('sorts an ordered enum as declared and addresses by number, with other values last', () => {
  expect(found(level, ['x', 'mid', 'High', 'low'], 'sort:x')).toEqual(['low', 'mid', 'High', 'x']);
  expect(found(level, ['x', 'mid', 'High', 'low'], 'sort:-x')).toEqual(['High', 'mid', 'low', 'x']);
  const addresses = ['::1', '9.0.0.1', '10.0.0.1', 'fe80::1', 'x'];
  expect(found(ip, [...addresses].reverse(), 'sort:x')).toEqual(addresses);
});

it('counts values in a spelling that can be typed', () => {
  const counted = (x: Field, values: unknown[], more?: FilterOptions) =>
    countValues(rowsOf(values), 'x', optionsFor(x, more)).map(({ value, count }) => `${value} ${count}`);
  expect(counted(ip, ['::FFFF:1.2.3.4', '1.2.3.4', 'x'])).toEqual(['1.2.3.4 2']);
  expect(counted(loose, ['Zoë', 'zoe'])).toEqual(['Zoë 2']);
  expect(counted(level, ['low', 'LOW', 'high'])).toEqual(['low 2', 'high 1']);
  expect(counted(field.number(), [1.125], { decimalMark: ',' })).toEqual(['1,125 1']);
  expect(counted(field.number({ values: [1.125] }), [1.125, 1125], { decimalMark: ',' })).toEqual([
    '1,125 1',
    '1125 1',
  ]);
});

it('marks a loose match in the original text', () => {
  const marked = (text: string, query: string) =>
    matchRanges(text, query, { ...optionsFor(loose), key: 'x' }).map(({ from, to }) => text.slice(from, to));
  expect(marked('Große Straße, Zoe\u0308', 'strasse zoe')).toEqual(['Straße', 'Zoe\u0308']);
  expect(marked('都市ｶﾞｽ', 'ガス')).toEqual(['ｶﾞｽ']);
});

it('passes wholeWords on to the parser, for words, phrases and exclusions', () => {
  const titles = ['a red car', 'red carnivore', 'bored car'];
  const search = (text: string) => found(field.text(), titles, text, { wholeWords: true });
  expect(search('-car')).toEqual(['red carnivore']);
  expect(search('"red car"')).toEqual(['a red car']);
});
