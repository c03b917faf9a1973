// Every row and menu item, at every place in every spelling of a filter, between neighbours that it could run into.
import { describe, expect, test } from 'vitest';
import { defineSchema, field, walkQuery, type ParseOptions } from '../../core.js';
import { meaningOf } from '../../query/compare.js';
import { analyze, type Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { settingsOf } from '../../syntax/settings.js';
import { caretAt } from '../caret/caret.js';
import { chipActions } from '../edits/chip-actions.js';
import { ValueStore } from '../values/store.js';
import { barMessages as messages } from '../wording/messages.js';
import { SCHEMA_SOURCES } from './schema-sources.js';
import { offerOf } from './source.js';
import { applyEdit } from './suggestion.js';

const schema = defineSchema({
  fields: {
    from: field.text({ searched: true, regex: true, values: ['ann', 'Ann Lee'] }),
    label: field.enum(['work', 'home', 'to do', 'on hold'], { many: true }),
    tag: field.keyword({ sigil: '#', values: ['bug', 'help wanted'] }),
    size: field.number({ values: [1, 5, 200] }),
    sent: field.date(),
    read: field.boolean(),
    file: field.nested({ type: field.enum(['pdf', 'png']) }),
  },
});

const SPELLINGS = [
  ...['label:work', 'label: work', 'label = work', 'label <> work', 'label：work', 'label is not work'],
  ...['label:work,home', 'label:!=work,home', 'label:work,', 'label:work，home', 'NOT label:work'],
  ...['label:(work OR home)', 'label:(work or not home)', '-label:{work home}', 'label:（work OR home）'],
  ...['label:(work, home)', 'label:[work, home]', 'label = ["to do", work]', "label IN ('work','home')"],
  ...['label in (work)', 'label not in [work, home]', 'file:{type in (pdf, png)}', 'from in (ann, bob)'],
  ...['label:to do', 'label:to do,work', 'label:work,to do', 'label:(to do OR work)', 'label:[to do, work]'],
  ...['label:“to do”', 'label:to\\ do', 'from:ann', 'from:(ann Lee)', 'from contains ann', 'from ~= "a.n"'],
  ...['#bug', 'read is true', 'size:1', 'size:=1', 'size:1,5,7', 'size:>1,000', 'size:(>1 AND <200)'],
  ...['size:1..200', 'size:[1 TO 200}', 'size not between 1 and 200', 'sent between 2020 and 2021'],
  ...[
    'sent:last week',
    'sent:>3 days ago',
    'sent:Jan 31 2024',
    'sent:last week..today',
    'label:to do,on hold,work',
  ],
];

const OPTIONS: ParseOptions[] = [
  { syntax: 'search' },
  { syntax: 'expression' },
  { syntax: 'kql' },
  { decimalMark: ',' },
  { decimalMark: ',', allow: { groups: false } },
];

interface Sample {
  analysis: Analysis;
  clause: Clause;
}

/** The spellings that these options read as one faultless filter, each after a filter and before a word or a filter. */
function samplesFor(options: ParseOptions): Sample[] {
  const settings = settingsOf({ schema, now: 1e12, timeZone: 'UTC', ...options });
  return SPELLINGS.flatMap((spelling) =>
    [' plan', ' size:8'].flatMap((after) => {
      const analysis = analyze(`size:"9" ${spelling}${after}`, settings);
      const clause = analysis.outline.clauses[1]!;
      const isWhole = clause.kind === 'filter' && analysis.text.slice(clause.from, clause.to) === spelling;
      return isWhole && analysis.query.diagnostics.length === 0 ? [{ analysis, clause }] : [];
    }),
  );
}

/** The values on offer at each place in the filter. In the gap of `label:‸ work` a pick adds one and keeps the word. */
function valueRows({ analysis, clause }: Sample) {
  const { operatorSpan, value } = clause.filter!;
  const positions = Array.from({ length: clause.to - clause.from }, (_, index) => clause.to - index);
  return positions.flatMap((position) => {
    const isGap = position < value.from && /[:=>]$/.test(analysis.text.slice(0, operatorSpan.to));
    const caret = isGap ? undefined : caretAt(analysis, position);
    if (caret?.kind !== 'value') return [];
    const inquiry = new ValueStore().inquire();
    const offer = offerOf(SCHEMA_SOURCES, {
      analysis,
      messages,
      position,
      caret,
      occasion: 'explicit',
      inquiry,
    });
    return offer.suggestions.filter(({ kind }) => kind === 'value');
  });
}

const meaningsOf = (clauses: readonly Clause[]) =>
  clauses.map(({ node }) => meaningOf({ root: node, sort: [] }));

/** Checks that an edit left one filter between the same neighbours, and gives that filter. */
function edited({ analysis }: Sample, text: string, codes: string[] = []): Clause {
  const { outline, query } = analyze(text, analysis.settings);
  const edit = `${analysis.text} → ${text}`;
  const neighbours = meaningsOf(analysis.outline.clauses.toSpliced(1, 1));
  expect(meaningsOf(outline.clauses.toSpliced(1, 1)), edit).toEqual(neighbours);
  expect(outline.clauses[1]!.kind, edit).toBe('filter');
  expect(
    query.diagnostics.flatMap(({ code }) => (code === 'empty-range' ? [] : code)),
    edit,
  ).toEqual(codes);
  return outline.clauses[1]!;
}

function valuesIn({ node }: Clause): string[] {
  const values: string[] = [];
  walkQuery(node, (one) => {
    if (one.type !== 'filter' || one.op === 'exists') return;
    values.push(...(one.op === 'range' ? Object.values(one.value) : [one.value]).map(String));
  });
  return values.sort();
}

describe.each(OPTIONS)('with %j', (options) => {
  const samples = samplesFor(options);
  const rows = samples.map(valueRows);

  test('a pick leaves a faultless filter, and its neighbours', () => {
    expect(rows.flat().length).toBeGreaterThan(1_000);
    samples.forEach((sample, index) => {
      const texts = rows[index]!.map(({ completion }) => applyEdit(sample.analysis.text, completion!));
      for (const text of new Set(texts)) edited(sample, text);
    });
  });

  test('a tick adds or removes its value alone', () => {
    const outcomes = new Set<string>();
    samples.forEach((sample, index) => {
      const before = valuesIn(sample.clause);
      // A value that isn't on the list counts as search text, which the first tick replaces.
      if (before.some((value) => !rows[index]!.some(({ label }) => label === value))) return;
      const ticks = rows[index]!.flatMap(({ label, tick }) =>
        tick ? [[applyEdit(sample.analysis.text, tick.toggle()), label] as const] : [],
      );
      for (const [text, label] of new Map(ticks)) {
        const wanted = before.includes(label)
          ? before.filter((value) => value !== label)
          : [...before, label];
        // A key with no value would take the word after it, so there the filter goes.
        if (wanted.length === 0 && text.endsWith(' plan')) expect(text).toMatch(/^size:"9" (and )?plan$/);
        else
          expect(valuesIn(edited(sample, text, wanted[0] ? [] : ['missing-value'])), text).toEqual(
            wanted.sort(),
          );
        outcomes.add(`${sample.clause.filter!.target.name} ${before.length} → ${wanted.length}`);
      }
    });
    const usual = ['label 1 → 0', 'label 1 → 2', 'label 2 → 1', 'from 1 → 2', 'size 1 → 0', 'size 1 → 2'];
    expect([...outcomes]).toEqual(expect.arrayContaining(usual));
  });

  test('another operator keeps the values', () => {
    const outcomes = new Set<string>();
    for (const sample of samples) {
      const { analysis, clause } = sample;
      for (const { kind, text } of chipActions(analysis, clause, messages)) {
        if (kind !== 'operator') continue;
        const after = edited(sample, text!);
        // Each comparison takes another end of a date's span.
        if (clause.filter!.target.name !== 'sent') expect(valuesIn(after), text).toEqual(valuesIn(clause));
        if (text !== analysis.text) outcomes.add(`${after.filter!.target.name} ${after.filter!.operator.op}`);
      }
    }
    const usual = ['from eq', 'from regex', 'size match', 'size gt', 'size lte', 'sent gte', 'sent lt'];
    expect([...outcomes]).toEqual(expect.arrayContaining(usual));
  });
});
