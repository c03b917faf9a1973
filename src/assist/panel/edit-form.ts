// The edits of the panel's rows, groups and words. Each gives a new form, and `writeForm` gives that form's text.

import { QueryError } from '../../query/error.js';
import { isRecordKey, resolveKey, type ResolvedKey } from '../../schema/keys.js';
import { analyze } from '../../syntax/analyze.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import { quote } from '../../syntax/printing/quote.js';
import type { Settings } from '../../syntax/settings.js';
import { listMeaning } from '../edits/meaning.js';
import { isFilled, writeEdited } from '../value-editors/conditions.js';
import type { EditorContext } from '../value-editors/context.js';
import {
  conditionFor,
  controlOf,
  editorKindOf,
  fieldOf,
  operationFor,
  operationId,
  type Operation,
} from '../value-editors/operations.js';
import { newRow, type FormGroup, type FormItem, type FormRow, type RowContent } from './form.js';

type WordsRow = FormRow & { content: Extract<RowContent, { kind: 'words' }> };

/** A row's filter under today's schema. Undefined if it is no filter. */
export function conditionIn(content: RowContent, context: EditorContext): Condition | undefined {
  const target = content.kind === 'filter' && resolveKey(context.settings.scope, content.key);
  if (!target) return undefined;
  return conditionFor(target, operationFor(target, content.operation, context), content.values);
}

/** What a row holds for a condition. */
export function filterContent(condition: Condition): RowContent {
  return {
    kind: 'filter',
    key: condition.target.name,
    operation: operationId(condition),
    values: condition.values,
  };
}

/** The values that a row keeps when its operation changes. An upper bound stays the upper end of a range. */
function valuesFor(
  values: readonly ConditionValue[],
  from: Operation,
  to: Operation,
): readonly ConditionValue[] {
  const isUpper = ({ op }: Operation): boolean => op === 'lt' || op === 'lte';
  const given = values.filter(isFilled);
  if (to.takes === 'two') return isUpper(from) ? ['', ...given] : given.slice(0, 1);
  if (from.takes === 'two') return isUpper(to) ? given.slice(-1) : given.slice(0, 1);
  // "Has any value" shows none, and keeps them for a change of mind.
  return to.takes === 'one' ? given.slice(0, 1) : given;
}

/** A row's content with another operator. */
export function withOperation(content: RowContent, operation: Operation, context: EditorContext): RowContent {
  const target = conditionIn(content, context)?.target;
  if (content.kind !== 'filter' || !target) return content;
  const values = valuesFor(content.values, operationFor(target, content.operation, context), operation);
  return { ...content, operation: operation.id, values };
}

/** A row's content with another key. */
export function withKey(content: RowContent, target: ResolvedKey, context: EditorContext): RowContent {
  const old = conditionIn(content, context);
  const next = conditionFor(target, operationFor(target, old ? operationId(old) : '', context));
  // What was typed for one field is often meant for the other. What was picked from a list is not.
  const isAlike =
    old &&
    operationId(old) === operationId(next) &&
    controlOf(old.target) === controlOf(target) &&
    [old, next].every((one) => editorKindOf({ ...one, values: [] }, context) !== 'list');
  return filterContent(isAlike ? { ...next, values: old.values } : next);
}

/** Whether picking this key makes a group of conditions that one of its items must meet. */
export function opensGroup(target: ResolvedKey, { allow }: Settings): boolean {
  const isNested = controlOf(target) === 'none' && !isRecordKey(target);
  return isNested && allow.nesting && fieldOf(target)?.allow?.nesting !== false;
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

function sourceOf(content: RowContent, context: EditorContext): string {
  const { settings } = context;
  if (content.kind === 'text') return content.typed.trim();
  if (content.kind === 'words') {
    const word = spellWord(content.typed.trim(), settings);
    return word && (content.negated ? settings.rules.not : '') + word;
  }
  const condition = conditionIn(content, context);
  return (condition && writeEdited(condition, settings)?.text) ?? '';
}

/** A row with this content, and the query text that it writes. Throws a `QueryError` if the schema refuses it. */
export function withContent(row: FormRow, content: RowContent, context: EditorContext): FormRow {
  const { settings } = context;
  const source = sourceOf(content, context);
  const { outline, query } = analyze(source, settings);
  // A row of text is typed as in the bar, so it may be faulty on the way to what is meant.
  const fault = query.diagnostics.find(({ code, severity }) =>
    content.kind === 'text' ? code.startsWith('too-') : severity === 'error',
  );
  if (fault) throw new QueryError(fault.message);
  return { ...row, content, source, meaning: listMeaning(outline, settings.syntax), refusal: undefined };
}

/** What a group can ask of its items, each with the message that names it. */
const MATCHES = [
  { name: 'allOfThese', match: 'and', negated: false },
  { name: 'anyOfThese', match: 'or', negated: false },
  { name: 'noneOfThese', match: 'or', negated: true },
  { name: 'notAllOfThese', match: 'and', negated: true },
] as const;

/** Deeper groups are shown, but none is offered: nobody could follow them, and a phone has no room. */
const DEEPEST = 2;

/** What a group asks now, and what else `allow` lets it ask. */
export function matchesOf(
  group: FormGroup,
  { allow }: Settings,
): ((typeof MATCHES)[number] & { selected: boolean })[] {
  const canNegate = allow.not && (allow.groups || group.nested !== undefined);
  return MATCHES.map((one) => ({
    ...one,
    selected: one.match === group.match && one.negated === group.negated,
  })).filter(
    ({ selected, match, negated }) => selected || ((allow.or || match === 'and') && (canNegate || !negated)),
  );
}

/** Whether a group can be added inside this many others. */
export function canAddGroup(depth: number, { allow, rules }: Settings): boolean {
  // Where a space binds loosely, `a b OR c` holds a group with no brackets.
  const canBracket = allow.groups ? depth === 0 || allow.nesting : depth === 0 && rules.looseSpace;
  return allow.or && canBracket && depth < DEEPEST;
}

/** A group that needs all, any, none or not all of its items. */
export function withMatch(
  group: FormGroup,
  match: FormGroup['match'],
  negated: boolean,
  settings: Settings,
): FormGroup {
  const sign = negated === group.negated ? group.sign : negated ? settings.rules.not : '';
  if (match === group.match) return { ...group, negated, sign };
  // New brackets, since in `{a b}` a space means OR. Bare ones would let the group melt into its parent.
  const items = group.items.map((item) => ({ ...item, lead: undefined }));
  return { ...group, match, negated, sign, items, open: '(', close: ')', isNew: true };
}

/** Whether an item of the outermost group is shown in one of the two fields for words. */
export function isWords(item: FormItem): item is WordsRow {
  return item.type === 'row' && item.content.kind === 'words';
}

/** The words that rows must have or, if `negated`, must lack. */
export function wordsOf(form: FormGroup, negated: boolean): WordsRow[] {
  return form.items.filter(isWords).filter(({ content }) => content.negated === negated);
}

/** The words and phrases in a field. Commas part them too, except in a number and in the words that the text has. */
function splitWords(typed: string, known: ReadonlySet<string>): string[] {
  const pieces = typed.match(/"(?:\\.|[^"])*"?|(?:\\.|\S)+/g) ?? [];
  return pieces.flatMap((piece) =>
    known.has(piece) || piece.startsWith('"') ? piece : (piece.match(/(?:\\.|\d,(?=\d)|[^,，、،])+/g) ?? []),
  );
}

/** A form with these words. Those that haven't changed keep their places in the text. */
export function withWords(
  form: FormGroup,
  typed: string,
  negated: boolean,
  context: EditorContext,
): FormGroup {
  const old = wordsOf(form, negated);
  const words = splitWords(typed, new Set(old.map(({ content }) => content.typed)));
  const most = Math.min(old.length, words.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head]?.content.typed === words[head]) head++;
  while (head + tail < most && old.at(-1 - tail)?.content.typed === words.at(-1 - tail)) tail++;

  const stale: FormItem[] = old.slice(head, old.length - tail);
  const fresh = words
    .slice(head, words.length - tail)
    .map((word, index) =>
      withContent(
        (stale[index] as FormRow | undefined) ?? newRow(),
        { kind: 'words', typed: word, negated },
        context,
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
