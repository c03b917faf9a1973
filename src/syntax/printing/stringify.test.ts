import fc from 'fast-check';
import { defineSchema, field, parse, queryBuilder, QueryError, stringify } from 'querybar/core';
import { describe, expect, test } from 'vitest';
import { anyNode, anyText, shapeOf, SYNTAXES, trickyText } from '../../../test/arbitraries.js';
import { caseSchema as schema, now } from '../../../test/cases.js';
import { quote } from './quote.js';

const read = (text: string) => parse(text, { schema, now, timeZone: 'UTC' });
const where = queryBuilder(schema);

describe('spelling', () => {
  test.each([
    '',
    'hello "big world" +exact wor* -spam',
    'war and peace',
    'a (b OR c) -(d e)',
    '(a b) OR c',
    'label:a,b,"c, d" -status:open,draft',
    'label:a,b OR id:c',
    'from:ann subject=Hello subject:"two words"',
    'label:* id:ann@example.* subject:"New Y"*',
    '"my key":x path:C:\\Users\\ann path:/usr/bin/',
    'price:1..5 price:>=-2.5 price:[1 TO 5} size:>10MB',
    'price:(100 OR 200)',
    'name:/^o.+/ read:false',
    'date:2024-01-31 date:2024-02 date:2024 date:2024-01-05..2024-01-20 date:>=2024-03-01 date:<2024-04-01',
    'date:>=2024-01-31T08:30:00Z',
    'items:{sku:a qty:>2}',
    'report sort:date-desc',
    "O'Neil assert.equal(1); https://example.com/a?b=1",
  ])('%s stays as it is', (text) => {
    expect(stringify(read(text), { schema, timeZone: 'UTC' })).toBe(text);
  });

  test.each([
    ['search', 'label:a,b price:>=5 -(x OR y)'],
    ['expression', 'label:a,b price:>=5 -(x OR y)'],
    ['kql', 'label:(a or b) and price >= 5 and not (x or y)'],
  ] as const)('in %s', (syntax, expected) => {
    expect(stringify(read('label:{a b} price>=5 NOT {x y}'), { schema, syntax })).toBe(expected);
  });

  test('a value that ends like an operator reads back before any neighbour', () => {
    for (const next of ['a', '"a b"', 'label:a']) {
      const query = read(`subject="~" ${next} label:"!~" ${next}`);
      expect(shapeOf(read(stringify(query, { schema })).root)).toEqual(shapeOf(query.root));
    }
  });

  test('KQL says a connective as a word with a backslash', () => {
    const options = { schema, syntax: 'kql' } as const;
    expect(stringify(parse('war \\or \\NOT', options), options)).toBe('war and \\or and \\NOT');
  });

  test('dates are days only in a given zone that they fit', () => {
    const query = parse('date:2024-03-10', { schema, timeZone: 'America/New_York' });
    const instants = 'date:[2024-03-10T05:00:00Z TO 2024-03-11T04:00:00Z}';
    expect(stringify(query, { schema, timeZone: 'America/New_York' })).toBe('date:2024-03-10');
    expect(stringify(query, { schema, timeZone: 'Europe/Oslo' })).toBe(instants);
    expect(stringify(query, { schema })).toBe(instants);
  });

  test.each(['date:9999', 'date:<=9999', 'date:0001'])(
    '%s, at the edge of the calendar, reads back',
    (text) => {
      expect(shapeOf(read(stringify(read(text), { schema })).root)).toEqual(shapeOf(read(text).root));
    },
  );

  test('a word that its neighbours would change is kept apart', () => {
    const between = where.and(where.eq('id', 'a'), where.text('or', 'word'), where.eq('id', 'b'));
    expect(stringify(between, { schema })).toBe('id:a (or) id:b');
    const apostrophes = where.and(where.text("'90s", 'word'), where.text("dogs'", 'word'));
    expect(stringify(apostrophes, { schema })).toBe("\\'90s dogs'");
  });

  test.each(['size:>10 (MB)', 'status:open OR (closed)', 'date:2024-01-31 (10:30)'])(
    'in %s, the value does not take the word',
    (text) => expect(stringify(read(text), { schema, timeZone: 'UTC' })).toBe(text),
  );

  test.each(['name:"/a" b/', 'name:"/a"* b/', 'id:"a..\'b" dogs\'', 'note\\:\\"a "b"', '-OR a'])(
    'in %s, no clause reaches into the next',
    (text) => {
      expect(stringify(read(text), { schema })).toBe(text);
    },
  );

  test('a custom field is written by its format', () => {
    const point = field.custom({
      parse: (text) => ({ x: Number(text.split(' ')[0]), y: Number(text.split(' ')[1]) }),
      format: ({ x, y }) => `${x} ${y}`,
    });
    const custom = defineSchema({ fields: { point } });
    expect(stringify(queryBuilder(custom).eq('point', { y: 2, x: 1 }), { schema: custom })).toBe(
      'point:"1 2"',
    );
  });

  test('without a schema, numbers and booleans are written as text', () => {
    expect(stringify(read('price:>5 read:no'))).toBe('price:>5 read:false');
  });

  test.each([
    [{}, 'price:(1 OR 500)'],
    [{ allow: { groups: false } }, 'price:"1","500"'],
    [{ allow: { groups: false, lists: false } }, 'price:1 OR price:500'],
    [{ locale: 'de' }, 'price:(1 OR 500)'],
  ])('with %j, a list is %s', (options, text) => {
    expect(stringify(where.anyOf('price', [1, 500]), { schema, ...options })).toBe(text);
  });

  test.each([
    ['id:=a from:b', { schema, defaultOperator: 'contains' }, 'id=a from:b'],
    ['from:a from:contains:b', { schema, defaultOperator: 'eq' }, 'from:a from:contains:b'],
    ['kk:"oo":v', {}, 'kk:"oo":v'],
  ])('%s keeps its operators', (text, given, expected) => {
    const options = { ...given, syntax: 'expression' } as const;
    expect(stringify(parse(text, options), options)).toBe(expected);
  });

  test('a locale gives the decimal mark', () => {
    expect(stringify(read('price:>1.5'), { schema, locale: 'de' })).toBe('price:>1,5');
  });
});

describe('what a syntax has no words for', () => {
  test.each([
    [read('a +b'), { schema, syntax: 'kql' }, 'The kql syntax can\'t say the exact word "b".'],
    [read('war and peace'), { schema, syntax: 'expression' }, 'can\'t say the word "and"'],
    [where.text('archived', 'word'), { schema }, 'can\'t say the word "archived"'],
    [where.text('@ann', 'word'), { schema }, 'can\'t say the word "@ann"'],
    [where.custom('location', 'near', 'Oslo'), { schema }, 'can\'t say the filter "location" near "Oslo"'],
    [where.regex('from', 'a+'), { schema }, 'can\'t say the filter "from" regex "a+"'],
    [queryBuilder().eq('colour', 'red'), { schema }, 'can\'t say the filter "colour" eq "red"'],
    [read('from:ann'), {}, 'without a schema, can\'t say the filter "from" contains "ann"'],
    [read('sort:date'), {}, 'can\'t say the sort by "date"'],
    [parse('user:{ann}', { syntax: 'kql' }), {}, 'can\'t say the nested condition on "user"'],
    [parse('a b', { limits: { maxClauses: 1 } }), {}, 'past a limit'],
  ] as const)('%#: is named', (query, options, message) => {
    expect(() => stringify(query, options)).toThrow(QueryError);
    expect(() => stringify(query, options)).toThrow(message);
  });
});

test('the largest query within the limits reads back', () => {
  const query = read(Array.from({ length: 1000 }, (_, index) => `w${index} -label:v${index}`).join(' '));
  expect(stringify(query, { schema })).toBe(query.text);
});

describe.each(SYNTAXES)('%s', (syntax) => {
  test.each(['a OR b AND (‸)', 'a b OR c AND NOT (‸)', 'a OR b c (‸)'])(
    '%s, as deep as is allowed, reads back',
    (layer) => {
      const text = Array.from({ length: 32 }).reduce<string>((inner) => layer.replace('‸', inner), 'y OR z');
      const query = parse(text, { syntax });
      expect(query.valid).toBe(true);
      expect(shapeOf(parse(stringify(query, { syntax }), { syntax }).root)).toEqual(shapeOf(query.root));
    },
  );

  describe.each([
    ['with a schema', schema],
    ['without a schema', undefined],
  ])('%s', (_, schema) => {
    const zone = fc.constantFrom(undefined, 'UTC', 'America/New_York');

    test('print then parse is the identity on trees', () => {
      fc.assert(
        fc.property(anyNode(schema, syntax), zone, (node, timeZone) => {
          const text = stringify(node, { schema, syntax, timeZone });
          // What is printed without a zone must read the same in any.
          const query = parse(text, { schema, syntax, timeZone: timeZone ?? 'Asia/Kathmandu' });
          expect([shapeOf(query.root), query.valid]).toEqual([shapeOf(node), true]);
        }),
        { numRuns: 500 },
      );
    });

    test('whatever was typed prints to the same tree and sort, or is refused by name', () => {
      let printed = 0;
      fc.assert(
        fc.property(trickyText(12), (typed) => {
          const options = { schema, syntax, now, timeZone: 'UTC', lenient: true };
          const query = parse(typed, options);
          let text: string;
          try {
            text = stringify(query, options);
          } catch (error) {
            expect(error).toBeInstanceOf(QueryError);
            return;
          }
          const again = parse(text, options);
          expect([shapeOf(again.root), again.sort]).toEqual([shapeOf(query.root), query.sort]);
          printed++;
        }),
        { numRuns: 1000 },
      );
      expect(printed).toBeGreaterThan(980);
    });

    test('any string survives as a quoted value', () => {
      fc.assert(
        fc.property(anyText, (value) => {
          const built = where.and(where.eq('id', value), where.eq('label', value));
          const typed = `id:${quote(value)} label:${quote(value)}`;
          for (const text of [typed, stringify(built, { schema, syntax })]) {
            expect(shapeOf(parse(text, { schema, syntax }).root)).toEqual(shapeOf(built.root));
          }
        }),
        { numRuns: 500 },
      );
    });
  });
});
