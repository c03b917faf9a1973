import { expect, test, vi } from 'vitest';
import { localeOf, numberFormat } from './formats.js';

test.each([
  ['en_US', 'en-US'],
  ['de_DE.UTF-8', 'de-DE'],
  ['sr_RS@latin', 'sr-RS'],
  ['ar-EG-u-nu-latn', 'ar-EG-u-nu-latn'],
])('the locale %s is %s', (given, tag) => expect(localeOf(given)).toBe(tag));

test('what is no locale warns once, and gives the default', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  expect([localeOf('not a locale'), numberFormat('not a locale').format(1000)]).toEqual(['en-GB', '1,000']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"not a locale"')]]);
  warn.mockRestore();
});

test('formats are kept, but not without end', () => {
  const first = numberFormat('fr');
  expect(numberFormat('fr')).toBe(first);
  for (let index = 0; index < 200; index++) numberFormat(`en-x-${index}`);
  expect(numberFormat('fr')).not.toBe(first);
});
