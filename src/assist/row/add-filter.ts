// The steps of "Add filter": a key, an operator and a value.

import type { Node } from '../../query/types.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import type { Condition, ConditionValue } from '../../syntax/printing/condition.js';
import type { SpelledFilter } from '../edits/filters.js';
import { isSameNode } from '../edits/meaning.js';
import { requirementsOf } from '../edits/requirements.js';
import { rewrite, type Finder } from '../edits/rewrite.js';
import { readCondition } from '../value-editors/conditions.js';
import type { EditorContext } from '../value-editors/context.js';
import {
  conditionFor,
  containsText,
  editorKindOf,
  fieldOf,
  operationId,
  operationsOf,
  type Operation,
} from '../value-editors/operations.js';
import { distinct } from '../value-editors/values.js';

/** A filter of the text. Its node alone won't find it again, since a relative date moves with the clock. */
export interface Written {
  text: string;
  node: Node | null;
}

/** How far the menu has come. */
export interface AddStep {
  /** Set once a key is picked. */
  target?: ResolvedKey | undefined;
  /** Set once an operator is picked. Its values are what the editor shows. */
  condition?: Condition | undefined;
  /** The filter of the text whose place the condition takes. */
  replaced?: Written | undefined;
  /** Whether the menu was opened to change that filter, and not to add one. */
  isChange: boolean;
  /** The values of that filter which stay beside those of the editor. */
  kept?: readonly ConditionValue[] | undefined;
  /** The text without that filter, which is what a loader is asked about. */
  rest: string;
}

/** A clause as it can be found again after other edits. */
function writtenOf({ text }: Analysis, { from, to, node }: Clause): Written {
  return { text: text.slice(from, to), node };
}

function finderOf(written: Written | undefined): Finder {
  return (analysis) =>
    requirementsOf(analysis).filter(
      ({ clauses, node }) =>
        written &&
        ((node && isSameNode(node, written.node)) ||
          (!clauses[1] && writtenOf(analysis, clauses[0]).text === written.text)),
    );
}

/** The text with a filter, or with none, in the place of another. One that the text has already isn't added again. */
export function withFilter(
  analysis: Analysis,
  replaced: Written | undefined,
  filter?: SpelledFilter,
): string {
  const isRepeated = !replaced && finderOf(filter)(analysis).length > 0;
  return isRepeated ? analysis.text : rewrite(analysis, finderOf(replaced), filter);
}

/** The filter that a new one should continue: `genre:a genre:b` would find nothing, where `genre:a,b` is meant. */
function continued(
  analysis: Analysis,
  target: ResolvedKey,
  operation: Operation,
  context: EditorContext,
): Clause | undefined {
  const holdsOne = !fieldOf(target)?.many && target.type === 'field' && target.parents.length === 0;
  const isList = editorKindOf(conditionFor(target, operation), context) === 'list';
  const continues = operation.negated
    ? isList && operation.takes === 'several'
    : holdsOne && (isList || !containsText(target));
  if (!continues) return undefined;
  return requirementsOf(analysis).find(({ clauses: [clause, other], node }) => {
    const old =
      node && !other && clause.filter?.target.name === target.name && readCondition(clause, context);
    // A pick from the list may have made the filter an exact one.
    return (
      old &&
      operationId(isList && old.op === 'eq' && operation.op === 'match' ? { ...old, op: 'match' } : old) ===
        operation.id
    );
  })?.clauses[0];
}

/** A filter on this key that was left with no value, such as `genre:`. A new one completes it. */
function unfinished(analysis: Analysis, { name }: ResolvedKey): Clause | undefined {
  return requirementsOf(analysis).find(
    ({ clauses: [{ filter, run, node }, other] }) =>
      !other && !run && !node && filter?.target.name === name && filter.values.length === 0,
  )?.clauses[0];
}

/** Where the menu opens: at the list of keys, or as far into a clause of the text as its editors can show. */
export function firstStep(analysis: Analysis, clause: Clause | undefined, context: EditorContext): AddStep {
  if (!clause) return { isChange: false, rest: analysis.text };
  const read = readCondition(clause, context);
  const replaced = writtenOf(analysis, clause);
  return {
    target: clause.filter?.target,
    condition: read?.op === 'exists' ? undefined : read,
    replaced,
    isChange: true,
    rest: withFilter(analysis, replaced),
  };
}

/** The operation of a key that has only one, which then needs no step of its own. */
export function soleOperation(target: ResolvedKey, context: EditorContext): Operation | undefined {
  const [first, other] = operationsOf(target, context);
  return other || first.takes === 'none' ? undefined : first;
}

/** The step after an operator is picked. */
export function withOperation(
  step: AddStep,
  target: ResolvedKey,
  operation: Operation,
  analysis: Analysis,
  context: EditorContext,
): AddStep & { condition: Condition } {
  const condition = conditionFor(target, operation);
  if (step.isChange) return { ...step, target, condition };
  const old = continued(analysis, target, operation, context) ?? unfinished(analysis, target);
  const replaced = old && writtenOf(analysis, old);
  const earlier = (old && readCondition(old, context)) ?? condition;
  // A list shows the earlier values as ticks. A calendar or a field gives one more.
  const addsOne = operation.takes === 'several' && editorKindOf(condition, context) !== 'list';
  return {
    ...{ target, replaced, isChange: false, rest: withFilter(analysis, replaced) },
    condition: addsOne ? condition : earlier,
    kept: addsOne ? earlier.values : [],
  };
}

/** The step before. */
export function stepBack(step: AddStep, context: EditorContext): AddStep {
  const { target, condition, isChange, rest } = step;
  const hasOperators = target && condition && !soleOperation(target, context);
  return {
    isChange,
    rest,
    target: hasOperators ? target : undefined,
    replaced: isChange ? step.replaced : undefined,
  };
}

/** The condition that a step writes for what its editor gave. */
export function withKept({ kept = [] }: AddStep, edited: Condition, { settings }: EditorContext): Condition {
  if (kept.length === 0) return edited;
  return { ...edited, values: distinct([...kept, ...edited.values], edited.target, settings) };
}
