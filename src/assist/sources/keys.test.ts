import { expect, test, vi } from 'vitest';
import {
  addFilter,
  defineSchema,
  describeQuery,
  field,
  parse,
  stringify,
  toggleFilter,
  valuesFrom,
} from '../../core.js';
import { interpret } from '../../plain-words.js';
import { analyze } from '../../syntax/analyze.js';
import { settingsOf } from '../../syntax/settings.js';
import { caretAt } from '../caret/caret.js';
import { searchDelay } from '../search-trigger.js';
import { ValueStore } from '../values/store.js';
import { barMessages as messages } from '../wording/messages.js';
import { SCHEMA_SOURCES } from './schema-sources.js';
import { offerOf } from './source.js';
import { applyEdit } from './suggestion.js';

const rows = [
  { level: 'error', tags: { region: 'eu', 'k8s.io/name': 'web', 'first name': 'Ann' } },
  { level: 'info', tags: { region: 'us', team: 'core' } },
];
const counted = valuesFrom(rows);
const remote = vi.fn(async () => ['colour']);
const schema = defineSchema({
  fields: {
    message: field.text(),
    level: field.enum(['info', 'error']),
    tags: field.record(field.keyword({ values: counted }), { names: counted, aliases: ['t'], label: 'Tag' }),
    took: field.record(field.number({ unit: 'milliseconds', sortable: true }), { names: ['db', 'total'] }),
    items: field.nested({ attrs: field.record(field.keyword(), { names: remote }) }),
  },
});

function at(marked, status = 'loading') {
  const position = marked.indexOf('‸');
  const analysis = analyze(marked.replace('‸', ''), settingsOf({ schema }));
  const inquiry = new ValueStore().inquire();
  if (status === 'failed') inquiry.values = () => ({ values: [], status });
  const caret = caretAt(analysis, position);
  const offer = offerOf(SCHEMA_SOURCES, { analysis, messages, position, caret, occasion: 'typing', inquiry });
  function pick(label) {
    const { completion } = offer.suggestions.find((row) => row.label === label);
    const text = applyEdit(analysis.text, completion);
    return `${text.slice(0, completion.caret)}‸${text.slice(completion.caret)}`;
  }
  return {
    ...offer,
    asked: [...inquiry.asked.values()].filter(({ answerNow }) => !answerNow),
    pick,
    labels: offer.suggestions.map(({ label }) => label),
  };
}

test.each([
  ['tag‸', ['tags.…']],
  ['tags.‸', ['tags.region', 'tags.first name', 'tags.k8s.io/name', 'tags.team']],
  ['level:info tags.‸', ['tags.region', 'tags.team']],
  ['-T.reg‸', ['tags.region']],
  ['regi‸', ['tags.region']],
  ['tags.region:‸', ['eu', 'us', '!=', '*']],
  ['took:‸', ['*', 'took.db', 'took.total']],
  ['sort:‸', ['took.db-desc', 'took.db-asc', 'took.total-desc', 'took.total-asc']],
  ['sort:took.db-d‸', ['took.db-desc']],
])('%s offers %j', (marked, labels) => expect(at(marked).labels).toEqual(labels));

test.each([
  ['tag‸', 'tags.…', 'tags.‸'],
  ['t.re‸ a', 'tags.region', 'tags.region:‸ a'],
  ['tags.‸', 'tags.k8s.io/name', 'tags.k8s.io/name:‸'],
  ['tags.fi‸', 'tags.first name', '"tags.first name":‸'],
  ['tags.te‸x:core', 'tags.team', 'tags.team:‸core'],
  ['tags:reg‸', 'tags.region', 'tags.region:‸'],
  ['sort:took.t‸', 'took.total-asc', 'sort:took.total-asc ‸'],
])('in %s, picking %s gives %s', (marked, label, expected) => expect(at(marked).pick(label)).toBe(expected));

test('a loader of names gets the record’s path, the name so far and the rest of the query', async () => {
  for (const marked of ['level:info items.attrs.co‸', 'level:info items:{attrs.co‸}']) {
    const { asked, notes } = at(marked);
    expect(notes[0].kind).toBe('loading');
    await asked[0].load(new AbortController().signal);
    expect(remote.mock.lastCall[0]).toMatchObject({
      key: 'items.attrs',
      text: 'co',
      query: { text: 'level:info' },
    });
  }
  expect(at('items.attrs.‸', 'failed').labels).toEqual([messages.retry]);
  expect(at('colo‸').asked).toEqual([]);
});

test('a half-typed name waits as a half-typed key does', () => {
  const delay = (text) => searchDelay(analyze(text, settingsOf({ schema })), text.length, true);
  expect(delay('tags.reg')).toBe(delay('lev'));
});

test.each([
  ['tags[region]:eu', 'tags.region:eu'],
  ['tags["first name"]:Ann', '"tags.first name":Ann'],
  ['tags."first name":Ann', '"tags.first name":Ann'],
  ['tags."region":eu', 'tags.region:eu'],
  ['tags:region=eu', 'tags.region=eu'],
  ['tags:region:eu', 'tags.region:eu'],
  ['tags.a,b:eu', '"tags.a,b":eu'],
  ['has:tags.region', 'tags.region:*'],
  ['tags.region is null', '-tags.region:*'],
])('%s is read as %s', (text, meant) => {
  const query = parse(text, { schema });
  expect([query.diagnostics, stringify(query, { schema })]).toEqual([
    [],
    stringify(parse(meant, { schema }), { schema }),
  ]);
});

test.each([
  ['tags:{region:eu}', 'tags.region:eu'],
  ['tag.region:eu', 'tags.region:eu'],
  ['db:>1s', 'took.db:>1s'],
])('%s has the fix %s', (text, fixed) => {
  const { diagnostics } = parse(text, { schema });
  expect(applyEdit(text, diagnostics[0].fixes[0])).toBe(fixed);
  // Each word gets one diagnostic at most.
  expect(diagnostics.length).toBeLessThanOrEqual(text.split(' ').length);
});

test('a value with no name, or a wildcard for one, is reported', () => {
  expect(parse('tags:eu', { schema }).diagnostics[0].message).toMatch('tags.name:value');
  expect(parse('tags.*:eu', { schema }).diagnostics).toMatchObject([{ code: 'unknown-key' }]);
});

test('open keys are described, and edited', () => {
  const query = parse('tags.Region:eu took.db:>1s -tags:* sort:-took.db', { schema });
  expect(describeQuery(query, { schema })).toBe(
    'Tag Region is eu, and took.db is more than 1 second, and has no tag; sorted by took.db descending',
  );
  expect(addFilter('a', { key: 'tags.k8s.io/name', value: 'web' }, { schema })).toBe(
    'a tags.k8s.io/name:web',
  );
  expect(toggleFilter('a t.region:eu', { key: 'tags.region', value: 'eu' }, { schema })).toBe('a');
});

test.each([
  ['errors with tags.region:eu', ['level:error tags.region:eu']],
  ['errors without tags', ['level:error -tags:*']],
  ['tags.reg', []],
  ['tags eu', []],
])('plain words read %j as %j', async (sentence, texts) => {
  expect((await interpret(sentence, { schema })).map(({ text }) => text)).toEqual(texts);
});
