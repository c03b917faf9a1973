import { expect, test } from 'vitest';
import { MAX_MEGABYTES, readTable } from './read-table.js';

const read = (text: string) => readTable(new Blob([text]));
const ROWS = [
  { Name: 'Lee, Ann', City: 'Köln', 'Due date': '2024-01-31' },
  { Name: 'Bob', City: null, 'Due date': '2024-03-04' },
];
const CLEAN = 'Name,City,Due date\n"Lee, Ann",Köln,2024-01-31\nBob,,2024-03-04\n';
const SEMICOLONS = 'Name;City;Due date\nLee, Ann;Köln;2024-01-31\nBob;;2024-03-04\n';

test.each([
  ['a clean file', CLEAN],
  ['a byte-order mark and Windows line ends', `\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`],
  ['semicolons', SEMICOLONS],
  ['a line that names the separator', `sep=;\n${SEMICOLONS}`],
  ['cells pasted from a spreadsheet', SEMICOLONS.replaceAll(';', '\t')],
  ['a title', `Orders, by date\nExported 2024-05-01\n\n${SEMICOLONS}`],
  ['a title that a spreadsheet padded', `Orders;;\nBy;Ann;\n;;\n${SEMICOLONS}`],
  ['empty rows and columns', SEMICOLONS.replaceAll('\n', ';;\n;;;;\n\n')],
  ['a row of units', CLEAN.replace('\n', '\n,,(day)\n')],
  ['a repeated header', CLEAN.replace('Bob', 'Name,City,Due date\nBob')],
  ['serial dates', CLEAN.replace('2024-01-31', '45322').replace('2024-03-04', '45355')],
  ['a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['JSON', JSON.stringify(ROWS, null, 2)],
  ['JSON under a name', JSON.stringify({ total: 2, data: ROWS })],
  ['JSON lines', ROWS.map((row) => JSON.stringify(row)).join('\r\n')],
])('%s gives the same rows', async (_, text) => {
  expect((await read(text)).rows).toEqual(ROWS);
});

test('decimal commas are no separators', async () => {
  expect((await read('a;b\n1,5;2,5\n3,5;4,5')).rows[0]).toEqual({ a: '1,5', b: '2,5' });
  expect((await read('Price\n"1,5"\n2\n3')).rows).toEqual([{ Price: '1,5' }, { Price: '2' }, { Price: '3' }]);
});

test('only a column that is named as a date holds serial dates', async () => {
  expect((await read('Salary,createdAt\n45322,45322.5')).rows).toEqual([
    { Salary: '45322', createdAt: '2024-01-31T12:00:00' },
  ]);
});

test('columns with the same name, or none, are all kept', async () => {
  expect((await read(',a,a\n0,1,2')).rows).toEqual([{ 'Column 1': '0', a: '1', 'a 2': '2' }]);
});

test.each([
  ['a,b\n1,2\n3,4,5\n6,7', /Row 3 has 3 cells, but the header in row 1 has 2/],
  ['a,b\n1,"2\n3,4', /Row 2 has a quote mark/],
  ['a,b\n', /no rows/],
  ['[{"a":1},]', /isn’t valid JSON/],
  ['[{"a":1},2]', /Item 2/],
  ['{"a":[{}],"b":[{}]}', /several lists: a, b/],
])('%j is refused with its cause', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('a file in another encoding, or too large, is refused', async () => {
  await expect(readTable(new Blob([Buffer.from('a\nKöln', 'latin1')]))).rejects.toThrow(/CSV UTF-8/);
  await expect(readTable({ size: MAX_MEGABYTES * 1e6 + 1 } as Blob)).rejects.toThrow(/larger than 50 MB/);
});
