import { join } from '../../query/combine.js';
import type { FilterNode, Node } from '../../query/types.js';
import type { FieldTarget, KeyTarget } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause, Run } from '../../syntax/outline.js';
import { errorTest } from '../../syntax/printing/faults.js';
import { splitAt } from './reading.js';
import { spanOfStretch, type Stretch } from './remove-clause.js';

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

  function ofRun(run: Run): Requirement[] {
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
export function testsOn(
  node: Node,
  { key, parents }: Pick<FieldTarget, 'key' | 'parents'>,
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
export function isOn({ clauses, node }: Requirement, target: KeyTarget, negated: boolean): boolean {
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
