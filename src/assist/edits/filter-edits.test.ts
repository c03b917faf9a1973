import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { caseSchema as schema, now, show } from '../../../test/cases.js';
import { everySyntax, typedText } from '../../../test/edit-texts.js';
import { messyText } from '../../../test/texts.js';
import { QueryError } from '../../query/error.js';
import { conjuncts } from '../../query/source.js';
import { field } from '../../schema/field.js';
import { defineSchema } from '../../syntax/define-schema.js';
import type { ParseOptions, Syntax } from '../../syntax/options.js';
import { parse } from '../../syntax/parse.js';
import { addFilter, hasFilter, removeFilter, replaceFilter, toggleFilter } from './filter-edits.js';
import type { FilterInput } from './filters.js';

type Input = FilterInput<typeof schema>;
const optionsIn = (syntax: Syntax = 'search') => ({ schema, syntax, now, timeZone: 'UTC' });
const work: Input = { key: 'label', value: 'work' };

describe('addFilter', () => {
  test.each<[Input, string, Syntax?]>([
    [{ key: 'from', value: 'Ann "A" Lee*' }, 'from:"Ann \\"A\\" Lee*"'],
    [{ key: 'from', op: '=', value: 'ann' }, 'from:=ann'],
    [{ key: 'label', value: ['a', 'b,c'], negated: true }, '-label:a,"b,c"'],
    [{ key: 'label', value: ['a', 'or'], negated: true }, 'not label:(a or "or")', 'kql'],
    [{ key: 'price', value: [1, 500] }, 'price:(1 OR 500)'],
    [{ key: 'size', op: '>', value: 5 * 1024 ** 2 }, 'size:>5MB'],
    [{ key: 'price', min: -1, max: 2.5 }, 'price:-1..2.5'],
    [{ key: 'price', min: 1, max: 2 }, 'price:[1 TO 2]', 'kql'],
    [{ key: 'price', max: 2 }, 'price <= 2', 'kql'],
    [{ key: 'date', value: 'this month' }, 'date:"this month"'],
    [{ key: 'date', min: now }, 'date:>="2024-03-15T12:00:00.000Z"'],
    [{ key: 'my key', op: 'exists' }, '"my key":*'],
    [{ key: 'items.qty', value: 2 }, 'items.qty:2'],
    [{ shortcut: 'is', value: 'unread' }, 'is:unread'],
  ])('writes %j as %s', (filter, expected, syntax) => {
    expect(addFilter('', filter, optionsIn(syntax))).toBe(expected);
  });

  test.each<[string, string, Syntax?]>([
    ['a  OR b', 'a  OR b label:work'],
    ['a OR b', '(a OR b) label:work', 'expression'],
    ['a or b', '(a or b) and label:work', 'kql'],
    ['a ', 'a label:work'],
    ['LABEL:"work" a', 'LABEL:"work" a'],
    ['a OR label:work', 'a OR label:work label:work'],
    ['from:', 'from: label:work'],
    ['"open quo', 'label:work "open quo'],
    ['(a OR', 'label:work (a OR'],
    ['a OR', 'label:work a OR'],
    ['a OR "b', '(a OR "b") label:work', 'expression'],
  ])('%s → %s', (text, expected, syntax) => {
    expect(addFilter(text, work, optionsIn(syntax))).toBe(expected);
  });

  test.each([
    [{ key: 'nope', value: 'x' }, /no key "nope"/],
    [{ key: '__proto__', value: 'x' }, /no key/],
    [{ key: 'status', value: 'wrong' }, /wrong/],
    [{ key: 'from', value: undefined }, /undefined/],
    [{ key: 'from', value: {} }, /can't be compared/],
    [{ key: 'price', value: NaN }, /NaN/],
    [{ key: 'label', value: [] }, /at least one value/],
  ])('refuses %j', (filter, message) => {
    const add = () => addFilter('a', filter as Input, optionsIn());
    expect(add).toThrow(QueryError);
    expect(add).toThrow(message);
  });

  test('keeps a text that is past a limit', () => {
    const options = { schema, limits: { maxLength: 12 } };
    expect(addFilter('one two three', work, options)).toBe('one two three label:work');
  });

  test('goes into each branch of an OR where brackets are not allowed', () => {
    const options = { ...optionsIn('expression'), allow: { groups: false } };
    const added = addFilter('a OR -b c', work, options);
    expect(added).toBe('label:work a OR label:work -b c');
    expect(addFilter(added, work, options)).toBe(added);
  });

  test('works without a schema', () => {
    expect(addFilter('a', { key: 'n', min: -1, max: 5 })).toBe('a n:[-1 TO 5]');
  });
});

test.each<[string, string, Syntax?]>([
  ['a label:work b label:work', 'a b'],
  ['(a AND label:work) b', '(a) b'],
  ['label:(work home)', 'label:(home)'],
  ['a OR label:work', 'a OR label:work'],
  ['-(a label:work)', '-(a label:work)'],
  ['-label:work', '-label:work'],
  ['label:work,home', 'label:work,home'],
  ['label:work a OR b', 'a OR b'],
  ['label:work a OR b', 'label:work a OR b', 'expression'],
])('removeFilter: %s → %s', (text, expected, syntax) => {
  expect(removeFilter(text, work, optionsIn(syntax))).toBe(expected);
  expect(hasFilter(text, work, optionsIn(syntax))).toBe(text !== expected);
});

test('a key alone stands for all its required filters', () => {
  const text = 'after:2024 a -date:2024-02 (b OR date:2020)';
  expect(removeFilter(text, { key: 'date' }, optionsIn())).toBe('a (b OR date:2020)');
  expect(hasFilter('a from:', { key: 'from' }, optionsIn())).toBe(false);
});

test('hasFilter is false for a value that the field refuses, and throws for an unknown key', () => {
  expect(hasFilter('status:wrong', { key: 'status', value: 'wrong' as 'open' }, optionsIn())).toBe(false);
  expect(() => hasFilter('', { key: 'nope' as 'id' }, optionsIn())).toThrow('no key "nope"');
});

test('toggleFilter knows a filter in any spelling', () => {
  expect(toggleFilter('a is:unread', { key: 'read', value: false }, optionsIn())).toBe('a');
  expect(toggleFilter('label:b OR label:a x', { key: 'label', value: ['a', 'b'] }, optionsIn())).toBe('x');
  expect(toggleFilter('a', work, optionsIn())).toBe('a label:work');
});

test.each<[string, Input, string, Syntax?]>([
  ['a label:x b label:y -label:z', work, 'a label:work b -label:z'],
  ['a label:x OR label:y b', work, 'a label:work b'],
  ['label: OR a', work, 'label: OR a label:work'],
  ['a label:', work, 'a label:work'],
  ['label:(x -y)', work, 'label:(-y) label:work'],
  ['label:"x" word', work, '(label:work) word', 'kql'],
  ['a label:x', { key: 'label', value: [] }, 'a'],
  ['after:2020 a before:2021', { key: 'date', value: '7d' }, 'date:7d a'],
  ['after:2020 before:2025', { shortcut: 'after', value: '2023' }, 'after:2023 before:2025'],
])('replaceFilter: %s with %j → %s', (text, filter, expected, syntax) => {
  expect(replaceFilter(text, filter, optionsIn(syntax))).toBe(expected);
});

describe('meaning', () => {
  const anyValue = fc.oneof(fc.constantFrom('work', 'a', 'or'), messyText(3));
  const anyFilter = fc
    .tuple(
      fc.oneof(
        fc.record({ key: fc.constantFrom('label', 'from', 'name', 'items.sku'), value: anyValue }),
        fc.record({ key: fc.constant('label'), value: fc.tuple(anyValue, anyValue) }),
        fc.constantFrom(
          { key: 'price', op: '>', value: 5 },
          { key: 'price', min: 1, max: 5 },
          { key: 'date', value: '7d' },
          { key: 'archived', value: true },
          { shortcut: 'is', value: 'unread' },
        ),
      ),
      fc.boolean(),
    )
    .map(([filter, negated]) => ({ ...filter, negated }) as Input);

  /** What every row must meet, by the parser alone. A connective kept as a word is quoted, which means the same. */
  const required = (text: string, options: ParseOptions) =>
    conjuncts(parse(text, options).root).map((node) =>
      show(node).replace(/\(word ("(?:and|or|not)")\)/gi, '(phrase $1)'),
    );
  const setOf = (conditions: string[]) => [...new Set(conditions)].sort();

  test.each([
    ['typed', typedText],
    ['random', messyText(10)],
  ])('adding to %s text requires exactly that filter more, and removing it takes that back', (_, texts) => {
    fc.assert(
      fc.property(texts, anyFilter, everySyntax, (text, filter, options) => {
        const own = required(addFilter('', filter, options), options);
        const before = required(text, options);
        const added = addFilter(text, filter, options);
        expect(setOf(required(added, options)), added).toEqual(setOf([...before, ...own]));
        expect(parse(added, options).sort).toEqual(parse(text, options).sort);
        expect(hasFilter(added, filter, options), added).toBe(true);
        expect(addFilter(added, filter, options)).toBe(added);

        const removed = removeFilter(added, filter, options);
        const rest = hasFilter(text, filter, options) ? before.filter((one) => !own.includes(one)) : before;
        expect(required(removed, options), removed).toEqual(rest);
        expect(hasFilter(removed, filter, options), removed).toBe(false);
      }),
      { numRuns: 600 },
    );
  });

  test('the rest stays as typed: an edit adds or takes only the filter, a connective and brackets', () => {
    fc.assert(
      fc.property(typedText, everySyntax, (text, options) => {
        const { diagnostics } = parse(text, options);
        // A stray closing bracket would end the group that is put around an OR, and so gets an opening one.
        fc.pre(diagnostics.every(({ code }) => code !== 'unmatched-bracket'));
        const added = addFilter(text, { key: 'id', value: 'new' }, options);
        const rest = added.replace(
          options.syntax === 'kql' ? /^id:new and | and id:new$/ : /^id:new | id:new$/,
          '',
        );
        expect(rest.replace(text.trim(), '…'), added).toMatch(/^\(?…[")}]* *$/);

        const removed = removeFilter(added, { key: 'id', value: 'new' }, options);
        // A connective or lone sign left dangling goes with the filter.
        if (diagnostics.length === 0 && !text.endsWith(' -')) {
          expect([text.trim(), `(${text.trim()})`]).toContain(removed.trim());
        }
      }),
      { numRuns: 600 },
    );
  });

  test.each([
    ['a) OR b', '((a) OR b) and id:new'],
    ['a OR b} c}', '(a OR (b} (c}) and id:new'],
    ['a OR} b', '((a OR  b}) and id:new'],
    ['(a} OR b', '((a} OR b) and id:new'],
    ['price:x -{a OR a is:unread} a', '(price:x -{a OR a (is:unread} a) and id:new'],
  ])('a stray bracket in %s stays', (text, expected) => {
    const options = { schema, syntax: 'kql' } as const;
    expect(addFilter(text, { key: 'id', value: 'new' }, options)).toBe(expected);
  });

  test('adding loses no character of any text', () => {
    fc.assert(
      fc.property(fc.oneof(typedText, messyText(10)), everySyntax, (text, options) => {
        const added = addFilter(text, { key: 'id', value: 'new' }, options);
        const countIn = (whole: string, character: string) => whole.split(character).length;
        for (const character of new Set(text.replace(/\s/g, '')))
          expect(countIn(added, character), added).toBeGreaterThanOrEqual(countIn(text, character));
      }),
      { numRuns: 600 },
    );
  });

  test('any value is taken literally', () => {
    fc.assert(
      fc.property(fc.oneof(messyText(5), fc.string({ unit: 'binary' })), everySyntax, (value, options) => {
        const { root } = parse(addFilter('', { key: 'name', value }, options), options);
        expect(root).toMatchObject({ type: 'filter', key: 'name', op: value ? 'contains' : 'eq', value });
      }),
      { numRuns: 500 },
    );
  });
});

describe.each(['search', 'expression', 'kql'] as const)('in %s, many filters', (syntax) => {
  /** The result of an edit of a long text, and how many times over that text was parsed. */
  function counted(edit: (text: string, options: ParseOptions) => string, count: number) {
    const validate = vi.fn(() => true);
    const fields = { tag: field.keyword(), id: field.keyword({ validate }) };
    const join = (clauses: string[]) => clauses.join(syntax === 'kql' ? ' and ' : ' ');
    const ids = Array.from({ length: count }, (_, index) => `id:${index}`);
    const text = join(ids.map((id, index) => join([id, index % 2 ? `tag:${index}` : `(tag:a OR tag:b)`])));
    const result = edit(text, { schema: defineSchema({ fields }), syntax });
    return { result, ids, join, passes: validate.mock.calls.length / count };
  }

  test('are removed in a few passes', () => {
    const { result, ids, join, passes } = counted(
      (text, options) => removeFilter(text, { key: 'tag' }, options),
      600,
    );
    expect(result).toBe(join(ids));
    expect(passes).toBeLessThan(8);
  });

  test('are replaced in a few passes', () => {
    const filter = { key: 'tag', value: 'new' };
    const { result, ids, join, passes } = counted(
      (text, options) => replaceFilter(text, filter, options),
      600,
    );
    expect(result).toBe(join(ids.toSpliced(1, 0, 'tag:new')));
    expect(passes).toBeLessThan(8);
  });
});

test('removing every filter on a key leaves what the other requirements meant', () => {
  fc.assert(
    fc.property(fc.array(typedText, { minLength: 2, maxLength: 3 }), everySyntax, (texts, options) => {
      const text = `label:x ${texts.join(' label:y ')}`;
      const others = (source: string) =>
        conjuncts(parse(source, options).root)
          .map((node) => show(node).replace(/\(word ("(?:and|or|not)")\)/gi, '(phrase $1)'))
          .filter((shown) => !shown.includes('(label '));
      const removed = removeFilter(text, { key: 'label' }, options);
      expect(others(removed), removed).toEqual(others(text));
    }),
    { numRuns: 400 },
  );
});
