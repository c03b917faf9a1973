// Which parts of the text each chip stands for. A chip changes these and no others.

import { negate } from '../../query/combine.js';
import { unlessRefused } from '../../query/error.js';
import type { ResolvedKey } from '../../schema/keys.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { spanOfStretch } from '../edits/clause-edits.js';
import { isSameNode } from '../edits/meaning.js';
import {
  rangeOf,
  requirementsOf,
  selectionOf,
  type Requirement,
  type Selection,
} from '../edits/requirements.js';
import type { EditorContext, Wording } from '../value-editors/context.js';
import { chipOf, type Chip } from './chips.js';
import type { PairedRow } from './pairing.js';

interface Exclusion {
  requirement: Requirement;
  /** The analysis of a text that requires just what is excluded, so that one reader serves both signs. */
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
export function shownValues(analysis: Analysis, target: ResolvedKey, negated: boolean): Selection {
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
  target: ResolvedKey,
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

/** The filters that an app's own editor shows. `size:5` is both a choice and a range, and counts once. */
export function shownByOwnEditor(analysis: Analysis, target: ResolvedKey): Requirement[] {
  const all = [selectionOf(analysis, target), rangeOf(analysis, target)].flatMap((one) => one.requirements);
  return [...new Map(all.map((one) => [one.clauses[0].from, one])).values()];
}

/** A part of the text that no key's menu can show. All the words are one part. */
export interface Part {
  type: 'condition' | 'group' | 'words' | 'fault';
  requirements: [Requirement, ...Requirement[]];
}

/** The text of a requirement. */
export function sourceOf({ clauses }: Requirement, { text }: Analysis): string {
  const { from, to } = spanOfStretch(clauses);
  return text.slice(from, to);
}

/** Undefined for what sets no condition, such as an order. */
function partTypeOf({ clauses, node }: Requirement, { query }: Analysis): Part['type'] | undefined {
  const [{ filter, run }, second] = clauses;
  // In `a OR b sort:date` the order may stand inside the OR, but in `a OR sort:date` it leaves no choice.
  if (clauses.some((one) => one.filter?.target.type === 'sort') && node?.type !== 'or') return undefined;
  if (!node) {
    const { from, to } = spanOfStretch(clauses);
    const isFaulty = query.diagnostics.some(
      (one) => one.severity === 'error' && from <= one.from && one.from <= to,
    );
    return isFaulty ? 'fault' : undefined;
  }
  if (second || (run && !run.owner)) return 'group';
  return filter ? 'condition' : 'words';
}

/**
 * What the text sets beyond a row's own chips: a chip for each key that a menu can show, and the parts that remain,
 * such as `rating:*` or an OR. The chip of the key `kept` stays even when it isn't set.
 */
export function setChipsOf(
  analysis: Analysis,
  own: readonly Chip[],
  kept: string | undefined,
  context: EditorContext,
): { chips: Chip[]; parts: Part[] } {
  const shown = new Set<Clause>();
  function show(chip: Chip): boolean {
    const { size } = shown;
    for (const { clauses } of shownBy(analysis, chip)) shown.add(clauses[0]);
    return shown.size > size;
  }
  own.forEach(show);

  const requirements = requirementsOf(analysis);
  const names = new Set([kept]);
  for (const { clauses, node } of requirements) {
    // `(genre:a OR genre:b)` is a choice on the key inside its brackets.
    const target = node ? (clauses[0].filter ?? clauses[0].run?.clauses[0]?.filter)?.target : undefined;
    names.add(target?.type === 'field' && target.op ? target.key : target?.name);
  }
  for (const chip of own) if (chip.type !== 'toggle') names.delete(chip.target.name);
  // In an order that no edit changes, so that a chip holds still under its open menu.
  const chips = [...names].sort().flatMap((name) => {
    // The text may name what has no chip, such as `sort`.
    const chip = name && unlessRefused(() => chipOf(name, context));
    return chip && chip.type !== 'toggle' && (show(chip) || name === kept) ? chip : [];
  });

  const parts: Part[] = [];
  let words: Part | undefined;
  for (const requirement of requirements) {
    const type = shown.has(requirement.clauses[0]) ? undefined : partTypeOf(requirement, analysis);
    if (type === 'words' && words) words.requirements.push(requirement);
    else if (type) parts.push({ type, requirements: [requirement] });
    if (type === 'words') words ??= parts.at(-1);
  }
  return { chips, parts };
}

/** What a bar beside the row has left to show: the words and the order, and how many filters there are. */
export function remainderOf(analysis: Analysis, { words }: Wording): ReturnType<PairedRow['remainder']> {
  if (analysis.query.diagnostics.length > 0) return undefined;
  const all = requirementsOf(analysis);
  const left = all.filter((one) => (partTypeOf(one, analysis) ?? 'words') === 'words');
  if (left.length === all.length) return undefined;
  return {
    words: left.map((one) => sourceOf(one, analysis)).join(' '),
    filters: words.filterCount(all.length - left.length),
  };
}
