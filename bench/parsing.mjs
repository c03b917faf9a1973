import assert from 'node:assert/strict';
import { EditorState } from '@codemirror/state';
import { ConditionParser } from '@marianmeres/condition-parser';
import liqe from 'liqe';
import lucene from 'lucene';
import { queryOf, searchBar } from 'querybar/codemirror';
import { parse } from 'querybar/core';
import searchQuery from 'search-query-parser';
import { queryText, schema } from './mail.mjs';
import { race } from './measure.mjs';
import { versus } from './report.mjs';

const TEXTS = 5000;

/** `parse` beside four other parsers, each on the same queries. */
export function parsing() {
  const texts = Array.from({ length: TEXTS }, (_, seed) => queryText(80, seed));
  for (const text of texts) assert.deepEqual(parse(text, { schema }).diagnostics, []);
  // It stops at free text or a `-`, so it gets filters that say the same, and has the whole query to read.
  const conditions = texts.map((text) =>
    text
      .replace(/"[^"]*"|(?<=^| )(\w+)(?= |$)/g, (found, word) => (word ? `q:${word}` : found))
      .replaceAll(':>', ':gt:')
      .replaceAll('-status:', 'status:neq:'),
  );
  for (const text of conditions) assert.equal(ConditionParser.parse(text).unparsed, '');
  const keys = { keywords: ['from', 'subject', 'label', 'status', 'size', 'date', 'read'], tokenize: true };

  const { ours, ...peers } = race({
    ours: (turn) => parse(texts[turn % TEXTS], { schema }),
    liqe: (turn) => liqe.parse(texts[turn % TEXTS]),
    lucene: (turn) => lucene.parse(texts[turn % TEXTS]),
    'search-query-parser': (turn) => searchQuery.parse(texts[turn % TEXTS], keys),
    '@marianmeres/condition-parser': (turn) => ConditionParser.parse(conditions[turn % TEXTS]),
  });
  const targets = { liqe: { speedup: 15 }, lucene: { speedup: 2 } };
  return Object.entries(peers).map(([name, time]) =>
    versus('`parse`, 80 characters', ours, `\`${name}\``, time, targets[name]),
  );
}

/** One typed character, from the editor's transaction to the new `Query`, beside a fresh `parse` of that text. */
function edits(length) {
  const options = { schema, now: Date.now() };
  const text = queryText(length, 1);
  const places = Array.from(text.matchAll(/(?<=from:|label:|subject:")/g), ({ index }) => index);
  // A prime stride spreads the edits over the whole text.
  const changeFor = (turn) => ({ from: places[(turn * 97) % places.length], insert: 'abcdefg'[turn % 7] });
  const texts = Array.from({ length: 500 }, (_, turn) => {
    const { from, insert } = changeFor(turn);
    return text.slice(0, from) + insert + text.slice(from);
  });

  // As when typing, each edit starts from the last one's result. Every second edit deletes what was typed.
  let state = EditorState.create({ doc: text, extensions: searchBar(options) });
  function edit(turn) {
    const { from, insert } = changeFor(turn >> 1);
    state = state.update({
      changes: state.doc.length > text.length ? { from, to: from + 1 } : { from, insert },
    }).state;
    return queryOf(state);
  }
  const { edited, fresh } = race({
    edited: edit,
    fresh: (turn) => parse(texts[turn % texts.length], options),
  });
  assert.deepEqual(queryOf(state), parse(state.doc.toString(), options));
  assert.deepEqual(queryOf(state).diagnostics, []);
  return versus(
    `One edit in ${length.toLocaleString('en-US')} characters`,
    edited,
    'a fresh `parse`',
    fresh,
    length > 1000 ? { speedup: 3 } : {},
  );
}

export function editing() {
  return [200, 10_000].map(edits);
}
