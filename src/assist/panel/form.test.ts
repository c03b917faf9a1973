import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { caseSchema, now, show } from '../../../test/cases.js';
import { everySyntax, typedText } from '../../../test/edit-texts.js';
import { join, negate } from '../../query/combine.js';
import { QueryError } from '../../query/error.js';
import type { Node } from '../../query/types.js';
import { analyze } from '../../syntax/analyze.js';
import type { ParseOptions } from '../../syntax/options.js';
import { settingsOf, type Settings } from '../../syntax/settings.js';
import { wordingOf } from '../value-editors/context.js';
import { ValueStore } from '../values/store.js';
import { withContent, withMatch, withWords } from './edit-form.js';
import {
  itemsOf,
  newGroup,
  newRow,
  readForm,
  withItems,
  type FormGroup,
  type FormItem,
  type FormRow,
  type RowContent,
} from './form.js';
import { textOf, writeForm } from './write-form.js';

const CANNOT = 'Cannot be written.';

function open(text: string, options: ParseOptions = {}) {
  const settings = settingsOf({ schema: caseSchema, now, timeZone: 'UTC', ...options });
  const context = { ...wordingOf(), settings, prefix: '', store: new ValueStore() };
  const form = readForm(analyze(text, settings), context);
  return {
    context,
    settings,
    form,
    rows: itemsOf(form).filter((item) => item.type === 'row'),
    groups: itemsOf(form).filter((item) => item.type === 'group'),
    write: (edited: FormGroup) => writeForm(edited, text, settings, CANNOT),
    row: (content: RowContent, old = newRow()) => withContent(old, content, context),
  };
}

const filter = (key: string, operation: string, ...values: string[]): RowContent => ({
  kind: 'filter',
  key,
  operation,
  values,
});

function outline(item: FormItem): string {
  if (item.type === 'group') {
    const head = [item.negated && 'not', item.nested, item.match].filter(Boolean).join(' ');
    return `${head}(${item.items.map(outline).join(', ')})`;
  }
  const { content } = item;
  if (content.kind === 'filter')
    return [content.key, content.operation, content.values.join('|')].join(' ').trim();
  if (content.kind === 'words') return `${content.negated ? 'no ' : ''}word ${content.typed}`;
  return `text ${item.source}`;
}

test.each<[string, string, ParseOptions?]>([
  ['a "b c" -+d', 'and(word a, word "b c", no word +d)'],
  ['x status:open OR price:>5', 'and(word x, or(status match open, price gt 5))'],
  [
    'x status:open OR price:>5',
    'and(or(and(word x, status match open), price gt 5))',
    { syntax: 'expression' },
  ],
  ['-{a from:b}', 'and(not or(word a, from match b))'],
  ['-from:a from:!=b from:=c', 'and(from not match a, from not eq b, from eq c)'],
  ['not label:(a or b) and size >= 1MB', 'and(label not match a|b, size gte 1MB)', { syntax: 'kql' }],
  ['date:2020..2021 date:7d date:>=7d', 'and(date between 2020|2021, date match 7d, date gte 7d)'],
  [
    '@ann archived read:no -id:*',
    'and(user match ann, archived match true, read match false, id not exists)',
  ],
  ['after:2020 -is:unread name:/a+/', 'and(after match 2020, is not match unread, name regex a+)'],
  ['location:near:x', 'and(location near: x)', { syntax: 'expression' }],
  ['items:{sku:a qty:>2} items.sku:b', 'and(items and(sku match a, qty gt 2), items.sku match b)'],
  [
    'label:a* -price:>5 label:(a b) sort:date',
    'and(text label:a*, text -price:>5, text label:(a b), text sort:date)',
  ],
  ['nokey:x status:wrong () "open', 'and(text nokey:x, text status:wrong, text (), text "open)'],
  ['x a OR b', 'and(word x, text a OR b)', { allow: { or: false } }],
  ['a b c', 'and(text a b c)', { limits: { maxClauses: 2 } }],
  ['any:thing', 'and(any match thing)', { schema: undefined }],
])('%s is shown as %s', (text, expected, options) => {
  expect(outline(open(text, options).form)).toBe(expected);
});

describe('an edit', () => {
  const added = filter('price', 'gt', '5');

  test.each<[string, string, ParseOptions?]>([
    ['a  |  STATUS:Open', 'a  |  STATUS:Open price:>5'],
    ['a OR b', '(a OR b) price:>5', { syntax: 'expression' }],
    ['a or b', '(a or b) and price > 5', { syntax: 'kql' }],
    ['a "open quo', 'a "open quo" price:>5'],
    ['x (a OR b', 'x (a OR b) price:>5'],
    ['a OR', 'a price:>5 OR'],
    ['not', 'not AND price:>5', { syntax: 'expression' }],
    ['-not or a', '(-not or a) and price > 5', { syntax: 'kql' }],
  ])('that adds a row to %s gives %s', (text, expected, options) => {
    const { form, row, write } = open(text, options);
    expect(write({ ...form, items: [...form.items, row(added)] })).toBe(expected);
  });

  test.each<[string[], string, ParseOptions?]>([
    [[], 'x'],
    [['a'], 'x id:a'],
    [['a', 'b'], 'x (id:a OR id:b)'],
    [['a', 'b'], 'x id:a OR id:b', { allow: { groups: false } }],
    [['a', 'b'], 'x and (id:a or id:b)', { syntax: 'kql' }],
  ])('that adds a group of %j gives %s', (values, expected, options) => {
    const { form, row, write } = open('x', options);
    const group = newGroup('or', [newRow(), ...values.map((value) => row(filter('id', 'match', value)))]);
    expect(write({ ...form, items: [...form.items, group] })).toBe(expected);
  });

  test.each([
    ['x {a b} y', 'and', false, 'x (a b) y'],
    ['x a | b y', 'or', true, 'x -(a | b) y'],
    ['x NOT (a b)', 'or', true, 'x NOT (a OR b)'],
    ['items:{sku:a qty:1}', 'or', true, '-items:{sku:a OR qty:1}'],
  ] as const)('of the group in %s to %s (negated: %s) gives %s', (text, match, negated, expected) => {
    const { form, groups, settings, write } = open(text);
    expect(write(withItems(form, groups[1]!.id, [withMatch(groups[1]!, match, negated, settings)]))).toBe(
      expected,
    );
  });

  test.each([
    ['a id:1 b -c', 'b', 'id:1 b -c'],
    ['a id:1 b -c', 'a x b', 'a id:1 x b -c'],
    ['id:1', 'war OR "and pe from:x', 'id:1 war "OR" "and pe from:x"'],
    ['id:1', 'from:x -y (z wor* "', 'id:1 "from:x" "-y" "(z" wor*'],
    ['id:1', 'clone, sith,jedi , "a, b", 1,000,', 'id:1 clone sith jedi "a, b" 1,000'],
    ['a,b', 'a,b c', 'a,b c'],
  ])('of the words of %s to %s gives %s', (text, typed, expected) => {
    const { form, context, write } = open(text);
    expect(write(withWords(form, typed, false, context))).toBe(expected);
  });

  test('of a row of text keeps its neighbours out of it', () => {
    const { form, rows, row, write } = open('a label:x* b', { syntax: 'expression' });
    const typed = (text: string) =>
      write(withItems(form, rows[1]!.id, [row({ kind: 'text', typed: text }, rows[1])]));
    expect(['c OR d', 'from:', '"c', '(c'].map(typed)).toEqual([
      'a (c OR d) b',
      'a from: AND b',
      'a "c" b',
      'a (c) b',
    ]);
  });

  test('is refused where its brackets would pair with those of a word', () => {
    const text = '-((a not price:>5  not from:ann) "a phrase" AND NOT {"a phrase"  -a} or NOT is:unread) a';
    const { form, rows, row, write } = open(text, { syntax: 'kql' });
    const edited = withItems(form, rows[1]!.id, [row({ kind: 'text', typed: 'id:p OR id:q' }, rows[1])]);
    expect(() => write(edited)).toThrow(CANNOT);
  });

  test('of a long text gets the same help as that of a short one', () => {
    const rest = Array.from({ length: 80 }, (_, index) => `a${index}`).join(' ');
    const { form, rows, row, write } = open(`label:x* ${rest}`, { syntax: 'expression' });
    const typed = (text: string) =>
      write(withItems(form, rows[0]!.id, [row({ kind: 'text', typed: text }, rows[0])]));
    expect(['c OR d', 'from:'].map(typed)).toEqual([`(c OR d) ${rest}`, `from: AND ${rest}`]);
  });

  test.each<[ParseOptions, RegExp]>([
    [{ syntax: 'expression', allow: { groups: false } }, /Brackets/],
    [{ limits: { maxClauses: 2 } }, /2/],
  ])('is refused under %j', (options, message) => {
    const { form, row, write } = open('a OR b', options);
    expect(() => write({ ...form, items: [...form.items, row(added)] })).toThrow(message);
  });
});

describe('for any text', () => {
  const allow = fc.oneof(
    fc.constant({}),
    fc.dictionary(
      fc.constantFrom('or', 'not', 'groups', 'lists', 'text', 'ranges', 'nesting'),
      fc.constant(false),
      { maxKeys: 2, noNullPrototype: true },
    ),
  );
  const content = fc.constantFrom<RowContent>(
    { kind: 'blank' },
    { kind: 'words', typed: 'new', negated: false },
    { kind: 'words', typed: 'or', negated: true },
    { kind: 'text', typed: 'id:p OR id:q' },
    filter('id', 'match', 'new'),
    filter('id', 'not match', 'p', 'OR *'),
    filter('subject', 'match', 'two words'),
    filter('size', 'between', '1 MB', '2MB'),
    filter('date', 'gt', '3d'),
    filter('to', 'not exists'),
  );

  /** The query that a form stands for, from each row's text alone. It shares nothing with the code under test. */
  function expectedOf(item: FormItem, settings: Settings, before: Map<FormItem, Node | null>): Node | null {
    if (item.type === 'row')
      return before.has(item) ? before.get(item)! : analyze(item.source, settings).query.root;
    const child = join(
      item.match,
      item.items.map((one) => expectedOf(one, settings, before)),
    );
    const body: Node | null =
      child && item.nested ? { type: 'nested', key: item.nested, child, from: 0, to: 0 } : child;
    return body && item.negated ? negate(body) : body;
  }

  /** What the parser made of each row in the text as it was, found by counting off its clauses. */
  function meaningsOf(rows: FormRow[], text: string, settings: Settings) {
    const all = (run: ReturnType<typeof analyze>['outline']): typeof run.clauses =>
      run.clauses.flatMap((clause) => [clause, ...(clause.run ? all(clause.run) : [])]);
    const clauses = all(analyze(text, settings).outline);
    let position = 0;
    return new Map<FormItem, Node | null>(
      rows.map((row) => {
        const clause = clauses.find(
          ({ from, to }) => from >= position && text.slice(from, to) === row.source,
        );
        // An OR that isn't allowed is one row of several clauses, and means nothing.
        position = clause?.to ?? text.indexOf(row.source, position) + row.source.length;
        return [row, clause?.node ?? null];
      }),
    );
  }

  // Quotes keep a lone `or` a word, and a phrase of one word finds the same rows.
  const shown = (node: Node | null) => show(node).replaceAll('(phrase ', '(word ');
  const forbidden = (text: string, settings: Settings) =>
    analyze(text, settings).query.diagnostics.filter(({ code }) => code === 'not-allowed').length;

  test('opening the panel loses nothing', () => {
    fc.assert(
      fc.property(typedText, everySyntax, allow, (text, options, rules) => {
        const { form, settings } = open(text, { ...options, allow: rules });
        expect(textOf(form, settings)).toBe(text);
      }),
      { numRuns: Number(process.env.RUNS ?? 400) },
    );
  });

  test('changing, removing or adding one row keeps the meaning of the others, and respects allow', () => {
    const counts = { written: 0, refused: 0 };
    fc.assert(
      fc.property(
        typedText,
        everySyntax,
        allow,
        content,
        fc.nat(),
        fc.boolean(),
        (text, options, rules, next, place, adds) => {
          const { form, settings, rows, row, write } = open(text, { ...options, allow: rules });
          // The entries' keys are those outside a nested field.
          const inner = itemsOf(form).flatMap((item) =>
            item.type === 'group' && item.nested ? itemsOf(item) : [],
          );
          const outer = rows.filter((one) => !inner.includes(one));
          const old = outer[place % outer.length];
          fc.pre(
            old !== undefined &&
              (rules.ranges !== false || !('operation' in next && /between|gt/.test(next.operation))),
          );
          let edited: FormGroup, after: string;
          try {
            edited = withItems(form, old!.id, adds ? [old!, row(next)] : [row(next, old)]);
            after = write(edited);
          } catch (error) {
            // With everything allowed, every edit can be written.
            if (!(error instanceof QueryError) || Object.keys(rules).length === 0) throw error;
            counts.refused++;
            return;
          }
          const wasForbidden = forbidden(text, settings);
          expect(forbidden(after, settings), after).toBeLessThanOrEqual(wasForbidden);
          if (wasForbidden > 0) return;
          counts.written++;
          const expected = expectedOf(edited, settings, meaningsOf(rows, text, settings));
          expect(shown(analyze(after, settings).query.root), after).toBe(shown(expected));

          // Every other row is still there as it was typed, unless it had to be closed or quoted.
          let position = 0;
          for (const { source } of rows.filter((one) => one !== old || adds)) {
            const found = after.indexOf(source, position);
            if (found >= 0) position = found + source.length;
            else expect(source, after).toMatch(/(and|or|not)$|[(){}]/i);
          }
        },
      ),
      { numRuns: Number(process.env.RUNS ?? 800) },
    );
    expect(counts.written).toBeGreaterThan(counts.refused * 2);
  });
});
