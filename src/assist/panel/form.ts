import { join, negate } from '../../query/combine.js';
import type { Node, Span } from '../../query/types.js';
import { nestedScope, resolveKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import type { ConditionValue } from '../../syntax/printing/condition.js';
import { clauseMeaning, listMeaning, splitAt } from '../edits/meaning.js';
import { readCondition } from '../value-editors/conditions.js';
import type { EditorContext } from '../value-editors/context.js';
import { fieldOf, operationId } from '../value-editors/operations.js';

// The panel's rows and groups. Each keeps its own stretch of the text as it was typed, so that an edit to one
// leaves the others alone. It also holds what a text can't: a row with no value yet, or an empty group.

/** What a row shows. A key and an operation are held by name, since an inline schema is new on every render. */
export type RowContent =
  | { kind: 'blank' }
  | { kind: 'filter'; key: string; operation: string; values: readonly ConditionValue[] }
  | { kind: 'words'; typed: string; negated: boolean }
  | { kind: 'text'; typed: string };

interface Piece {
  id: string;
  /** What was typed between it and the item before. */
  lead?: string | undefined;
}

export interface FormRow extends Piece {
  type: 'row';
  content: RowContent;
  /** Its text. Empty while it is incomplete. */
  source: string;
  /** What that text says, as `listMeaning` has it. */
  meaning: Node | null;
  /** Why the content was refused. The text is then what stood before the edit. */
  refusal?: string | undefined;
}

export interface FormGroup extends Piece {
  type: 'group';
  match: 'and' | 'or';
  items: readonly FormItem[];
  /** Its `-` or `NOT`, if it is negated. */
  negated: boolean;
  sign: string;
  /** The nested field whose one item must meet it. */
  nested?: string | undefined;
  /** What stands between the sign and the first item, and after the last: brackets, and anything left dangling. */
  open: string;
  close: string;
  /** Its brackets are the panel's own, and are left out where they say nothing. */
  isNew?: boolean;
}

export type FormItem = FormRow | FormGroup;

let made = 0;

/** A row that isn't in the text yet. */
export function newRow(content: RowContent = { kind: 'blank' }): FormRow {
  return { type: 'row', id: `new ${made++}`, content, source: '', meaning: null };
}

/** A group that isn't in the text yet. */
export function newGroup(match: FormGroup['match'], items: readonly FormItem[]): FormGroup {
  const brackets = { open: '(', close: ')', isNew: true };
  return { type: 'group', id: `new ${made++}`, match, items, negated: false, sign: '', ...brackets };
}

/** Whether an item was read from the text, rather than made in the panel. */
export function isRead({ id }: FormItem): boolean {
  return /^\d/.test(id);
}

/** Whether an item has any text. */
export function isWritten(item: FormItem): boolean {
  return item.type === 'row' ? item.source !== '' : item.items.some(isWritten);
}

/** An item and all that it holds. */
export function itemsOf(item: FormItem): FormItem[] {
  return item.type === 'row' ? [item] : [item, ...item.items.flatMap(itemsOf)];
}

/** A form with these items, or with none, in the place of one. */
export function withItems(group: FormGroup, id: string, items: readonly FormItem[]): FormGroup {
  if (group.id === id) return items[0] as FormGroup;
  return {
    ...group,
    items: group.items.flatMap((item) =>
      item.id === id ? items : item.type === 'group' ? withItems(item, id, items) : item,
    ),
  };
}

/** What the text of an item must say. */
export function meaningOf(item: FormItem): Node | null {
  if (item.type === 'row') return item.meaning;
  const child = join(item.match, item.items.map(meaningOf));
  if (!child) return null;
  const body: Node =
    item.nested === undefined ? child : { type: 'nested', key: item.nested, child, from: 0, to: 0 };
  return item.negated ? negate(body) : body;
}

/** The context of a group's rows. Inside a nested field, the keys are that field's own. */
export function contextWithin(nested: string | undefined, context: EditorContext): EditorContext {
  const { settings, prefix } = context;
  const target = nested === undefined ? undefined : resolveKey(settings.scope, nested);
  const field = target && fieldOf(target);
  if (field?.kind !== 'nested') return context;
  return {
    ...context,
    settings: { ...settings, scope: nestedScope(field.fields) },
    prefix: `${prefix}${nested}.`,
  };
}

type Placed<Item = FormItem> = Span & { item: Item };

const BARE = { type: 'group', negated: false, sign: '', open: '', close: '' } as const;

function spanOf(spans: readonly Span[]): Span {
  return { from: spans[0]?.from ?? 0, to: spans.at(-1)?.to ?? 0 };
}

/** A text as rows and groups. Written out again, they give exactly that text. */
export function readForm(analysis: Analysis, outermost: EditorContext): FormGroup {
  const { text, outline, query } = analysis;
  const { syntax, allow } = analysis.settings;
  let count = 0;

  function contentOf(clause: Clause, context: EditorContext): RowContent | undefined {
    const { from, to, bodyFrom, negated } = clause;
    // A row of text has room to say what is wrong with it, and to mend that.
    if (!clause.node || query.diagnostics.some((found) => found.from < to && from < found.to))
      return undefined;
    if (clause.kind === 'text' && context.settings.searchesText) {
      // The `+` of `-+word` is part of the word.
      const start = bodyFrom > from && text[bodyFrom - 1] === '+' ? bodyFrom - 1 : bodyFrom;
      return { kind: 'words', typed: text.slice(start, to), negated };
    }
    const condition = readCondition(clause, context);
    return (
      condition && {
        kind: 'filter',
        key: condition.target.name,
        operation: operationId(condition),
        values: condition.values,
      }
    );
  }

  function rowOf({ from, to }: Span, meaning: FormRow['meaning'], content?: RowContent): Placed {
    const source = text.slice(from, to);
    const item: FormRow = {
      type: 'row',
      id: String(count++),
      content: content ?? { kind: 'text', typed: source },
      source,
      meaning,
    };
    return { from, to, item };
  }

  function groupOf(match: FormGroup['match'], parts: readonly Placed[]): Placed<FormGroup> {
    const items = parts.map(({ item, from }, index) => {
      const before = parts[index - 1];
      return { ...item, lead: before && text.slice(before.to, from) };
    });
    return { ...spanOf(parts), item: { ...BARE, id: String(count++), match, items } };
  }

  /** What a run requires, one part for each clause or OR. */
  function partsOf(run: ClauseList, context: EditorContext): Placed[] {
    return splitAt('loose', run.clauses, run, syntax).flatMap((clauses) => {
      const branches = splitAt('or', clauses, run, syntax);
      if (branches.length < 2) return clauses.map((clause) => ofClause(clause, context, 'or'));
      if (!allow.or) return rowOf(spanOf(clauses), listMeaning({ ...run, clauses }, syntax));
      const options = branches.map((branch) => {
        const parts = branch.map((clause) => ofClause(clause, context, branch[1] ? 'or' : 'and'));
        return parts[1] ? groupOf('and', parts) : (parts[0] as Placed);
      });
      return groupOf('or', options);
    });
  }

  /** `lone` is what a group of one is shown as: the only kind that is of use where it stands. */
  function ofClause(clause: Clause, context: EditorContext, lone: FormGroup['match']): Placed {
    const { run, filter, node, from, to, bodyFrom, negated } = clause;
    const isGroup = run?.clauses[0] && node && !run.owner && !filter?.operator.negated;
    if (!isGroup) return rowOf(clause, clauseMeaning(clause, syntax), contentOf(clause, context));
    const nested = filter?.target.name;
    const parts = partsOf(run, contextWithin(nested, context));
    const [{ item: first }, second] = parts as [Placed, ...Placed[]];
    const isOneOr = !second && first.type === 'group' && first.open === '';
    const inner = isOneOr ? first : groupOf(second || filter || !allow.or ? 'and' : lone, parts).item;
    const content = spanOf(parts);
    const around = {
      sign: text.slice(from, bodyFrom),
      open: text.slice(bodyFrom, content.from),
      close: text.slice(content.to, to),
    };
    return { from, to, item: { ...inner, ...around, nested, negated } };
  }

  const parts = partsOf(outline, outermost);
  // A text with no clause may be a lone `OR`, or one that was past a limit.
  if (parts.length === 0 && text.trim() !== '') parts.push(rowOf({ from: 0, to: text.length }, null));
  const { item, from, to } = groupOf('and', parts);
  return { ...item, id: 'root', open: text.slice(0, from), close: text.slice(to) };
}
