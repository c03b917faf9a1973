import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { parseTree } from '../../grammar/parse-tree.js';
import { caseSchema, now, show, showQuery } from '../../test/cases.js';
import { anyOptions, foreignText, messyText } from '../../test/texts.js';
import type { Node } from '../query/types.js';
import { field } from '../schema/field.js';
import { defineSchema } from './define-schema.js';
import { parse, tokenize } from './parse.js';
import { quote, quoteIfNeeded, quoteKey } from './printing/quote.js';
import { settingsOf } from './settings.js';

const options = { schema: caseSchema, now, timeZone: 'UTC' };
const anyText = fc.oneof(
  messyText(),
  messyText(),
  foreignText(),
  foreignText(),
  fc.string({ unit: 'binary' }),
);
const numRuns = Number(process.env.RUNS ?? 2000);

function childrenOf(node: Node): Node[] {
  return 'children' in node ? node.children : 'child' in node ? [node.child] : [];
}

function nodesOf(node: Node | null): Node[] {
  return node ? [node, ...childrenOf(node).flatMap(nodesOf)] : [];
}

describe('for any text', () => {
  test('the tree has no error nodes', () => {
    fc.assert(
      fc.property(anyText, anyOptions, (text, given) => {
        const { tree } = parseTree(text, settingsOf(given).lexicon);
        tree.iterate({ enter: ({ type }) => void expect(type.isError).toBe(false) });
        expect(tree.length).toBe(text.length);
      }),
      { numRuns },
    );
  });

  test('the query is plain JSON in normal form, and its ranges lie inside the text', () => {
    fc.assert(
      fc.property(anyText, anyOptions, (text, given) => {
        const query = parse(text, given);
        const nodes = nodesOf(query.root);
        expect(JSON.parse(JSON.stringify(query))).toStrictEqual(query);
        expect(query.text).toBe(text);
        for (const { from, to } of [
          ...nodes,
          ...query.diagnostics,
          ...query.diagnostics.flatMap(({ fixes }) => fixes),
        ]) {
          expect(0 <= from && from <= to && to <= text.length).toBe(true);
        }
        for (const node of nodes) {
          if ('children' in node) expect(node.children.length).toBeGreaterThan(1);
          for (const child of childrenOf(node)) {
            if (node.type !== 'nested') expect(child.type).not.toBe(node.type);
            expect(node.from <= child.from && child.to <= node.to).toBe(true);
          }
        }
      }),
      { numRuns },
    );
  });

  test('tokens are in order and never overlap', () => {
    let checked = 0;
    fc.assert(
      fc.property(anyText, anyOptions, (text, given) => {
        let end = 0;
        for (const { from, to } of tokenize(text, given)) {
          expect(end <= from && from < to && to <= text.length).toBe(true);
          end = to;
          checked++;
        }
      }),
      { numRuns },
    );
    expect(checked).toBeGreaterThan(numRuns);
  });

  test('it survives as a quoted value, phrase or key', () => {
    fc.assert(
      fc.property(anyText, anyOptions, (value, { syntax }) => {
        const read = (text: string) => parse(text, { ...options, syntax }).root;
        expect(read(quote(value))).toMatchObject({ match: 'phrase', value });
        expect(read(`id:${quote(value)}`)).toMatchObject({ op: 'eq', value });
        expect(read(`id:${quoteIfNeeded(value)}`)).toMatchObject({ op: 'eq', value });
        expect(read(`id:(${quoteIfNeeded(value)})`)).toMatchObject({ op: 'eq', value });
        expect(parse(`${quoteKey(value)}:a`, { syntax }).root).toMatchObject({ key: value });
      }),
      { numRuns: 500 },
    );
  });
});

describe('an invisible character changes nothing at any of the places marked ‸', () => {
  test.each([
    ['search', '‸a‸ ‸OR‸ ‸b AND‸ NOT‸(‸c‸)‸ ||‸ d NOT‸"e" -‸f +‸g -‸-‸h'],
    ['search', 'label‸:‸a‸ or‸ label:‸OR id:‸from:a from: -‸label:a'],
    ['search', '"my key"‸:‸"a"‸,‸"b"‸ "c d"‸*‸ \'e f\'‸ g'],
    ['search', 'archived‸ arch‸ived @‸ann‸ is:‸unread‸ sort:‸date‸'],
    ['search', 'price:‸>‸1‸,‸000‸ price:1‸,‸000‸..‸2‸,‸000‸ price:100‸,200 price:(-‸3)'],
    ['search', 'price:‸[‸1‸ ‸TO‸ ‸5‸]‸ name:‸/a b/‸ name‸~=‸a+‸ items:‸{‸sku:a‸}'],
    ['search', 'note‸:‸"a b"‸ "no key"‸:‸c note:‸(a OR b)'],
    ['expression', 'id‸ ‸contains‸ ‸a id exists‸ read is‸ ‸not‸ true price:‸gte:‸5 ["id"]‸:a'],
    ['kql', 'subject‸ ‸:‸ ‸a‸b‸ ‸c‸ and‸ not‸ price‸ >‸ 5'],
  ] as const)('%s: %s', (syntax, marked) => {
    const read = (text: string) => showQuery(parse(text, { ...options, syntax }));
    const pieces = marked.split('‸');
    for (const invisible of ['\u200b', '\ufeff']) {
      const single = pieces.map(
        (_, at) => pieces.slice(0, at).join('') + invisible + pieces.slice(at).join(''),
      );
      for (const text of [...single, pieces.join(invisible)]) {
        expect(read(text), text.replaceAll(invisible, '‸')).toBe(read(pieces.join('')));
      }
    }
  });
});

describe('diagnostics', () => {
  test.each([
    ['a form:ann', 'form', ['a from:ann', 'a "form:ann"']],
    ['status:open,opne', 'opne', ['status:open,open']],
    ['after:03/04/2024', '03/04/2024', ['after:2024-03-04', 'after:2024-04-03']],
    ['subject:"half a', '"half a', ['subject:"half a"']],
    ['path:"C:\\', '"C:\\', ['path:"C:\\\\"']],
    ['x (a OR b', '(', ['x (a OR b)']],
    ['a ) b', ')', ['a b']],
    ['a OR', 'OR', ['a', 'a "OR"']],
    ['price:50..10', '50..10', ['price:10..50']],
    ['price:100,200', '100,200', ['price:100200', 'price:(100 OR 200)']],
    ['price:[1 TO 5', '[', ['price:[1 TO 5]']],
    ['read:>true', '>', ['read:true']],
    ['subject:<b', '<', ['subject:"<b"']],
    ['a -prcie >= 5', 'prcie', ['a -price >= 5', 'a -"prcie >= 5"']],
    ['is:unraed', 'unraed', ['is:unread']],
    ['sort:dat', 'dat', ['sort:date']],
  ])('%s points at %s, and each fix mends it', (text, faulty, mended) => {
    const [diagnostic, ...others] = parse(text, options).diagnostics;
    expect(others).toEqual([]);
    expect(text.slice(diagnostic!.from, diagnostic!.to)).toBe(faulty);
    expect(
      diagnostic!.fixes.map(({ from, to, insert }) => text.slice(0, from) + insert + text.slice(to)),
    ).toEqual(mended);
    for (const fixed of mended) expect(parse(fixed, options).diagnostics).toEqual([]);
  });

  test.each([
    ['SENDER:', 'from'],
    ['a price >=', 'price'],
    ['items:{sku:}', 'sku'],
    ['label:()', 'label'],
    ['is:"', 'is'],
  ])('name the key of %s, which has no value yet', (text, key) => {
    expect(parse(text, options).diagnostics).toContainEqual(
      expect.objectContaining({ code: 'missing-value', key }),
    );
  });

  test('offer the listed name that one in a record is near to', () => {
    const schema = defineSchema({
      fields: { tags: field.record(field.keyword(), { names: ['region', 'os_version'] }) },
    });
    const fixes = (text: string) => parse(text, { schema }).diagnostics.map(({ fixes }) => fixes[0]?.insert);
    for (const text of ['tags.Region:eu', 'tags.regoin:eu', 'tags[REGION]:eu'])
      expect(fixes(text)).toEqual(['tags.region']);
    for (const text of ['tags.region:eu', 'tags.os_v:1', 'tags.team:a']) expect(fixes(text)).toEqual([]);
  });

  test('say what was expected, in words that can be replaced', () => {
    expect(parse('status:x', options).diagnostics[0]?.message).toBe(
      'Expected open, closed or draft, not “x”.',
    );
    const messages = { missingValue: (typed: string) => `Nach ${typed} fehlt ein Wert.` };
    expect(parse('from:', { ...options, messages }).diagnostics[0]?.message).toBe(
      'Nach from: fehlt ein Wert.',
    );
  });

  test.each([
    ['(a', 'brackets'],
    ['a{3,2}', 'repeat'],
    ['[z-a]', 'character'],
    ['(?=a)', 'unsupported'],
    ['a{256}', 'size'],
  ])('tell a translation that the fault of /%s/ is its %s', (pattern, fault) => {
    const schema = defineSchema({ fields: { path: field.text({ regex: true }) } });
    const messages = { invalidRegex: (problem: { fault: string }) => problem.fault };
    expect(parse(`path:/${pattern}/`, { schema, messages }).diagnostics).toMatchObject([{ message: fault }]);
  });
});

describe('limits', () => {
  test.each([
    ['too-long', 'a'.repeat(10_000_000)],
    ['too-deep', '('.repeat(40_000)],
    ['too-deep', 'label:(' + '{'.repeat(40_000)],
    ['too-deep', 'items:{'.repeat(7_000)],
    ['too-many-clauses', 'a '.repeat(2_001)],
    ['too-many-clauses', `label:${'a,'.repeat(2_001)}`],
  ])('%s (%#)', (code, text) => {
    expect(showQuery(parse(text, options))).toBe(`null  !! ${code}`);
  });

  test('a text at the limits is read', () => {
    expect(parse(`${'('.repeat(32)}${'a '.repeat(2_000)}${')'.repeat(32)}`, options).diagnostics).toEqual([]);
  });

  test.each([
    ['id:', ',', ''],
    ['id:', ', ', ''],
    ['id:', ', ', '"'],
    ['id:[', ', ', '"', ']'],
    ['id in (', ', ', "'", ')'],
    ['id:(', ' OR ', '"', ')'],
    ['id:', ' OR id:', ''],
  ])(
    'as many UUIDs as clauses fit after %j, parted by %j and quoted by %j',
    (start, between, mark, end = '') => {
      const ids = Array.from(
        { length: 2_000 },
        (_, index) => `${10_000_000 + index}-aaaa-4bbb-8ccc-0123456789ab`,
      );
      const query = parse(start + ids.map((id) => mark + id + mark).join(between) + end, options);
      expect(query.diagnostics).toEqual([]);
      expect(query.root).toMatchObject({ type: 'or', children: ids.map((value) => ({ key: 'id', value })) });
    },
  );

  test('no setting lets brackets overflow the stack', () => {
    const limits = { maxDepth: Infinity };
    expect(showQuery(parse('-(a '.repeat(10_000), { limits }))).toBe('null  !! too-deep');
    expect(parse('-(a '.repeat(256), { limits }).valid).toBe(true);
  });

  test.each(['-', 'NOT ', ')', 'OR '])('a long run of %j has no depth', (piece) => {
    expect(show(parse(`${piece.repeat(12_000)}a`, options).root)).toBe('(word "a")');
  });
});

describe('field options', () => {
  const schema = defineSchema({
    fields: {
      stars: field.number({ integer: true, min: 0, max: 5 }),
      code: field.keyword({ validate: (value) => value.length === 3 || 'Expected three letters.' }),
      state: field.enum([{ value: 'wip', label: 'In progress' }]),
      point: field.custom({
        parse: (text) => {
          const [x, y] = text.split('/').map(Number);
          if (y === undefined) throw new Error('Expected x/y.');
          return { x, y };
        },
        format: ({ x, y }) => `${x}/${y}`,
      }),
      sort: field.keyword({ sortable: true }),
      order: field.nested({ lines: field.nested({ sku: field.keyword({ aliases: ['code'] }) }) }),
    },
    shortcuts: { is: { values: { good: 'stars:>3 OR state:wip', bad: '-is:good' } } },
  });

  test.each([
    ['stars:>2.5', '(stars range gt 2.5)'],
    ['state:"in progress"', '(state eq "wip")'],
    ['point:1/2', '(point eq {"x":1,"y":2})'],
    ['sort:a', '(sort eq "a")'],
    ['order.lines.code:a', '(nested order (nested lines (sku eq "a")))'],
    ['order:{lines.sku:a}', '(nested order (nested lines (sku eq "a")))'],
    ['is:bad', '(not (or (stars range gt 3) (state eq "wip")))'],
  ])('%s', (text, expected) => {
    expect(showQuery(parse(text, { schema, allow: { or: false, not: false } }))).toBe(expected);
  });

  test.each([
    ['stars:2.5', 'Expected a whole number, not “2.5”.'],
    ['stars:6', 'Expected 5 or less.'],
    ['code:abcd', 'Expected three letters.'],
    ['point:1', 'Expected x/y.'],
  ])('%s is refused', (text, message) => {
    expect(parse(text, { schema })).toMatchObject({
      root: null,
      diagnostics: [{ code: 'invalid-value', message }],
    });
  });
});

test('tokens follow the same reading as the query', () => {
  const tokens = tokenize('war or -"a \\"b" label:x,y or (price:>5)', options);
  expect(tokens.map(({ kind, value }) => `${kind} ${value}`)).toEqual([
    ...[
      'word war',
      'word or',
      'negation -',
      'phrase a "b',
      'key label',
      'operator :',
      'value x',
      'separator ,',
      'value y',
    ],
    ...['connective or', 'bracket (', 'key price', 'operator :', 'operator >', 'value 5', 'bracket )'],
  ]);
});

test.each([
  { syntax: 'sql' },
  { timeZone: 'Mars/Olympus' },
  { now: new Date(NaN) },
  { limits: { maxDepth: -1 } },
])('the wrong option %j throws', (wrong) => {
  expect(() => parse('a', wrong as never)).toThrow(/syntax|zone|now|maxDepth/i);
});

describe('a locale', () => {
  test.each([
    ['de', 'price:>1.500', 'price:>1500'],
    ['de-DE', 'price:1,5', 'price:1.5'],
    ['de-CH', 'price:>1.500', 'price:>1.5'],
    ['en_US.UTF-8', 'date:03/04/2024', 'date:2024-03-04'],
    ['en-GB', 'date:03/04/2024', 'date:2024-04-03'],
    ['no such thing', 'price:>1.500', 'price:>1.5'],
  ])('%s reads %s as %s', (locale, text, clean) => {
    expect(showQuery(parse(text, { ...options, locale }))).toBe(showQuery(parse(clean, options)));
  });

  test('gives way to the options that it would set, and guesses nothing if it is unknown', () => {
    const given = { ...options, locale: 'de', decimalMark: '.', dateOrder: 'mdy' } as const;
    expect(showQuery(parse('price:>1.500 after:03/04/2024', given))).toBe(
      '(and (price range gt 1.5) (date range gte 2024-03-04))',
    );
    expect(parse('date:03/04/2024', { ...options, locale: 'xx' }).valid).toBe(false);
  });
});

test('a date range names the zone that it was read in, unless that is UTC', () => {
  const zoneOf = (text: string, timeZone?: string) =>
    (parse(text, { schema: caseSchema, timeZone }).root as { timeZone?: string }).timeZone;
  for (const text of ['date:2024', 'date:>2024', 'after:7d', 'date:[2023 TO 2024]'])
    expect([zoneOf(text, 'Asia/Tokyo'), zoneOf(text, 'UTC')]).toEqual(['Asia/Tokyo', undefined]);
  expect(zoneOf('price:>5', 'Asia/Tokyo')).toBeUndefined();
  for (const zone of ['America/New_York', 'Europe/Oslo']) {
    vi.stubEnv('TZ', zone);
    expect(zoneOf('date:2024')).toBe(zone);
  }
  vi.unstubAllEnvs();
});
