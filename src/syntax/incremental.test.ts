import { Tree } from '@lezer/common';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseTree, type Parsed } from '../../grammar/parse-tree.js';
import { caseSchema, now, show } from '../../test/cases.js';
import { typedText } from '../../test/edit-texts.js';
import { anyOptions, foreignText, messyText } from '../../test/texts.js';
import { field } from '../schema/field.js';
import { analyze, type Analysis } from './analyze.js';
import { defineSchema } from './define-schema.js';
import { partsOf } from './reading/parts.js';
import { settingsOf, type Settings } from './settings.js';

const reanalyze = (text: string, settings: Settings, last?: Analysis) =>
  analyze(text, settings, { wantsMarks: true, last });

const edits = fc.array(fc.record({ at: fc.nat(), remove: fc.nat(4), insert: messyText(2) }), {
  maxLength: 12,
  size: 'max',
});

function edited(text: string, { at, remove, insert }: { at: number; remove: number; insert: string }) {
  const from = at % (text.length + 1);
  return text.slice(0, from) + insert + text.slice(from + remove);
}

function subtrees(tree: Tree): unknown[] {
  return tree.children.flatMap((child) => [child, ...(child instanceof Tree ? subtrees(child) : [])]);
}

test('after any run of edits the tree equals a fresh one, even when tiny pieces are reused', () => {
  fc.assert(
    fc.property(fc.oneof(messyText(80), foreignText(80)), edits, anyOptions, (start, steps, options) => {
      const { lexicon } = settingsOf(options);
      let previous = parseTree(start, lexicon, { bufferLength: 4 });
      for (const step of steps) {
        const text = edited(previous.text, step);
        previous = parseTree(text, lexicon, {
          bufferLength: 4,
          last: previous,
        });
        const fresh = parseTree(text, lexicon);
        expect(JSON.stringify(partsOf(previous, 256))).toBe(JSON.stringify(partsOf(fresh, 256)));
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 400) },
  );
});

/** All that an analysis says, without what the schema gave it. */
function findings({ query, marks, outline }: Analysis) {
  return JSON.stringify([query, marks, outline], (name, value) => {
    if (name === 'target') return value.name;
    if (name === 'key' && typeof value === 'object') return [value.from, value.to];
    if (name === 'scope') return value?.targets.length;
    if (name === 'owner') return value && [value.target.name, value.operator, value.operatorSpan];
    return name === 'parts' || name === 'unfinished' ? undefined : value;
  });
}

test('after any run of edits the query, the colours and the outline equal those of a fresh parse', () => {
  const longTyped = fc.array(typedText, { maxLength: 12, size: 'max' }).map((texts) => texts.join(' '));
  const anyLimits = fc.constantFrom({}, {}, { maxDepth: 3 }, { maxClauses: 25 });
  fc.assert(
    fc.property(
      fc.oneof(messyText(300), longTyped),
      edits,
      anyOptions,
      anyLimits,
      (start, steps, options, limits) => {
        const settings = settingsOf({ ...options, limits });
        let last = reanalyze(start, settings);
        for (const step of steps) {
          const text = edited(last.text, step);
          const [before, found] = [last, findings(last)];
          last = reanalyze(text, settings, last);
          expect(findings(last)).toBe(findings(analyze(text, settings, { wantsMarks: true })));
          expect(findings(before)).toBe(found);
        }
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 80) },
  );
});

describe('a clause far from an edit', () => {
  const padding = ' word'.repeat(20);
  const options = { schema: caseSchema, now, timeZone: 'UTC' };

  test.each([
    ['date:today', { now: 0 }],
    ['date:2024', { timeZone: 'Asia/Tokyo' }],
    ['(a OR b)', { allow: { or: false } }],
    ['label:a', { schema: defineSchema({ fields: { label: field.text() } }) }],
  ])('%s is read anew after a change of %j', (clause, change) => {
    const before = reanalyze(clause + padding, settingsOf(options));
    const settings = settingsOf({ ...options, ...change });
    const { query } = reanalyze(before.text, settings, before);
    expect(query).toEqual(analyze(before.text, settings).query);
    expect(query).not.toEqual(before.query);
  });

  test("is put to the app's validate again", () => {
    const taken = new Set<string>();
    const settings = settingsOf({
      schema: defineSchema({ fields: { id: field.keyword({ validate: (id) => !taken.has(id) }) } }),
    });
    const before = reanalyze(`id:a${padding}`, settings);
    expect(show(before.query.root)).toContain('(id eq "a")');
    taken.add('a');
    expect(reanalyze(`${before.text}s`, settings, before).query.valid).toBe(false);
  });
});

test('a quote typed far away changes how an earlier one reads', () => {
  const settings = settingsOf({});
  const text = `'a ${'label:work '.repeat(200)}b`;
  const after = reanalyze(`${text}'`, settings, reanalyze(text, settings));
  expect(after.query.root).toMatchObject({ type: 'text', match: 'phrase' });
});

describe('at any distance from the clause that it changes, an edit is noticed', () => {
  // Each is a text with a gap, and what is then typed at its end.
  test.each([
    ["'a", ' b', "'"],
    ["label:'a", ' b', "'"],
    ['「a', ' b', '」'],
    ['name:/a', ' b', '/'],
    ['label:[a,', ' b', ']'],
    ['label:f(a', ' b', ')'],
    ['label:', ' ', 'x'],
    ['price', ' ', '>5'],
    ['price:[1', ' ', 'TO 5]'],
    ['size:10', ' ', 'MB'],
    ['date:2024', ' ', '-2025'],
    ['status:open', ' ', 'OR closed'],
    ['date:march', ' ', '2023'],
    ['price between 1', ' ', 'and 5'],
    ['subject not', ' ', 'like "a"'],
    ['5 <', ' ', 'price'],
    ['label:a&', ' ', 'id:b'],
  ])('%s%s…%s', (start, filler, typed) => {
    const settings = settingsOf({ schema: caseSchema, now, timeZone: 'UTC' });
    const { lexicon } = settings;
    for (let distance = 1; distance <= 130; distance++) {
      const clause = start + filler.repeat(distance).slice(0, distance);
      // The edits before it move the clause, and with it the record of its lookahead.
      const texts = ['', 'x ', 'x y z ', 'x y z '].map(
        (lead, turn) => `${lead}${'id:a.b '.repeat(6 + (distance % 5))}${clause}${turn === 3 ? typed : ''}`,
      );
      texts.push(texts[2]!);
      let analysis: Analysis | undefined;
      let parsed: Parsed | undefined;
      for (const text of texts) {
        analysis = reanalyze(text, settings, analysis);
        parsed = parseTree(text, lexicon, { bufferLength: 4, last: parsed });
        const fresh = analyze(text, settings, { wantsMarks: true });
        expect(JSON.stringify(analysis.query), `${distance}`).toBe(JSON.stringify(fresh.query));
        expect(JSON.stringify(partsOf(parsed, 32)), `${distance}`).toBe(
          JSON.stringify(partsOf(fresh.parsed!, 32)),
        );
      }
    }
  });
});

test('a reused filter keeps the words that its value took', () => {
  const settings = settingsOf({ schema: caseSchema, now, timeZone: 'UTC' });
  const before = reanalyze(`date:31 Jan 2024${' id:a'.repeat(30)}`, settings);
  const after = reanalyze(`${before.text}b`, settings, before);
  expect(after.query).toEqual(analyze(after.text, settings).query);
});

test('an edit in a long text reuses most of the tree', () => {
  const { lexicon } = settingsOf({ schema: caseSchema });
  const text = 'from:ann (a OR "b c") price:>5 '.repeat(300);
  const before = parseTree(text, lexicon);
  const typed = `${text.slice(0, 4000)}x${text.slice(4000)}`;
  const after = parseTree(typed, lexicon, { last: before });
  const old = new Set(subtrees(before.tree));
  const pieces = subtrees(after.tree);
  expect(pieces.filter((piece) => old.has(piece)).length / pieces.length).toBeGreaterThan(0.7);
});
