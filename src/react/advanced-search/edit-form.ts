import { runReading } from '../../assist/edits/reading.js';
import { QueryError } from '../../query/error.js';
import { resolveKey } from '../../schema/keys.js';
import { analyze } from '../../syntax/analyze.js';
import { quote } from '../../syntax/printing/quote.js';
import type { Settings } from '../../syntax/settings.js';
import { isComplete, spellCondition, type Condition } from '../filter-chips/editors/condition.js';
import { operationsOf, type Operation } from '../filter-chips/editors/operations.js';
import type { Wording } from '../filter-chips/wording.js';
import { newRow, type Entry, type FormGroup, type FormItem, type FormRow } from './form.js';

type WordsRow = FormRow & { entry: Extract<Entry, { kind: 'words' }> };

const signOf = ({ syntax }: Settings): string => (syntax === 'kql' ? 'not ' : '-');

/** A row's key and operation under today's schema. Undefined if it is no filter. */
export function conditionOf(entry: Entry, settings: Settings, wording: Wording): Condition | undefined {
  const target = entry.kind === 'filter' && resolveKey(settings.scope, entry.key);
  if (!target) return undefined;
  const operations = operationsOf(target, settings, wording);
  const operation = operations.find(({ id }) => id === entry.operation) ?? operations[0];
  return { target, operation, values: operation.takes === 'none' ? [] : entry.values };
}

/** The condition that a row writes. A range with one end is a comparison, as in a chip's menu. */
export function filterOf(entry: Entry, settings: Settings, wording: Wording): Condition | undefined {
  const condition = conditionOf(entry, settings, wording);
  if (condition?.operation.takes !== 'two' || isComplete(condition)) return condition;
  const [min = '', max = ''] = condition.values;
  const [operation, value] = min.trim() ? ['gte', min] : ['lte', max];
  return conditionOf(
    { kind: 'filter', key: condition.target.name, operation, values: [value] },
    settings,
    wording,
  );
}

/** The values that a row keeps when its operation changes. An upper bound stays the upper end of a range. */
export function valuesFor(values: readonly string[], from: Operation, to: Operation): readonly string[] {
  const isUpper = ({ op }: Operation): boolean => op === 'lt' || op === 'lte';
  const given = values.filter(Boolean);
  if (to.takes === 'two') return isUpper(from) ? ['', ...given] : given.slice(0, 1);
  if (from.takes === 'two') return isUpper(to) ? given.slice(-1) : given.slice(0, 1);
  // "Has any value" shows none, and keeps them for a change of mind.
  return to.takes === 'one' ? given.slice(0, 1) : given;
}

/** One word or phrase. What would be read as anything else, such as `OR` or `a:b`, is quoted. */
function spellWord(typed: string, settings: Settings): string {
  const { outline, query } = analyze(typed, settings);
  const [clause, other] = outline.clauses;
  const isPlain =
    clause?.kind === 'text' && clause.node && !clause.negated && !other && !query.diagnostics[0];
  const isWhole = clause?.from === 0 && clause.to === typed.length && !/^(and|or|not)$|\\$/i.test(typed);
  if (isPlain && isWhole) return typed;
  const bare = typed.replace(/^"([^"]*)"?$/, '$1');
  return bare.trim() && quote(bare);
}

function sourceOf(entry: Entry, settings: Settings, wording: Wording): string {
  if (entry.kind === 'text') return entry.typed.trim();
  if (entry.kind === 'words') {
    const word = spellWord(entry.typed.trim(), settings);
    return word && (entry.negated ? signOf(settings) : '') + word;
  }
  const condition = filterOf(entry, settings, wording);
  return condition && isComplete(condition) ? spellCondition(condition, settings).text : '';
}

/** A row for this entry, with the query text that it writes. Throws a `QueryError` if the schema refuses the entry. */
export function withEntry(row: FormRow, entry: Entry, settings: Settings, wording: Wording): FormRow {
  const source = sourceOf(entry, settings, wording);
  const { outline, query } = analyze(source, settings);
  // A row of text is typed as in the bar, so it may be faulty on the way to what is meant.
  const fault = query.diagnostics.find(({ code, severity }) =>
    entry.kind === 'text' ? code.startsWith('too-') : severity === 'error',
  );
  if (fault) throw new QueryError(fault.message);
  return { ...row, entry, source, reading: runReading(outline, settings.syntax), refusal: undefined };
}

/** A group that needs all, any, none or not all of its items. */
export function withMatch(
  group: FormGroup,
  match: FormGroup['match'],
  negated: boolean,
  settings: Settings,
): FormGroup {
  const sign = negated === group.negated ? group.sign : negated ? signOf(settings) : '';
  if (match === group.match) return { ...group, negated, sign };
  // New brackets, since in `{a b}` a space means OR. Bare ones would let the group melt into its parent.
  const items = group.items.map((item) => ({ ...item, lead: undefined }));
  return { ...group, match, negated, sign, items, open: '(', close: ')', isNew: true };
}

/** Whether an item of the outermost group is shown in one of the two fields for words. */
export function isWords(item: FormItem): item is WordsRow {
  return item.type === 'row' && item.entry.kind === 'words';
}

/** The words that rows must have or, if `negated`, must lack. */
export function wordsOf(form: FormGroup, negated: boolean): WordsRow[] {
  return form.items.filter(isWords).filter(({ entry }) => entry.negated === negated);
}

/** A form with these words. Those that haven't changed keep their places in the text. */
export function withWords(
  form: FormGroup,
  typed: string,
  negated: boolean,
  settings: Settings,
  wording: Wording,
): FormGroup {
  const old = wordsOf(form, negated);
  const words = typed.match(/"(?:\\.|[^"])*"?|(?:\\.|\S)+/g) ?? [];
  const most = Math.min(old.length, words.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head]?.entry.typed === words[head]) head++;
  while (head + tail < most && old.at(-1 - tail)?.entry.typed === words.at(-1 - tail)) tail++;

  const stale: FormItem[] = old.slice(head, old.length - tail);
  const fresh = words
    .slice(head, words.length - tail)
    .map((word, index) =>
      withEntry(
        (stale[index] as FormRow | undefined) ?? newRow(),
        { kind: 'words', typed: word, negated },
        settings,
        wording,
      ),
    );
  const items = form.items.flatMap((item) =>
    stale.includes(item) ? (fresh[stale.indexOf(item)] ?? []) : item,
  );
  const added = fresh.slice(stale.length);
  const next = old[old.length - tail];
  items.splice(next ? items.indexOf(next) : items.length, 0, ...added);
  return { ...form, items };
}

/** A form with an empty row for each of these keys that it has no row for. */
export function withReadyRows(form: FormGroup, keys: readonly string[]): FormGroup {
  const used = form.items.map(
    (item) => item.type === 'row' && item.entry.kind === 'filter' && item.entry.key,
  );
  const ready = keys
    .filter((key) => !used.includes(key))
    .map((key) => ({
      ...newRow({ kind: 'filter', key, operation: 'match', values: [] }),
      id: `ready ${key}`,
    }));
  return { ...form, items: [...form.items, ...ready] };
}
