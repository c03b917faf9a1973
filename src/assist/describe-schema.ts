import { scopeOf, type ResolvedFieldKey, type ResolvedKey } from '../schema/keys.js';
import { listedOptions, searchedKeys } from '../schema/lookup.js';
import type { Field, Schema, ValueOption } from '../schema/types.js';
import type { ParseOptions } from '../syntax/options.js';
import { parse } from '../syntax/parse.js';
import { addFilter } from './edits/filter-edits.js';
import { unlessRefused } from '../query/error.js';

const MOST_VALUES = 20;

const KINDS: Record<Field['kind'], string> = {
  text: 'text, found anywhere in the field',
  keyword: 'a whole value',
  ip: 'an IP address or block',
  enum: 'one of a fixed list',
  number: 'a number',
  date: 'a date',
  boolean: 'true or false',
  nested: 'items with the keys below',
  record: 'values under any name after a dot',
  custom: 'a value',
};

function valuesText(options: readonly ValueOption[]): string {
  const shown = options.slice(0, MOST_VALUES).map(({ value, label }) => {
    const adds = label && label.toLowerCase() !== value.toLowerCase();
    return JSON.stringify(value) + (adds ? ` (${label})` : '');
  });
  const more = options.length > MOST_VALUES ? `, and ${options.length - MOST_VALUES} more` : '';
  return shown.length > 0 ? `Values: ${shown.join(', ')}${more}` : '';
}

/** A value of the field's kind. */
function sampleOf(field: Field): string | number | boolean {
  if (field.kind === 'record') return sampleOf(field.of);
  const samples = { number: 10, date: '2024-01', boolean: true, ip: '10.0.0.1' };
  const least = field.kind === 'number' ? (field.min ?? field.max) : undefined;
  return listedOptions(field)[0]?.value ?? least ?? samples[field.kind as keyof typeof samples] ?? 'abc';
}

/** A filter on a key, unless the field refuses the sample. */
function exampleOf(target: ResolvedKey, options: ParseOptions): string | undefined {
  if (target.type === 'sort') return target.sortable[0] && `sort:-${target.sortable[0].name}`;
  if (target.type === 'shortcut') {
    const [value = ''] = Object.keys(target.values);
    return unlessRefused(() => addFilter('', { shortcut: target.name, value }, options));
  }
  const { field, name, op } = target;
  if (!field || field.kind === 'nested') return undefined;
  if (op) return `${name}:${sampleOf(field)}`;
  const key = field.kind === 'record' ? `${name}.name` : name;
  return unlessRefused(() => addFilter('', { key, value: sampleOf(field) }, options));
}

function factsOf(target: ResolvedKey): string[] {
  if (target.type === 'sort')
    return [`orders the rows by ${target.sortable.map(({ name }) => name).join(', ')}`, 'A minus descends'];
  const { label, description } = target.presentation;
  const about = description ?? (label?.toLowerCase() === target.name.toLowerCase() ? '' : (label ?? ''));
  if (target.type === 'shortcut')
    return ['ready-made filters', about, valuesText(Object.keys(target.values).map((value) => ({ value })))];
  const { field, op, key } = target;
  if (op || !field) return [`stands for ${key} ${op}`, about];
  const unit = field.kind === 'number' && field.unit ? `, in ${field.unit}` : '';
  const several = field.many && field.kind !== 'nested' ? ', several to a row' : '';
  return [KINDS[field.kind] + unit + several, about, valuesText(listedOptions(field))];
}

/**
 * A short text of a schema's keys, values and syntax, for the author of an API client or for a language model's
 * prompt. Give it the options that the server parses with: it shows only examples that are valid under them.
 */
export function describeSchema(schema: Schema, given: Omit<ParseOptions, 'schema'> = {}): string {
  const options = { ...given, schema };
  const isSound = (text: string | undefined): text is string =>
    text !== undefined && parse(text, options).diagnostics.length === 0;
  const { targets } = scopeOf(schema);
  const examples = new Map(targets.map((target) => [target, exampleOf(target, options)]));
  const fields = targets.filter(
    (target): target is ResolvedFieldKey => target.type === 'field' && !target.op,
  );
  const [first, second = first] = fields.map((target) => examples.get(target)).filter(isSound);
  const keyOf = (...kinds: Field['kind'][]): string | undefined =>
    fields.find(({ field }) => field && kinds.includes(field.kind))?.name;
  const [word, number, date] = [keyOf('keyword', 'text'), keyOf('number'), keyOf('date')];

  const rules: [meaning: string, ...examples: (string | undefined)[]][] = [
    [`Words, looked for in ${searchedKeys(schema.fields).join(', ')}`, 'abc', '"two words"'],
    ['All of several', first && `${first} AND ${second}`],
    ['Any of several', first && `(${first} OR ${second})`],
    ['Negation', first && `NOT ${first}`],
    ['A value with a space', word && `${word}:"two words"`],
    ['A pattern', word && `${word}:ab*`],
    ['Has any value', word && `${word}:*`],
    ['Comparisons and ranges', number && `${number}>=10`, number && `${number}:[10 TO 20]`],
    ['A date covers its day, month or year', date && `${date}:2024-01-31`, date && `${date}>=2024`],
    ['Relative dates', date && `${date}:today`, date && `${date}:"last month"`, date && `${date}>=now-7d`],
    ...Object.keys(given.variables ?? {}).map((name): [string, ...string[]] => [
      `The variable @${name}`,
      ...fields.filter(({ field }) => field?.ids).map(({ name: key }) => `${key}:@${name}`),
    ]),
  ];
  const quoted = (texts: (string | undefined)[]): string =>
    texts
      .filter(isSound)
      .map((text) => `\`${text}\``)
      .join(', ');

  return [
    'A search is one line of words and key:value filters. Letter case is ignored.',
    '',
    'Keys:',
    ...targets.map((target) => {
      const example = quoted([examples.get(target)]);
      const facts = [...factsOf(target), example && `Example: ${example}`].filter(Boolean);
      return `- ${target.name}: ${facts.map((fact) => fact.replace(/\.$/, '')).join('. ')}`;
    }),
    '',
    'Syntax:',
    ...rules.flatMap(([meaning, ...texts]) => (quoted(texts) ? `- ${meaning}: ${quoted(texts)}` : [])),
  ].join('\n');
}
