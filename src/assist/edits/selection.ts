import type { Bounds, Node, Value } from '../../query/types.js';
import { fold } from '../../schema/fold.js';
import type { KeyTarget, ShortcutTarget } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import { isOn, requirementsOf, testsOn, type Requirement } from './requirements.js';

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

function shortcutValues({ clauses }: Requirement, target: ShortcutTarget): string[] | undefined {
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

function selectionIn(requirement: Requirement, target: KeyTarget): Selection | undefined {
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
export function selectionOf(analysis: Analysis, target: KeyTarget): Selection {
  for (const requirement of requirementsOf(analysis)) {
    const selection = selectionIn(requirement, target);
    if (selection) return selection;
  }
  return { values: [], requirements: [] };
}

/** The ends of a condition that is one range of this key. */
export function boundsIn(node: Node | null, target: KeyTarget): Bounds<number | string> | undefined {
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
export function rangeOf(analysis: Analysis, target: KeyTarget): RangeSelection {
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
