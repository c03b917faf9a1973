import { join, negate } from '../../query/combine.js';
import type { Node } from '../../query/types.js';
import { nestedScope, resolveKey } from '../../schema/keys.js';
import type { ConditionValue } from '../../syntax/printing/condition.js';
import type { EditorContext } from '../value-editors/context.js';
import { fieldOf } from '../value-editors/operations.js';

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
  /** What that text says, as `runReading` has it. */
  reading: Node | null;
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
  return { type: 'row', id: `new ${made++}`, content, source: '', reading: null };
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
  if (item.type === 'row') return item.reading;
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
