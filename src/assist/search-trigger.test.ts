import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defineSchema, field } from '../core.js';
import { analyze } from '../syntax/analyze.js';
import { settingsOf } from '../syntax/settings.js';
import { SearchTrigger } from './search-trigger.js';

const schema = defineSchema({
  fields: {
    director: field.text({ searched: true }),
    genre: field.enum(['comedy', 'science fiction']),
    rating: field.number(),
    seen: field.date(),
  },
});

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** What is searched for when these keys are typed before `after`. `·` is a short pause and `…` a long one. */
function searches(keys: string, after = '') {
  const found: string[] = [];
  let text = '';
  const trigger = new SearchTrigger(() => found.push(text + after));
  for (const key of keys) {
    if (key === '·' || key === '…') vi.advanceTimersByTime(key === '·' ? 500 : 5_000);
    else {
      text += key;
      trigger.edited(analyze(text + after, settingsOf({ schema })), text.length, true);
    }
  }
  return found;
}

test.each([
  ['d·i·r·e·c·t·o·r·:…', []],
  ['director:lee ', ['director:lee ']],
  ['director:le·e', ['director:le']],
  ['jaws·', ['jaws']],
  ['dir…', ['dir']],
  ['dir…ector:…', ['dir', 'director:']],
  ['jaws genre:com…', ['jaws ']],
  ['genre:com…', []],
  ['jaws @…', ['jaws ']],
  ['director:@…', []],
  ['ann@…', ['ann@']],
  ['jaws rating:>x…', ['jaws ']],
  ['genre:science ·fic·tion·', ['genre:science fiction']],
  ['seen:last ·w·eek·', ['seen:last week']],
  ['genre:science …', ['genre:science ']],
  ['jaws rating:>…', ['jaws ']],
  ['jaws director: …', ['jaws ']],
  ['genre:com ', ['genre:com ']],
  ['jaws   ·', ['jaws ']],
  ['jaws O·R· ·', ['jaws ']],
  ['"star wars" ', ['"star wars" ']],
  ['director:(ang lee) ', ['director:(ang lee) ']],
])('typing %s searches for %j', (keys, expected) => expect(searches(keys)).toEqual(expected));

test('it is the term at the caret that counts, and not the last', () => {
  expect(searches('gen·', ' jaws ')).toEqual([]);
  expect(searches('genre:comedy·', ' jaws ')).toEqual(['genre:comedy jaws ']);
});

test('a faulty value that replaces a search waits for Enter or blur, since it would empty the page', () => {
  const search = vi.fn();
  const trigger = new SearchTrigger(search);
  trigger.edited(analyze('jaws', settingsOf({ schema })), 4, false);
  trigger.edited(analyze('genre:com', settingsOf({ schema })), 9, true);
  vi.runAllTimers();
  expect(search).toHaveBeenCalledTimes(1);
  trigger.flush();
  expect(search).toHaveBeenCalledTimes(2);
});

test('an assigned text with an error is searched for, so that the page doesn’t go on showing every row', () => {
  const search = vi.fn();
  new SearchTrigger(search).edited(analyze('rating: genre:x', settingsOf({ schema })), 0, false);
  expect(search).toHaveBeenCalledOnce();
});

test('a typed text that is held back is searched for once it is let go, and an assigned one at once', () => {
  const search = vi.fn();
  let isHeld = true;
  const trigger = new SearchTrigger(search, () => isHeld);
  trigger.edited(analyze('jaws ', settingsOf({ schema })), 5, true);
  vi.runAllTimers();
  trigger.retry();
  expect(search).not.toHaveBeenCalled();
  isHeld = false;
  trigger.retry();
  trigger.retry();
  expect(search).toHaveBeenCalledTimes(1);
  isHeld = true;
  trigger.edited(analyze('alien', settingsOf({ schema })), 5, false);
  expect(search).toHaveBeenCalledTimes(2);
});
