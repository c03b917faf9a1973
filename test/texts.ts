import fc from 'fast-check';
import { caseSchema, now } from './cases.js';

const FRAGMENTS = [
  ...' ,  ,   ,\n,\u00a0,\u200b,\ufeff,(,),{,},[,],",\',“,”,\\,*,-,!,+,:,：,::,..,/,|,&&,@,=,!=,>,<=,~=,~!='.split(
    ',',
  ),
  ...', a or and not OR AND NOT TO to is contains exists missing true 1 2024 7d 1,000 é 😊 𠮷 \ud800'.split(
    ' ',
  ),
  ...'from: label: price: date: name: status: items: items.sku: sku: is: sort: after: form: archived'.split(
    ' ',
  ),
  ...['price', 'label', 'near:', 'gte:', '"my key"', '["id"]', 'items:{', 'price:[1 TO ', 'name:/', 'unread'],
  ...'‘ ’ 「 」 （ ） ， ≥ <> === ~ \u200e \u2068 ; & % null like desc'.split(' '),
  ...[
    ' in ',
    ' in (',
    ' between ',
    ' and ',
    'label:[',
    ', ',
    'date:last ',
    'week',
    'size:10 ',
    'MB',
    'prcie',
    'my key',
  ],
  ...[' ', ' ', ' ', ' OR ', 'label:work ', '(a b) ', 'a rather long run of plain words ', ' '.repeat(30)],
];

const FOREIGN_FRAGMENTS = [
  ...'has: no: label price date status 5 10 open closed , ; & | - + ! < <= = => ( ) [ ] " \' ` : .. * % ~'.split(
    ' ',
  ),
  ...'label: price: price:> date: status: subject:( label:( sort:date items:{ price:[ null MB desc'.split(
    ' ',
  ),
  ...[' ', ' ', ' ', ' ', ', ', ' OR ', ' - ', ' to ', ' and ', ' not ', ' is ', ' like ', ' in ', ' any '],
  ...[' between ', 'order by date', ' starts with ', 'under ', 'last week'],
];

/** Text made of the pieces of other products' syntaxes, in any order. */
export const foreignText = (maxLength = 12) =>
  fc
    .array(fc.constantFrom(...FOREIGN_FRAGMENTS), { maxLength, size: 'max' })
    .map((pieces) => pieces.join(''));

/** Text made of the pieces that matter to the grammar, in any order. */
export const messyText = (maxLength = 25) =>
  fc.array(fc.constantFrom(...FRAGMENTS), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

/** Every way to read a text. */
export const anyOptions = fc.record({
  schema: fc.constantFrom(caseSchema, caseSchema, undefined),
  syntax: fc.constantFrom('search' as const, 'expression' as const, 'kql' as const),
  unknownKeys: fc.constantFrom('text' as const, 'error' as const),
  now: fc.constant(now),
  timeZone: fc.constant('UTC'),
});
