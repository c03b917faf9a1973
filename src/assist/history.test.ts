import { expect, test } from 'vitest';
import { forgetting, naming, remembering, saving, SearchHistory } from './history.js';

function storageWith(stored: string | null) {
  const storage = {
    stored,
    getItem: () => storage.stored,
    setItem: (_key: string, value: string) => void (storage.stored = value),
  };
  return storage;
}

test('version 1 of the stored format opens whole, and is what is written', async () => {
  const storage = storageWith(
    '{"version":1,"recent":["a"],"saved":[{"text":"b","name":"B","pin":1}],"extra":2}',
  );
  await new SearchHistory('key', () => storage).sync(remembering('c', 8));
  expect(storage.stored).toBe(
    '{"version":1,"recent":["c","a"],"saved":[{"text":"b","name":"B","pin":1}],"extra":2}',
  );
});

test('recent searches are distinct and limited, and saved ones stay until forgotten', async () => {
  const storage = storageWith(null);
  const history = new SearchHistory('key', () => storage);
  void history.sync(saving('a'));
  for (const text of ['a', 'b', 'c', 'b']) void history.sync(remembering(text, 2));
  expect((await history.sync()).searches).toEqual({ version: 1, recent: ['b', 'c'], saved: [{ text: 'a' }] });
  expect((await history.sync(forgetting('a'))).searches.saved).toEqual([]);
});

test('what another tab stored is kept', async () => {
  const storage = storageWith(null);
  const [first, second] = [1, 2].map(() => new SearchHistory('key', () => storage));
  await first!.sync(remembering('a', 8));
  await second!.sync(remembering('b', 8));
  expect((await first!.sync(remembering('c', 8))).searches.recent).toEqual(['c', 'b', 'a']);
});

test.each([
  '{"version":',
  'null',
  '[]',
  '{"version":2,"recent":[],"saved":[]}',
  '{"version":1,"recent":[1],"saved":[]}',
])('%s is not written over, and searches last for the visit', async (stored) => {
  const storage = storageWith(stored);
  const result = await new SearchHistory('key', () => storage).sync(remembering('a', 8));
  expect(result).toMatchObject({ isStored: false, searches: { recent: ['a'] } });
  expect(storage.stored).toBe(stored);
});

test('blocked storage throws nothing', async () => {
  const blocked = (): never => {
    throw new DOMException('Denied', 'SecurityError');
  };
  const result = await new SearchHistory('key', blocked).sync(saving('a'));
  expect(result).toMatchObject({ isStored: false, searches: { saved: [{ text: 'a' }] } });
});

test('what full storage refused is written once there is room', async () => {
  const storage = storageWith(null);
  let isFull = true;
  const setItem = async (key: string, value: string) => {
    if (isFull) throw new DOMException('Full', 'QuotaExceededError');
    storage.setItem(key, value);
  };
  const history = new SearchHistory('key', () => ({ ...storage, setItem }));
  expect((await history.sync(saving('a'))).isStored).toBe(false);
  isFull = false;
  expect((await history.sync()).isStored).toBe(true);
  expect(JSON.parse(storage.stored!).saved).toEqual([{ text: 'a' }]);
});

test('naming saves a search or renames it in its place, and keeps what else is stored with it', () => {
  const stored = {
    version: 1 as const,
    recent: [],
    saved: [{ text: 'a' }, { text: 'b', name: 'Old', colour: 'red' }],
  };
  expect(naming('b', 'New')(stored).saved).toEqual([
    { text: 'a' },
    { text: 'b', name: 'New', colour: 'red' },
  ]);
  expect(naming('c', 'Third')(stored).saved[0]).toEqual({ text: 'c', name: 'Third' });
  expect(JSON.stringify(naming('b', '')(stored).saved[1])).toBe('{"text":"b","colour":"red"}');
});

test('without a key, recent searches reach neither the storage nor the next bar', async () => {
  const storage = storageWith(null);
  const history = new SearchHistory(undefined, () => storage);
  for (const text of ['a', 'b', 'c']) void history.sync(remembering(text, 8));
  expect((await history.sync(forgetting('b'))).searches.recent).toEqual(['c', 'a']);
  expect(storage.stored).toBeNull();
  await history.sync(saving('d'));
  expect(storage.stored).toBe('{"version":1,"recent":[],"saved":[{"text":"d"}]}');
  expect((await new SearchHistory(undefined, () => storage).sync()).searches.recent).toEqual([]);
});

test('what a bar with no key once stored is kept: its saved searches show, and the recent ones under the key', async () => {
  const stored = new Map([['querybar:searches', '{"version":1,"recent":["a"],"saved":[{"text":"b"}]}']]);
  const storage = {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, value: string) => void stored.set(key, value),
  };
  const bare = new SearchHistory(undefined, () => storage);
  void bare.sync(remembering('c', 1));
  const saved = [{ text: 'd' }, { text: 'b' }];
  expect((await bare.sync(saving('d'))).searches).toEqual({ version: 1, recent: ['c'], saved });
  const keyed = new SearchHistory('querybar:searches', () => storage);
  expect((await keyed.sync()).searches).toEqual({ version: 1, recent: ['a'], saved });
});

test('two bars that save at once to a slow storage keep both searches', async () => {
  const storage = storageWith(null);
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  const slow = () => ({
    getItem: () => pause().then(storage.getItem),
    setItem: (key: string, value: string) => pause().then(() => storage.setItem(key, value)),
  });
  await Promise.all(['a', 'b', 'c'].map((text) => new SearchHistory('key', slow).sync(saving(text))));
  expect(JSON.parse(storage.stored!).saved).toEqual([{ text: 'c' }, { text: 'b' }, { text: 'a' }]);
});
