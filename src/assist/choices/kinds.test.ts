import { defineSchema, field, parse, type ParseOptions } from 'querybar/core';
import { expect, test } from 'vitest';
import { resolveKey } from '../../schema/keys.js';
import { quoteIfNeeded } from '../../syntax/printing/quote.js';
import { settingsOf } from '../../syntax/settings.js';
import { barMessages as messages } from '../wording/messages.js';
import { examplesOf, operatorChoices, resolveRelative, valueEditorOf } from './kinds.js';

const schema = defineSchema({
  fields: {
    title: field.text({ regex: true }),
    tag: field.keyword(),
    code: field.keyword({ ordered: true }),
    host: field.ip(),
    level: field.enum(['low', 'high'], { ordered: true }),
    took: field.number({ unit: 'milliseconds' }),
    wait: field.number({ unit: 'seconds' }),
    size: field.number({ unit: 'bytes' }),
    rate: field.number({ unit: 'fraction' }),
    id: field.number({ allow: { ranges: false, not: false } }),
    date: field.date(),
    read: field.boolean(),
  },
});
type Key = keyof typeof schema.fields;
const clock = { now: Date.parse('2024-03-15T12:00Z'), timeZone: 'UTC' };

function operators(key: Key, options: ParseOptions = {}) {
  const settings = settingsOf({ schema, ...options });
  return operatorChoices(resolveKey(settings.scope, key)!, settings, messages).map(({ label }) => label);
}

const examples = (key: Key, typed = '', isBound = false) =>
  examplesOf(schema.fields[key], { typed, isBound, messages });

test('a field offers the operators that it takes, each named in words', () => {
  const compared = ['is', 'more than', 'at least', 'less than', 'at most', 'is not'];
  for (const key of ['code', 'host', 'level', 'took'] as const) expect(operators(key)).toEqual(compared);
  expect(operators('title')).toEqual(['contains', 'is exactly', 'is not', 'matches a regular expression']);
  expect(operators('tag')).toEqual(['is', 'is not']);
  expect(operators('read')).toEqual(['is']);
});

test('what is not allowed is not offered', () => {
  expect(operators('id')).toEqual(['is']);
  expect(operators('date', { allow: { ranges: false } })).toEqual(['on', 'not on']);
});

test('each kind names its editor', () => {
  const editors = (['title', 'host', 'level', 'took', 'date'] as const).map((key) =>
    valueEditorOf(schema.fields[key]),
  );
  expect(editors).toEqual(['text', 'text', 'choices', 'number', 'date']);
});

test.each(['host', 'took', 'wait', 'size', 'rate', 'date'] as const)(
  'every example for %s is valid',
  (key) => {
    const all = [...examples(key), ...examples(key, '1')];
    expect(all.length).toBeGreaterThan(4);
    for (const { value } of all)
      expect(parse(`${key}:${quoteIfNeeded(value)}`, { schema }).diagnostics).toEqual([]);
  },
);

test('an amount is completed with its units', () => {
  expect(examples('took', '250m')).toEqual([{ value: '250ms' }, { value: '250m' }]);
  expect(examples('size', '1.5g')).toEqual([{ value: '1.5GB' }]);
  expect(examples('id', '5')).toEqual([]);
});

test('a preset is captioned with its days, and as a bound with its moment', () => {
  const caption = (label: string, isBound = false) => {
    const { value } = examples('date', '', isBound).find((option) => option.label === label)!;
    return resolveRelative(value, clock, 'en-GB', isBound)?.replace(/\s*–\s*/, '–');
  };
  expect(caption('Last 7 days')).toBe('8–15 Mar 2024');
  expect(caption('7 days ago', true)).toBe('8 Mar 2024, 12:00');
  expect(caption('This week')).toBe('11–17 Mar 2024');
  expect(caption('Last week')).toBe('4–10 Mar 2024');
});
