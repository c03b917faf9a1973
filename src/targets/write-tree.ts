// The walk that turns a checked query into a back end's condition.
import type { FilterNode, NestedNode, Node, TextNode } from '../query/types.js';

/** A filter that asks for one value. */
export type EqualityNode = Extract<FilterNode, { op: 'eq' }>;

type Clause = FilterNode | TextNode;
type Group = Extract<Node, { type: 'and' | 'or' }>;

/** One or more clauses. */
export type List<Member> = [Member, ...Member[]];

/** How a back end writes each kind of node. `Scope` is whatever it looks keys up in. */
export interface TreeWriter<Scope, Condition, Member extends Clause = EqualityNode> {
  and(children: Condition[]): Condition;
  or(children: Condition[]): Condition;
  not(child: Condition): Condition;
  /** The scope of what is negated, if it differs. */
  negatedScope?(scope: Scope): Scope;
  nested(node: NestedNode, scope: Scope, writeChild: (itemScope: Scope) => Condition): Condition;
  text(node: TextNode, scope: Scope): Condition;
  filter(node: FilterNode, scope: Scope): Condition;
  /** Whether a clause may join a list. For most back ends this is `isEquality`. */
  isListed(clause: Clause, scope: Scope): clause is Member;
  /** Any of two or more filters with one key and operator, or of as many free texts. */
  list(members: List<Member>, scope: Scope): Condition;
}

export function isEquality(clause: Clause): clause is EqualityNode {
  return clause.type === 'filter' && clause.op === 'eq';
}

function listName(clause: Clause): string {
  return clause.type === 'filter' ? `${clause.op} ${clause.key}` : 'text';
}

/** A group's children, with `a:1 OR a:2`, and `-a:1 AND -a:2`, as one list in the place of the first. */
function gatherLists<Member extends Clause>(
  { type, children }: Group,
  isListed: (clause: Clause) => clause is Member,
): { first: Node; members?: List<Member> }[] {
  const lists = new Map<string, List<Member>>();
  return children.flatMap((child) => {
    const clause = type === 'or' ? child : child.type === 'not' ? child.child : undefined;
    if ((clause?.type !== 'filter' && clause?.type !== 'text') || !isListed(clause)) return { first: child };
    const name = listName(clause);
    const earlier = lists.get(name);
    if (earlier) {
      earlier.push(clause);
      return [];
    }
    const members: List<Member> = [clause];
    lists.set(name, members);
    return { first: child, members };
  });
}

/** Builds a back end's condition from the leaves up. The node must have passed `checkQuery`. */
export function writeTree<Scope, Condition, Member extends Clause = EqualityNode>(
  node: Node,
  scope: Scope,
  writer: TreeWriter<Scope, Condition, Member>,
): Condition {
  const negated = (): Scope => writer.negatedScope?.(scope) ?? scope;
  switch (node.type) {
    case 'and':
    case 'or': {
      const gathered = gatherLists(node, (clause) => writer.isListed(clause, scope));
      const children = gathered.map(({ first, members }) => {
        if (!members?.[1]) return writeTree(first, scope, writer);
        return node.type === 'or' ? writer.list(members, scope) : writer.not(writer.list(members, negated()));
      });
      return writer[node.type](children);
    }
    case 'not':
      return writer.not(writeTree(node.child, negated(), writer));
    case 'nested':
      return writer.nested(node, scope, (inner) => writeTree(node.child, inner, writer));
    case 'text':
      return writer.text(node, scope);
    case 'filter':
      return writer.filter(node, scope);
  }
}
