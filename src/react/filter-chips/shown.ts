import { isSameNode } from '../../assist/edits/reading.js';
import { requirementsOf, type Requirement } from '../../assist/edits/requirements.js';
import { rangeOf, selectionOf, type Selection } from '../../assist/edits/selection.js';
import { negate } from '../../query/combine.js';
import type { KeyTarget } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Chip } from './types.js';

// Which parts of the text each chip stands for. A chip changes these and no others.

interface Exclusion {
  requirement: Requirement;
  /** The reading of a text that requires just what is excluded, so that one reader serves both signs. */
  view: Analysis;
}

function exclusionsOf(analysis: Analysis): Exclusion[] {
  return requirementsOf(analysis).flatMap((requirement) => {
    const { clauses, node } = requirement;
    const [{ filter, negated }] = clauses;
    if (!node || clauses[1] || negated === (filter?.operator.negated ?? false)) return [];
    const opposite = {
      ...clauses[0],
      negated: false,
      node: negate(node),
      filter: filter && { ...filter, operator: { ...filter.operator, negated: false } },
    };
    const view = { ...analysis, outline: { ...analysis.outline, clauses: [opposite] } };
    // `-(a b)` rules out neither of the two.
    return requirementsOf(view)[1] ? [] : { requirement, view };
  });
}

/** The values of a key that rows need one of or, if `negated`, none of. `-label:a -label:b` is one such list. */
export function shownValues(analysis: Analysis, target: KeyTarget, negated: boolean): Selection {
  if (!negated) return selectionOf(analysis, target);
  const all: Selection = { values: [], requirements: [] };
  for (const { requirement, view } of exclusionsOf(analysis)) {
    const { values, op } = selectionOf(view, target);
    if (values.length === 0 || (all.requirements[0] && op !== all.op)) continue;
    all.op = op;
    all.values.push(...values);
    all.requirements.push(requirement);
  }
  return all;
}

/** The range that a key must be in, or failing that the first that it must be outside. `view` requires that range. */
export function shownRange(
  analysis: Analysis,
  target: KeyTarget,
): { view: Analysis; negated: boolean; requirements: Requirement[] } {
  const { bounds, requirements } = rangeOf(analysis, target);
  const excluded = !bounds && exclusionsOf(analysis).find(({ view }) => rangeOf(view, target).bounds);
  return excluded
    ? { view: excluded.view, negated: true, requirements: [excluded.requirement] }
    : { view: analysis, negated: false, requirements };
}

/** All that a chip shows. */
export function shownBy(analysis: Analysis, chip: Chip): Requirement[] {
  if (chip.type === 'toggle')
    return requirementsOf(analysis).filter(({ node }) => isSameNode(node, chip.node));
  if (chip.type !== 'values') return shownRange(analysis, chip.target).requirements;
  return [false, true].flatMap((negated) => shownValues(analysis, chip.target, negated).requirements);
}
