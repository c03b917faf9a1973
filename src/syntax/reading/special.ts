import type { Node, Sort, Span } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import { resolveKey, type FieldTarget, type ShortcutTarget, type SortTarget } from '../../schema/keys.js';
import type { ValueSpan } from '../outline.js';
import { refuseChoice } from './value.js';
import type { Reader, Settings } from './reader.js';

const DIRECTED = /^([+-]?)(.*?)(?:[-:_.,\s]\s*(asc|desc)(?:ending)?)?$/is;

/** The order that `date`, `-date`, `date-desc` or `date desc` asks for. */
export function sortNamed(
  { sortable, records }: SortTarget,
  text: string,
  { scope }: Settings,
): Sort | undefined {
  const [, sign, name = '', suffix] = DIRECTED.exec(text) ?? [];
  const find = (wanted: string, open: SortTarget['records']): string | undefined => {
    const target = resolveKey(scope, wanted) as FieldTarget;
    return sortable.includes(target) || open.some((one) => one === target?.record) ? target.key : undefined;
  };
  // A field may itself be named `price-desc`. In a record any name could be, so there the ending is the direction.
  const whole = find(text, []);
  const key = whole ?? find(name, records);
  const descends = whole === undefined && (suffix ? suffix.toLowerCase() === 'desc' : sign === '-');
  return key === undefined ? undefined : { key, direction: descends ? 'desc' : 'asc' };
}

/** Reads a value of `sort:` into the query's order. It adds no condition. */
export function readSort(reader: Reader, target: SortTarget, typed: ValueSpan): null {
  const sort = sortNamed(target, typed.text, reader.settings);
  if (sort) {
    reader.addSort(sort);
    return null;
  }
  const names = target.sortable.map(({ name }) => name);
  return refuseChoice(reader, typed, names, [...names, ...target.records.map(({ name }) => `${name}.…`)]);
}

/** The shortcut's own text is not in the query, so its nodes point at what was typed. */
function relocate(reader: Reader, node: Node, span: Span): Node {
  const { from, to } = span;
  if (node.type === 'and' || node.type === 'or') {
    return { ...node, children: node.children.map((child) => relocate(reader, child, span)), from, to };
  }
  if (node.type === 'not' || node.type === 'nested')
    return { ...node, child: relocate(reader, node.child, span), from, to };
  reader.countClauses(span);
  return { ...node, from, to };
}

/** Reads the `unread` of `is:unread` as the query that it stands for. */
export function readShortcut(
  reader: Reader,
  target: ShortcutTarget,
  typed: ValueSpan,
  span: Span,
): Node | null {
  const [, entry] = Object.entries(target.values).find(([name]) => fold(name) === fold(typed.text)) ?? [];
  if (entry === undefined) return refuseChoice(reader, typed, Object.keys(target.values));
  if (!reader.others) return null;
  const expansion = reader.others.expand(typeof entry === 'string' ? entry : entry.query);
  if (!expansion)
    return reader.refuse('invalid-value', typed, reader.messages.invalidValue(typed.text, target.name));
  for (const sort of expansion.sort) reader.addSort(sort);
  if (!expansion.root) return null;
  // The value was counted as one clause, and counts as those it stands for instead.
  reader.countClauses(span, -1);
  return relocate(reader, expansion.root, span);
}
