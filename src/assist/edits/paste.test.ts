// Clipboard samples, model-written in the forms that mail programs, spreadsheets and chat tools produce.
import { describe, expect, test } from 'vitest';
import { filmSchema } from '../../../stories/films/data.js';
import { mails, schema as mailSchema } from '../../../stories/mail/schema.js';
import { defineSchema, field, filter, parse, type ParseOptions } from '../../core.js';
import { analyze } from '../../syntax/analyze.js';
import { applyEdits } from '../../syntax/printing/spans.js';
import { settingsOf } from '../../syntax/settings.js';
import { fitPaste } from './paste.js';

/** The text after a paste at the `‸`. */
function paste(marked: string, insert: string, options: ParseOptions): string {
  const at = marked.indexOf('‸');
  const analysis = analyze(marked.replace('‸', ''), settingsOf(options));
  return applyEdits(analysis.text, [fitPaste(analysis, { from: at, to: at, insert })]);
}

const [AMARA, DEV] = ['amara.alder@example.com', 'dev.maple@example.com'];
const mail = { schema: mailSchema };
const films = { schema: filmSchema };

describe.each([
  ['Gmail', `Amara Alder <${AMARA}>, Dev Maple <${DEV}>`],
  ['Gmail, with its last comma', `Amara Alder <${AMARA}>,\nDev Maple <${DEV}>,\n`],
  ['Outlook', `Amara Alder <${AMARA}>; Dev Maple <${DEV}>;`],
  ['Outlook, surnames first', `Alder, Amara <${AMARA}>; Maple, Dev <${DEV}>`],
  ['Outlook, in a reply', `Amara Alder [mailto:${AMARA}]; '${DEV}' <${DEV}>`],
  ['Thunderbird', `"Alder, Amara" <${AMARA}>, "Dev Maple" <${DEV}>`],
  ['a folded header', `Cc: Amara Alder <${AMARA}>, Dev\r\n Maple <${DEV}>\r\n`],
  ['one a line', `Amara Alder <${AMARA}>\r\nDev Maple <${DEV}>\r\n`],
  ['angle brackets', `<${AMARA}> <${DEV}>`],
  ['round brackets', `Amara Alder (${AMARA}), Dev Maple (${DEV})`],
  ['links', `mailto:${AMARA}?subject=Hi mailto:${DEV}`],
  ['one link', `mailto:${AMARA},${DEV}`],
  ['Markdown', `[Amara](mailto:${AMARA}) and [Dev](mailto:${DEV})`],
  ['spaces', `${AMARA} ${DEV}`],
  ['a wrapped list', `${AMARA},\n${DEV}`],
  ['a column', `${AMARA}\r\n${DEV}\r\n${AMARA}\r\n`],
  ['a row', `${AMARA}\t${DEV}`],
  ['a code block', `\`\`\`\n${AMARA}\n${DEV}\n\`\`\``],
])('recipients from %s', (_, sample) => {
  test.each(['from:‸', 'from:"‸"', 'from:"‸', '‸'])('at %s', (start) => {
    expect(paste(start, sample, mail)).toBe(`from:${AMARA},${DEV}`);
  });
});

test('pasted recipients find the mail of each', () => {
  const text = paste('from:‸', `Amara Alder <${AMARA}>, Dev Maple <${DEV}>`, mail);
  const wanted = mails.filter(({ from }) => from.address === AMARA || from.address === DEV);
  expect(wanted.length).toBeGreaterThan(0);
  expect(filter(mails, text, mail)).toEqual(wanted);
});

test.each([
  ['from:‸', `Amara Alder <${AMARA}>`, `from:${AMARA}`],
  ['from:‸', `From: Amara Alder <${AMARA}>`, `from:${AMARA}`],
  ['from:‸', `Bob Ray; Amara Alder <${AMARA}>; Zed`, `from:"Bob Ray",${AMARA},Zed`],
  ['from:‸', `Bob Ray, Amara Alder <${AMARA}>`, `from:"Bob Ray",${AMARA}`],
  ['subject:‸', `Write to ${AMARA} today`, `subject:"Write to ${AMARA} today"`],
  ['to:a,b‸', `${AMARA}\n${DEV}`, `to:a,b,${AMARA},${DEV}`],
  ['from:a,b ‸', `${AMARA}\n${DEV}`, `from:a,b,${AMARA},${DEV}`],
  ['‸', AMARA, AMARA],
  ['is:unread ‸', `${AMARA}\n${DEV}`, `is:unread from:${AMARA},${DEV}`],
])('in mail, %s + %j gives %s', (start, sample, expected) => {
  expect(paste(start, sample, mail)).toBe(expected);
});

const DIRECTORS = 'director:"Steven Spielberg","Ridley Scott","Ang Lee"';

test.each([
  ['director:‸', 'Steven Spielberg, Ridley Scott,\nAng Lee', DIRECTORS],
  ['director:‸', 'Steven Spielberg, Ridley Scott, Ang Lee', DIRECTORS],
  ['director:‸', 'Steven Spielberg; Ridley Scott; Ang Lee', DIRECTORS],
  ['director:‸', '• Steven Spielberg\n• Ridley Scott\n• Ang Lee', DIRECTORS],
  ['director:‸', '1. Steven Spielberg\n2. Ridley Scott\n3. Ang Lee', DIRECTORS],
  ['director:‸', '"Steven Spielberg",\n"Ridley Scott", "Ang Lee"', DIRECTORS],
  ['director:‸', 'Steven Spielberg <s@x.org>, Ridley Scott <r@x.org>, Ang Lee <a@x.org>', DIRECTORS],
  ['director:‸', DIRECTORS, DIRECTORS],
  ['director:"‸"', 'Steven Spielberg\nRidley Scott\nAng Lee', DIRECTORS],
  ['director:"Steven Spielberg"‸', 'Ridley Scott\nAng Lee', DIRECTORS],
  ['director:"Steven Spielberg" ‸', 'Ridley Scott\nAng Lee', DIRECTORS],
  ['‸', 'Steven Spielberg\r\nRidley Scott\r\nAng Lee\r\n', DIRECTORS],
  ['"‸"', 'Steven Spielberg\nRidley Scott\nAng Lee', DIRECTORS],
  ['director:‸', '`Ang Lee`', 'director:"Ang Lee"'],
  ['title:‸', 'Crouching Tiger, Hidden Dragon', 'title:"Crouching Tiger, Hidden Dragon"'],
  ['title:‸', '"Say ""Hi"""\nJaws', 'title:"Say \\"Hi\\"",Jaws'],
  ['rating:>8 ‸', 'comedy\ndrama', 'rating:>8 genre:comedy,drama'],
  ['‸', 'Jaws\nStar Wars\nor', 'Jaws OR "Star Wars" OR "or"'],
  ['genre:drama,comedy ‸', 'Jaws\nAlien', 'genre:drama,comedy (Jaws OR Alien)'],
  ['shark‸', 'Jaws\nAlien', 'shark (Jaws OR Alien)'],
])('in films, %s + %j gives %s', (start, sample, expected) => {
  expect(paste(start, sample, films)).toBe(expected);
});

describe('a copied query', () => {
  const query = 'director:"Ang Lee" rating:>7';

  test.each([
    `\`${query}\``,
    `\`${query}\`.`,
    `\`\`\`\n${query}\n\`\`\`\n`,
    `\`\`\`text\r\n${query}\r\n\`\`\``,
    `\`\`\`${query}\`\`\``,
    `> ${query}`,
    `> \`${query}\``,
    `"${query}"`,
    `“${query}.”`,
    `'${query}'.`,
    `${query}.`,
  ])('loses the wrapping of %j', (sample) => {
    expect(paste('‸', sample, films)).toBe(query);
  });

  test.each([
    '"star wars"',
    '"a b" genre:drama "c d"',
    'Warner Bros.',
    'rating:7..',
    'genre:drama\nrating:>7',
    '"a", "b"',
  ])('%j stays as it is', (sample) => expect(paste('‸', sample, films)).toBe(sample));

  test.each([
    ['jaws‸', 'director:spielberg', 'jaws director:spielberg'],
    ['jaws‸', '`-genre:drama`', 'jaws -genre:drama'],
    ['"a b"‸', 'genre:drama', '"a b" genre:drama'],
    ['(a b)‸', 'genre:drama', '(a b) genre:drama'],
    ['ja‸ws', 'genre:drama', 'ja genre:drama ws'],
    ['-‸', 'genre:drama', '-genre:drama'],
    ['(‸)', 'genre:drama', '(genre:drama)'],
    ['ja‸', 'ws', 'jaws'],
  ])('at %s, %s gives %s', (start, sample, expected) => {
    expect(paste(start, sample, films)).toBe(expected);
  });
});

test.each([
  ['search', 'x ‸', 'x (a OR b)'],
  ['kql', '‸', 'a or b'],
  ['kql', 'id:(x or y)‸', 'id:(x or y or a or b)'],
  ['kql', 'id:x‸', 'id:(x or a or b)'],
] as const)('in %s, a column at %s gives %s', (syntax, start, expected) => {
  expect(
    paste(start, 'a\nb', {
      schema: defineSchema({ fields: { id: field.keyword(), body: field.text() } }),
      syntax,
    }),
  ).toBe(expected);
});

test('a column of 1,400 ids is one valid list', () => {
  const ids = Array.from(
    { length: 1400 },
    (_, index) => `0f8fad5b-d9cb-469f-a165-${String(index).padStart(12, '0')}`,
  );
  const options = { schema: defineSchema({ fields: { id: field.keyword() } }) };
  const { root, valid } = parse(paste('id:‸', ids.join('\r\n'), options), options);
  expect([valid, root?.type === 'or' && root.children.length]).toEqual([true, 1400]);
});

test.each(['a', ' ', '"', 'a@', '<', '> ', ',', '`', "'", '“', '.'])(
  'a long run of %j is pasted at once',
  (unit) => {
    const start = performance.now();
    for (const place of ['‸', 'from:‸']) paste(place, `x@y.org ${unit.repeat(40_000 / unit.length)}x`, mail);
    // A pattern that looked back over the run at each character would take many seconds.
    expect(performance.now() - start).toBeLessThan(2_000);
  },
);
