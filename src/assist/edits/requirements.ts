import { join } from '../../query/combine.js';
import type { Bounds, FilterNode, Node, Value } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { ResolvedFieldKey, ResolvedKey, ResolvedShortcutKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, ClauseList } from '../../syntax/outline.js';
import { errorTest } from '../../syntax/printing/spans.js';
import { spanOfStretch, type Stretch } from './clause-edits.js';
import { splitAt } from './meaning.js';

/** A part of the text that every matching row must meet: one clause, or the clauses that an OR joins. */
export interface Requirement {
  clauses: Stretch;
  /** Null if it has an error anywhere. */
  node: Node | null;
}

/** What a text requires, in its order. A filter beside another under an OR, or in a negated group, is not required. */
export function requirementsOf({ outline, query, settings: { syntax } }: Analysis): Requirement[] {
  const hasError = errorTest(query);
  // The node of `a OR status:opne` is `a`, and an edit that went by it would drop the faulty clause unseen.
  const requirement = (clauses: Stretch, node: Node | null): Requirement => ({
    clauses,
    node: hasError(spanOfStretch(clauses)) ? null : node,
  });

  function ofClause(clause: Clause): Requirement[] {
    const { run, filter, negated, node } = clause;
    const isPlainGroup = run && node && !negated && (!filter || (run.owner && !filter.operator.negated));
    const inner = isPlainGroup ? ofRun(run) : [];
    return inner.length > 1 ? inner : [requirement([clause], node)];
  }

  function ofRun(run: ClauseList): Requirement[] {
    return splitAt('loose', run.clauses, run, syntax).flatMap((clauses) => {
      const [first, ...others] = clauses;
      const branches = splitAt('or', clauses, run, syntax);
      if (!first || branches.length < 2) return clauses.flatMap(ofClause);
      const nodes = branches.map((branch) =>
        join(
          'and',
          branch.map(({ node }) => node),
        ),
      );
      return [requirement([first, ...others], join('or', nodes))];
    });
  }
  return ofRun(outline);
}

/** The filters of a condition that tests only this field, and holds if any of them does. */
function testsOn(
  node: Node,
  { key, parents }: Pick<ResolvedFieldKey, 'key' | 'parents'>,
): FilterNode[] | undefined {
  if (node.type === 'or') {
    const lists = node.children.map((child) => testsOn(child, { key, parents }));
    return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
  }
  const [outer, ...inner] = parents;
  if (outer === undefined) return node.type === 'filter' && node.key === key ? [node] : undefined;
  return node.type === 'nested' && node.key === outer
    ? testsOn(node.child, { key, parents: inner })
    : undefined;
}

/** Whether a requirement is a filter on this key that is, or is not, negated. `after:x` is one on `date` too. */
export function isOn({ clauses, node }: Requirement, target: ResolvedKey, negated: boolean): boolean {
  if (node && target.type === 'field' && !target.op) {
    const body = node.type === 'not' ? node.child : node;
    return (node.type === 'not') === negated && testsOn(body, target) !== undefined;
  }
  // A shortcut, like a half-typed filter, is known only by how it is written.
  return clauses.every(
    (clause) =>
      clause.filter?.target.name === target.name &&
      (clause.negated !== (clause.filter.operator.negated === true)) === negated,
  );
}

/** What a menu shows as ticked, and the part of the text that says so. */
export interface Selection {
  /** A row needs any one of them. */
  values: Value[];
  /** Set when a text field is matched whole. */
  op?: '=';
  requirements: Requirement[];
}

/** What a range control shows, and the parts of the text that say so. */
export interface RangeSelection {
  bounds: Bounds<number | string> | undefined;
  requirements: Requirement[];
}

function shortcutValues({ clauses }: Requirement, target: ResolvedShortcutKey): string[] | undefined {
  const names = Object.keys(target.values);
  const isList = clauses.every(
    (clause, index) => clause.filter?.shape !== 'range' && (index === 0 || clause.connective?.type === 'or'),
  );
  const values = clauses.flatMap(({ filter, run, negated }) => {
    if (negated || !filter) return [undefined];
    // KQL writes a list as `is:(a or b)`.
    if (run?.clauses[0]) {
      return (
        shortcutValues({ clauses: [run.clauses[0], ...run.clauses.slice(1)], node: null }, target) ?? [
          undefined,
        ]
      );
    }
    return filter.values.map(({ text }) => names.find((name) => fold(name) === fold(text)));
  });
  return isList && values.every((value) => value !== undefined) ? values : undefined;
}

function selectionIn(requirement: Requirement, target: ResolvedKey): Selection | undefined {
  const requirements = [requirement];
  if (!requirement.node || !isOn(requirement, target, false)) return undefined;
  if (target.type === 'shortcut') {
    const values = shortcutValues(requirement, target);
    return values && { values, requirements };
  }
  const tests = target.type === 'field' ? (testsOn(requirement.node, target) ?? []) : [];
  const isText = target.type === 'field' && target.field?.kind === 'text';
  const op = isText && tests[0]?.op === 'contains' ? 'contains' : 'eq';
  const values = tests.flatMap((test) => (test.op === op ? [test.value] : []));
  if (values.length === 0 || values.length < tests.length) return undefined;
  return isText && op === 'eq' ? { values, op: '=', requirements } : { values, requirements };
}

/** The first required filter on a key that is a plain choice of values. A menu can't show the others. */
export function selectionOf(analysis: Analysis, target: ResolvedKey): Selection {
  for (const requirement of requirementsOf(analysis)) {
    const selection = selectionIn(requirement, target);
    if (selection) return selection;
  }
  return { values: [], requirements: [] };
}

/** The ends of a condition that is one range of this key. */
export function boundsIn(node: Node | null, target: ResolvedKey): Bounds<number | string> | undefined {
  const [test, ...others] = (node && target.type === 'field' && testsOn(node, target)) || [];
  if (!test || others.length > 0) return undefined;
  if (test.op === 'range') return test.value as Bounds<number | string>;
  return test.op === 'eq' && typeof test.value === 'number'
    ? { gte: test.value, lte: test.value }
    : undefined;
}

/** The tighter end on each side. */
function intersect(first: Bounds<number | string>, second: Bounds<number | string>): Bounds<number | string> {
  const tightest = (open: 'gt' | 'lt', closed: 'gte' | 'lte'): Bounds<number | string> => {
    let best: { end: keyof Bounds; value: number | string } | undefined;
    // Open ends come first, and so win a tie.
    for (const end of [open, closed]) {
      for (const value of [first[end], second[end]]) {
        if (value === undefined) continue;
        if (!best || (open === 'gt' ? value > best.value : value < best.value)) best = { end, value };
      }
    }
    return best ? { [best.end]: best.value } : {};
  };
  return { ...tightest('gt', 'gte'), ...tightest('lt', 'lte') };
}

/** The range that the text requires of a key. `after:x before:y` is one range. */
export function rangeOf(analysis: Analysis, target: ResolvedKey): RangeSelection {
  const selection: RangeSelection = { bounds: undefined, requirements: [] };
  for (const requirement of requirementsOf(analysis)) {
    const bounds = boundsIn(requirement.node, target);
    if (!bounds) continue;
    selection.bounds = intersect(selection.bounds ?? {}, bounds);
    selection.requirements.push(requirement);
    // In a list, one element may meet this filter and another the next.
    if (target.type === 'field' && (target.field?.many || target.parents.length > 0)) break;
  }
  return selection;
}
