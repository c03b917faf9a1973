import type { estypes } from '@elastic/elasticsearch';
import { describe, expect, test } from 'vitest';
import { readAfterKey, readAggregation, readSuggestions } from '../../elasticsearch.js';

type Reply = Pick<estypes.SearchResponse, 'aggregations' | 'suggest'>;

describe('readAggregation', () => {
  const reply: Reply = {
    aggregations: {
      'sterms#labels': { buckets: [{ key: 'work', doc_count: 3 }] },
      sizes: { buckets: [{ key: 10, doc_count: 0 }] },
      read: { buckets: [{ key: 1, key_as_string: 'true', doc_count: 2 }] },
      chips: { buckets: { 'size:>1': { doc_count: 4 }, 'is:new': { doc_count: 1 } } },
      items: { doc_count: 9, skus: { buckets: [{ key: 'a', doc_count: 5, rows: { doc_count: 2 } }] } },
      mean: { value: 1 },
    },
  };

  test('reads listed and keyed buckets, with or without typed keys', () => {
    expect(readAggregation(reply, 'labels')).toEqual([{ value: 'work', count: 3 }]);
    expect(readAggregation(reply, 'sizes')).toEqual([{ value: '10', count: 0 }]);
    expect(readAggregation(reply, 'read')).toEqual([{ value: 'true', count: 2 }]);
    expect(readAggregation(reply, 'chips')).toEqual([
      { value: 'size:>1', count: 4 },
      { value: 'is:new', count: 1 },
    ]);
  });

  test('follows a path, and counts items or their documents', () => {
    expect(readAggregation(reply, ['items', 'skus'])).toEqual([{ value: 'a', count: 5 }]);
    expect(readAggregation(reply, ['items', 'skus'], { countFrom: 'rows' })).toEqual([
      { value: 'a', count: 2 },
    ]);
  });

  test('a wrong name or a failed search throws, and a search of no index is empty', () => {
    expect(() => readAggregation(reply, 'constructor')).toThrow('The reply has no "constructor"');
    expect(() => readAggregation(reply, 'mean')).toThrow('"mean" has no buckets');
    expect(() => readAggregation({ error: { reason: 'no such index' } }, 'labels')).toThrow(/no such index/);
    expect(readAggregation({}, 'labels')).toEqual([]);
  });
});

describe('readSuggestions', () => {
  const at = { text: 'x', offset: 0, length: 1 };
  const reply: Reply = {
    suggest: {
      words: [
        { ...at, options: [{ text: 'hello', score: 0.8, freq: 7 }] },
        { ...at, options: [] },
        { ...at, options: [{ text: 'world', score: 0.7, freq: 2 }] },
      ],
      whole: [
        {
          ...at,
          options: [
            { text: 'hello world', score: 0.5, collate_match: true },
            { text: 'hello word', score: 0.4, collate_match: false },
          ],
        },
      ],
      'completion#people': [{ ...at, options: [{ text: 'Ann' }, { text: 'Ann' }, { text: 'Anders' }] }],
    },
  };

  test('reads each kind of suggester', () => {
    expect(readSuggestions(reply, 'words')).toEqual([
      { value: 'hello', count: 7 },
      { value: 'world', count: 2 },
    ]);
    expect(readSuggestions(reply, 'whole')).toEqual([{ value: 'hello world' }]);
    expect(readSuggestions(reply, 'people')).toEqual([{ value: 'Ann' }, { value: 'Anders' }]);
  });

  test('a wrong name throws', () => expect(() => readSuggestions(reply, 'nope')).toThrow(/no "nope"/));
});

describe('a reply that is not whole', () => {
  const found = { aggregations: { it: { buckets: [{ key: 'a', doc_count: 1 }] } }, suggest: { it: [] } };
  const failures = [{ shard: 0, reason: { type: 'query_shard_exception', reason: 'no mapping for [x]' } }];

  test.each([
    [{ timed_out: true }, /timed out/],
    [{ _shards: { failed: 1, failures } }, /failed on 1 of its shards \(no mapping for \[x\]\)/],
    [{ _clusters: { skipped: 1 } }, /missed some of its clusters/],
  ])('is an error unless partial results are asked for (%#)', (fault, message) => {
    const reply = { ...found, ...fault };
    for (const read of [readAggregation, readSuggestions, readAfterKey]) {
      expect(() => read(reply, 'it')).toThrow(message);
      expect(() => read({ body: reply }, 'it')).toThrow(message);
    }
    expect(readAggregation(reply, 'it', { partial: true })).toEqual([{ value: 'a', count: 1 }]);
  });

  test('names its root cause', () => {
    const error = { reason: 'all shards failed', root_cause: [failures[0]!.reason] };
    expect(() => readAggregation({ error }, 'it')).toThrow('The search failed: no mapping for [x]');
  });
});
