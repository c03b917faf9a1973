import { join, negate } from '../../query/combine.js';
import { asList, firstDifference } from '../../query/compare.js';
import {
  errorsOf,
  findsNothing,
  isQuery,
  rootOf,
  type LenientOption,
  type Source,
} from '../../query/source.js';
import type { FilterNode, Node } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import { namesOf } from '../../schema/keys.js';
import { fieldAt, recordAt } from '../../schema/lookup.js';
import type { Fields, Schema } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import { parse } from '../../syntax/parse.js';
import { regexText } from '../../syntax/printing/values.js';
import { nameOf, type Names } from '../values/names.js';
import { descriptionMessages, type DescriptionMessages, type Phrasing } from './messages.js';
import { describeRange, showValue } from './values.js';

/** Gives the words for a node that was typed as a shortcut. */
type ShortcutNamer = (node: Node) => string | undefined;

/** A query holds what its shortcuts stand for, and not the shortcuts. They are found again by its text. */
function shortcutNamer(schema: Schema | undefined, phrasing: Phrasing): ShortcutNamer {
  const { say, text, now, timeZone } = phrasing;
  const whole = fold(text);
  const used = Object.entries(schema?.shortcuts ?? {}).flatMap(([key, shortcut]) => {
    if (!('values' in shortcut) || !namesOf(key, shortcut).some((name) => whole.includes(fold(name))))
      return [];
    return Object.entries(shortcut.values).flatMap(([name, entry]) => {
      const { query, label = name } = typeof entry === 'string' ? { query: entry } : entry;
      const root = whole.includes(fold(name)) && parse(query, { schema, now, timeZone }).root;
      return root ? { key, name: fold(name), label, root } : [];
    });
  });

  return (node) => {
    const isSame = (other: Node): boolean => !firstDifference(node, other, (left, right) => left === right);
    for (const { key, name, label, root } of used) {
      // The name must end the text, whole: `read` is in `read:true` and in `is:unread` too.
      const typed = fold(text.slice(node.from, node.to)).replace(/["'”)}]+$/, '');
      if (!typed.endsWith(name) || /[\p{L}\p{N}]$/u.test(typed.slice(0, -name.length))) continue;
      const negated = !isSame(root);
      if (!negated || isSame(negate(root))) return say.shortcut(key, say.label(label), negated);
    }
    return undefined;
  };
}

/** How a query is put into words. */
export interface DescribeOptions extends LenientOption {
  /** Gives the labels, and tells dates and sizes from other values. */
  schema?: Schema;
  /** The IANA zone that dates are shown in. By default the one that they were read in. */
  timeZone?: string;
  /** What "today" and "in the last 7 days" count from. The present by default. */
  now?: Date | number;
  /** How dates and numbers are written. `en-GB` by default, so that a server and a browser agree. */
  locale?: string;
  /** Gives the name of an id that its field doesn't list. */
  names?: Names;
  /** Replacements for the English words. */
  messages?: Partial<DescriptionMessages>;
}

interface Context extends Phrasing {
  nameShortcut: ShortcutNamer;
  names: Names | undefined;
}

function labelOf(key: string, fields: Fields, { say }: Context): string {
  const open = recordAt(fields, key);
  const label = (open?.field ?? fieldAt(fields, key))?.label;
  return label === undefined ? key : say.label(label) + (open ? ` ${open.name}` : '');
}

function describeFilters(
  filters: [FilterNode, ...FilterNode[]],
  negated: boolean,
  fields: Fields,
  context: Context,
): string {
  const { say } = context;
  const [first] = filters;
  const field = fieldAt(fields, first.key);
  const label = labelOf(first.key, fields, context);
  if (first.op === 'exists') return say.exists(label, negated);
  if (first.op === 'range') {
    const typed = context.text.slice(first.from, first.to);
    const timeZone = context.timeZone ?? first.timeZone;
    return describeRange({ label, bounds: first.value, negated, typed }, field, { ...context, timeZone });
  }
  // `-read:false` also keeps the rows that say neither, so it is not "read".
  const isFlag =
    first.op === 'eq' &&
    filters.length === 1 &&
    (first.value === true || (first.value === false && !negated));
  if (isFlag && field?.kind !== 'custom') return say.flag(label, first.value !== negated);
  const values = (filters as (typeof first)[]).map(({ op, value }) => {
    if (op === 'wildcard') return say.value(value.join('*'));
    const id = field?.kind === 'custom' ? field.format(value) : String(value);
    const name = op !== 'regex' && nameOf({ key: first.key, field }, id, context.names);
    if (name) return say.value(name);
    return showValue(op === 'regex' ? regexText(value, field) : value, field, context);
  });
  // Two values of an enum can share a label.
  const list = say.anyOf([...new Set(values)]);
  if (first.op === 'custom') return say.custom(label, first.name, list, negated);
  return say[first.op](label, list, negated);
}

/** The filters of a node that reads as one clause: "label is a, b or c". */
function asClause(node: Node): ReturnType<typeof asList> {
  const list = asList(node);
  return list && (list.length === 1 || list[0].op !== 'range') ? list : undefined;
}

/** A node's children, with those that one shortcut stands for put together again. They share its range. */
function partsOf(
  { type, children }: Extract<Node, { children: unknown }>,
  { nameShortcut }: Context,
): Node[] {
  const runs: Node[][] = [];
  for (const child of children) {
    const run = runs.at(-1);
    if (run?.[0]?.from === child.from && run[0].to === child.to) run.push(child);
    else runs.push([child]);
  }
  return runs.flatMap((run) => {
    const whole = run.length > 1 && join(type, run);
    return whole && nameShortcut(whole) ? whole : run;
  });
}

function describeNode(condition: Node, fields: Fields, context: Context): string {
  const { say, nameShortcut } = context;
  const shortcut = nameShortcut(condition);
  if (shortcut) return shortcut;
  const negated = condition.type === 'not';
  const node = negated ? condition.child : condition;
  const filters = asClause(node);
  if (filters && !filters.some(nameShortcut)) return describeFilters(filters, negated, fields, context);
  if (node.type === 'text') {
    return say.text(
      node.match,
      say.value(node.match === 'wildcard' ? node.value.join('*') : node.value),
      negated,
    );
  }
  if (negated) return say.not(describeNode(node, fields, context));
  if (node.type === 'nested') {
    const field = fieldAt(fields, node.key);
    const inner = describeNode(node.child, field?.kind === 'nested' ? field.fields : {}, context);
    return say.nested(labelOf(node.key, fields, context), inner);
  }
  const group = node as Extract<Node, { children: unknown }>;
  return say[group.type](
    partsOf(group, context).map((child) => {
      const described = describeNode(child, fields, context);
      const isOneClause =
        !('children' in child) ||
        nameShortcut(child) ||
        (asClause(child) && !child.children.some(nameShortcut));
      return isOneClause ? described : say.group(described);
    }),
  );
}

/**
 * A query in plain words: "From contains ann, and sent on or after 8 March 2024". One with an error finds nothing, and
 * is described so.
 */
export function describeQuery(source: Source, options: DescribeOptions = {}): string {
  const { schema, locale = 'en-GB', timeZone, now = Date.now() } = options;
  const say = { ...descriptionMessages, ...options.messages };
  if (findsNothing(source, { lenient: true })) return say.sentence(say.nothing, []);
  const errors = options.lenient ? [] : errorsOf(source);
  if (findsNothing(source, options)) {
    const faults = errors.filter(({ code }) => code !== 'missing-value');
    return say.faulty([...new Set(faults.map(({ message }) => message))]);
  }
  const { text, sort: steps } = isQuery(source) ? source : { text: '', sort: [] };
  const phrasing = { say, locale, timeZone, now: Number(now), text };
  const context = { ...phrasing, names: options.names, nameShortcut: shortcutNamer(schema, phrasing) };
  const fields = schema?.fields ?? {};
  const root = rootOf(source);
  const sort = steps.map(({ key, direction }) => say.sort(labelOf(key, fields, context), direction));
  const described = root && describeNode(root, fields, context);
  if (errors.length === 0) return say.sentence(described ?? say.everything, sort);
  const unfinished = errors.map(({ from, to }) => say.unfinished(text.slice(from, to).trim()));
  const rest = root?.type === 'or' && described && !asClause(root) ? say.group(described) : described;
  const conditions = rest ? [rest, ...unfinished] : unfinished;
  return say.sentence(conditions.length > 1 ? say.and(conditions) : conditions.join(), sort);
}

/** Putting dates into words takes longer than the rest of a keystroke, so it waits this long for a pause. */
export const DESCRIBE_AFTER = 120;

/** The query in plain words, or nothing for a text with no meaning yet. The bar has its own words for an error. */
export function describeAnalysis(
  { query, settings }: Analysis,
  locale: string | undefined,
  messages: Partial<DescriptionMessages> | undefined,
  names?: Names,
): string {
  if (findsNothing(query) || (!query.root && query.sort.length === 0)) return '';
  return describeQuery(query, {
    schema: settings.schema,
    timeZone: settings.clock.timeZone,
    now: settings.clock.now,
    locale,
    messages,
    names,
  });
}
