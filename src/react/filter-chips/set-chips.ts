import { requirementsOf } from '../../assist/edits/requirements.js';
import type { BarMessages } from '../../assist/wording/messages.js';
import { unlessRefused } from '../../query/error.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import { chipOf } from './chips.js';
import { shownBy } from './shown.js';
import type { Chip } from './types.js';

/**
 * What the text sets beyond a row's own chips: a chip for each key that a menu can show, and the filters that
 * remain, such as `rating:*`. The chip of the key `kept` stays even when it isn't set.
 */
export function setChipsOf(
  analysis: Analysis,
  own: readonly Chip[],
  kept: string | undefined,
  words: BarMessages,
): { chips: Chip[]; others: Clause[] } {
  const { settings } = analysis;
  const shown = new Set<Clause>();
  const show = (chip: Chip): boolean =>
    shownBy(analysis, chip).filter(({ clauses }) => !shown.has(clauses[0]) && shown.add(clauses[0])).length >
    0;
  own.forEach(show);

  const filters = requirementsOf(analysis).filter(({ clauses, node }) => node && clauses[0].filter);
  const names = new Set(
    filters.map(({ clauses: [{ filter }] }) =>
      filter?.target.type === 'field' && filter.target.op ? filter.target.key : filter?.target.name,
    ),
  ).add(kept);
  for (const chip of own) if (chip.type !== 'toggle') names.delete(chip.target.name);
  // In an order that no edit changes, so that a chip holds still under its open menu.
  const chips = [...names].sort().flatMap((name) => {
    // The text may name what has no chip, such as `sort`.
    const chip = name && unlessRefused(() => chipOf(name, settings, words));
    return chip && chip.type !== 'toggle' && (show(chip) || name === kept) ? chip : [];
  });
  const others = filters.flatMap(({ clauses: [first, second] }) => (second || shown.has(first) ? [] : first));
  return { chips, others };
}
