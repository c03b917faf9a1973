// The chips of what no key's menu can show. They are imported on demand, with the menus.

import { useState, type ReactElement } from 'react';
import { partLabel, withoutPart } from '../../assist/row/parts.js';
import type { Part } from '../../assist/row/shown.js';
import { useClientLayoutEffect } from '../use-latest.js';
import { useOnDemand } from '../use-on-demand.js';
import { loadPanel, preloadPanel } from '../advanced-search/advanced-search.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { Action, Waiting } from '../value-editors/parts.js';
import { AddMenu } from './add-menu.js';
import { ChipFrame, focusAddButton, keyMaker, type Row } from './chip-frame.js';

/** How many are drawn at a time. Each is worded again at every key in the bar, and a pasted text may have hundreds. */
const PAGE = 30;
const NO_KEYS: readonly string[] = [];

/** What a part's chip says, and how it is cleared. */
function frameOf(
  part: Part,
  row: Row,
): Pick<Parameters<typeof ChipFrame>[0], 'type' | 'label' | 'summary' | 'clear'> {
  const label = partLabel(part, row.analysis, row.context);
  const excludes = part.type !== 'words' && part.requirements[0].node?.type === 'not';
  return {
    type: part.type,
    label,
    summary: { short: label, full: label, excludes, values: [] },
    clear() {
      row.apply((current) => withoutPart(current, part, row.analysis));
      row.announce(row.context.words.cleared(label));
    },
  };
}

/** One filter, such as "Rating has no value". It opens the steps of "Add filter". */
function ConditionChip({ part, row }: { part: Part; row: Row }): ReactElement {
  const dropdown = useDropdown(row.disabled);
  const [clause] = part.requirements[0].clauses;
  return (
    <ChipFrame
      {...{ ...frameOf(part, row), row, dropdown }}
      name={clause.filter?.target.name}
      content={() => <AddMenu {...{ row, clause }} close={dropdown.close} />}
    />
  );
}

interface PanelChipProps {
  /** Undefined once an edit in the open panel has taken it from the text. */
  part: Part | undefined;
  row: Row;
  place: number;
  /** Told the chip's place while its panel is open. */
  onOpen(place: number | undefined): void;
}

/** A group, the words or a faulty clause. It opens the advanced search. */
function PanelChip({ part, row, place, onOpen }: PanelChipProps): ReactElement {
  const { analysis, apply, context, disabled, resultCount } = row;
  const dropdown = useDropdown(disabled, preloadPanel);
  const { isOpen, close } = dropdown;
  const { module: panel, hasFailed } = useOnDemand(loadPanel, isOpen);
  useClientLayoutEffect(() => {
    if (!isOpen) return;
    onOpen(place);
    return () => onOpen(undefined);
  }, [isOpen, place, onOpen]);

  const title = context.words.advancedSearch;
  return (
    <ChipFrame
      {...{ ...(part ? frameOf(part, row) : { type: 'group', label: title }), row, dropdown }}
      popup={{ label: title, className: 'qb-advanced-popup' }}
      content={() =>
        panel ? (
          <panel.Panel
            {...{ analysis, apply, disabled, resultCount, close }}
            wording={context}
            keys={NO_KEYS}
          />
        ) : (
          <Waiting wording={context} hasFailed={hasFailed} />
        )
      }
    />
  );
}

/** A chip for each of these parts of the text. */
export function OtherChips({ parts, row }: { parts: readonly Part[]; row: Row }): ReactElement {
  const [limit, setLimit] = useState(PAGE);
  const [open, setOpen] = useState<number>();
  const drawn = parts.slice(0, limit);
  const wholes = drawn.filter(({ type }) => type !== 'condition');
  const keyOf = keyMaker();
  return (
    <>
      {drawn.map(
        (part) =>
          part.type === 'condition' && (
            <ConditionChip
              key={keyOf(part.requirements[0].clauses[0].filter?.target.name ?? '')}
              {...{ part, row }}
            />
          ),
      )}
      {/* The chip that holds the open panel stays, whatever is done there. */}
      {Array.from({ length: Math.max(wholes.length, (open ?? -1) + 1) }, (_, place) =>
        wholes[place] || place === open ? (
          <PanelChip key={place} part={wholes[place]} {...{ row, place }} onOpen={setOpen} />
        ) : undefined,
      )}
      {parts.length > limit && (
        <Action
          onClick={({ currentTarget }) => {
            // The button is about to go, and would take the focus with it.
            if (parts.length <= limit + PAGE) focusAddButton(currentTarget);
            setLimit(limit + PAGE);
          }}
        >
          {row.context.words.showMore}
        </Action>
      )}
    </>
  );
}
