import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { defineSchema, field, filter, type ValueLoader, type ValueRequest } from '../../core.js';
import { resolveKey, type ResolvedFieldKey } from '../../schema/keys.js';
import { analyze } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import { ValueStore } from './store.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const schemaOf = (values: ValueLoader) =>
  defineSchema({ fields: { who: field.keyword({ ids: true, values }), size: field.number() } });

/** A store, and a list that keeps wanting what it last asked for. */
function storeWith(answer: (request: ValueRequest) => unknown) {
  const loader = vi.fn(answer as ValueLoader);
  const settings = settingsOf({ schema: schemaOf(loader) });
  const target = resolveKey(settings.scope, 'who') as ResolvedFieldKey;
  const store = new ValueStore();
  store.configure(settings);
  const read = (text: string, { rest = '', pages = 1, owner = store as object } = {}) => {
    const inquiry = store.inquire();
    const found = inquiry.values({ loader, target, key: 'who', text, rest, settings, pages });
    store.want(owner, inquiry);
    return found;
  };
  const load = async (...request: Parameters<typeof read>) => {
    read(...request);
    await vi.advanceTimersByTimeAsync(200);
    return read(...request);
  };
  const type = async (...texts: string[]) => {
    for (const text of texts) await load(text);
    return read(texts.at(-1)!).values.map(({ value }) => value);
  };
  const asked = () => loader.mock.calls.map(([{ text }]) => text);
  return { store, settings, target, loader, read, load, type, asked };
}

describe('a question', () => {
  test('waits for a pause, and is asked once for all who want it, now or later', async () => {
    const { read, load, asked } = storeWith(({ text }) => [`${text}!`]);
    read('a');
    await vi.advanceTimersByTimeAsync(100);
    read('x', { owner: {} });
    await load('x');
    await load('y');
    expect(read('x', { rest: ' ' })).toEqual({ status: 'loaded', values: [{ value: 'x!' }] });
    expect(asked()).toEqual(['x', 'y']);
  });

  test('is aborted when the last who wanted it has left', async () => {
    const { store, read, load, loader } = storeWith(() => new Promise(() => {}));
    const other = {};
    read('a', { owner: other });
    await load('a');
    const { signal } = loader.mock.calls[0]![0];
    store.release(store);
    expect(signal.aborted).toBe(false);
    store.release(other);
    expect(signal.aborted).toBe(true);
  });

  test('fails after ten seconds, and can be tried again', async () => {
    const { store, read, load, loader } = storeWith(() => ['a']);
    loader.mockReturnValueOnce(new Promise(() => {}));
    await load('');
    await vi.advanceTimersByTimeAsync(9_900);
    expect(read('').status).toBe('loading');
    await vi.advanceTimersByTimeAsync(100);
    expect([read('').status, loader.mock.calls[0]![0].signal.aborted]).toEqual(['failed', true]);
    store.retry();
    expect((await load('')).values).toEqual([{ value: 'a' }]);
  });

  test('is asked again when the user comes back after a minute, and not before', async () => {
    const { store, load, asked } = storeWith(() => ['a']);
    for (const pause of [0, 50_000, 20_000]) {
      store.release(store);
      await vi.advanceTimersByTimeAsync(pause);
      store.dropStale();
      await load('');
    }
    expect(asked()).toEqual(['', '']);
  });

  test.each([
    ['size:>1 size:abc', 'size:>1'],
    ['size:abc (size:2 OR size:3) size:', '(size:2 OR size:3)'],
    ['size:2 OR size:3 -size:abc size:<3', 'size:2 OR size:3 size:<3'],
    ['size:abc', ''],
  ])('has the rest %s without its faults', async (rest, text) => {
    const { load, loader, settings } = storeWith(() => []);
    await load('', { rest });
    const { query } = loader.mock.calls[0]![0];
    expect([query.text, query.valid]).toEqual([text, true]);
    expect(filter([{ size: 2 }], query, { schema: settings.schema })).toHaveLength(1);
  });
});

describe('narrowing', () => {
  const CITIES = ['Oslo', 'Bonn', 'Bern', 'Berlin', 'Bergen', 'Baku'];
  const matching = (text: string) => CITIES.filter((city) => city.toLowerCase().includes(text));

  test('a last page serves longer texts', async () => {
    const { type, asked } = storeWith(({ text }) => ({ values: matching(text) }));
    expect(await type('', 'b', 'be', 'berl')).toEqual(['Berlin']);
    expect(asked()).toEqual(['']);
  });

  test('a page that has a next does not', async () => {
    const { type, asked } = storeWith(({ text }) => ({ values: matching(text).slice(0, 2), next: 2 }));
    expect(await type('b', 'be')).toEqual(['Bern', 'Berlin']);
    expect(asked()).toEqual(['b', 'be']);
  });

  test('a plain list does only once a longer one shows that it was not cut', async () => {
    const { type, asked } = storeWith(({ text }) => matching(text).slice(0, 4));
    expect(await type('', 'b', 'be', 'ber', 'berg')).toEqual(['Bergen']);
    expect(asked()).toEqual(['', 'b', 'be']);
  });

  test('a loader that matches on what is not shown is always asked', async () => {
    const people = [
      { value: '1', label: 'Ann Lee', email: 'ann@example.com' },
      { value: '2', label: 'Kim Ray', email: 'lee.kim@example.com' },
    ];
    const { type } = storeWith(({ text }) => ({
      values: people.filter(({ label, email }) => `${label} ${email}`.toLowerCase().includes(text)),
    }));
    expect(await type('', 'le')).toEqual(['1', '2']);
    expect(await type('lee')).toEqual(['1', '2']);
  });

  test('the loader is asked when nothing is left, as it may want more letters or forgive a typo', async () => {
    const { type } = storeWith(({ text }) => ({ values: text.length < 3 ? [] : ['Berlin'] }));
    expect(await type('b', 'ber')).toEqual(['Berlin']);
    expect(await type('berln')).toEqual(['Berlin']);
  });
});

describe('an answer', () => {
  test.each([
    [{ value: 1, label: null }, { value: '1' }],
    [{ value: 1, label: 5 }, { value: '1' }],
    [{ value: 'a', label: { en: 'A' }, description: [], count: {}, synonyms: 'b' }, { value: 'a' }],
    [
      { value: 2n, label: ' ', count: '12', own: null },
      { value: '2', count: 12, own: null },
    ],
  ])('keeps what can be shown of %o', async (item, option) => {
    const { load } = storeWith(() => [null, item, undefined, { value: null }, Number.NaN, Symbol()]);
    expect(await load('')).toEqual({ status: 'loaded', values: [option] });
  });

  test.each([
    () => null,
    () => undefined,
    () => 'abc',
    () => ({ values: null }),
    () => ({ error: 'no' }),
    () => [{ id: 1 }],
    () => [[]],
    () => Promise.reject(null),
    () => JSON.parse('{'),
  ])('fails for %s', async (answer) => {
    expect(await storeWith(answer).load('')).toEqual({ status: 'failed', values: [] });
  });

  test('that repeats its values under ever new cursors ends', async () => {
    const { load } = storeWith(({ cursor = 0 }) => ({ values: ['a'], next: Number(cursor) + 1 }));
    await load('');
    expect(await load('', { pages: 2 })).toEqual({
      status: 'loaded',
      values: [{ value: 'a' }],
      more: 'none',
    });
  });
});

describe('another account', () => {
  const named = () => [{ value: 1, label: 'Ann' }];

  test.each([
    ['schema', { schema: schemaOf(named) }],
    ['user', { variables: { me: 2 } }],
  ])('is assumed for another %s, and nothing of the last is left', async (_, options) => {
    const { store, settings, target, load, read } = storeWith(named);
    await load('');
    expect(store.names('1', { key: 'who', field: target.field! })).toBe('Ann');
    store.configure(settingsOf({ schema: settings.schema, ...options }));
    expect([store.optionOf(target, '1'), read('a').values, read('').values]).toEqual([undefined, [], []]);
  });

  test('never gets an answer that was on its way', async () => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 1_000, named()));
    const { store, settings, target, load } = storeWith(slow);
    store.show(store, { analysis: analyze('who:1', settings) });
    await load('');
    store.configure(settingsOf({ schema: schemaOf(() => []) }));
    await vi.advanceTimersByTimeAsync(2_000);
    expect(store.optionOf(target, '1')).toBeUndefined();
  });

  test('is assumed for an inline schema too, if the user and the loaders were idle', async () => {
    const { store, target, load, loader } = storeWith(named);
    const render = () => store.configure(settingsOf({ schema: schemaOf(loader) }));
    for (let key = 0; key < 3; key++) {
      store.noteEdit();
      render();
    }
    await load('');
    render();
    expect(store.optionOf(target, '1')?.label).toBe('Ann');
    await vi.advanceTimersByTimeAsync(3_000);
    render();
    expect(store.optionOf(target, '1')).toBeUndefined();
  });
});
