import { useContext, useState, type HTMLAttributes, type ReactElement } from 'react';
import { edits, requires } from '../../assist/edits/filter-edits.js';
import { classes } from '../../editor/classes.js';
import type { Schema } from '../../schema/types.js';
import type { Clause } from '../../syntax/outline.js';
import { Icon } from '../icon.js';
import type { Translation } from '../messages.js';
import { useNames } from '../use-names.js';
import { useOnDemand } from '../use-on-demand.js';
import { ChipFrame } from './chip-frame.js';
import { chipsOf, type ChipConfig } from './chips.js';
import { Custom, type RowCustom } from './custom.js';
import { loadMenus, preloadMenus } from './load-menus.js';
import { MenuChip } from './menu-chip.js';
import { Waiting, type Row } from './row.js';
import { setChipsOf } from './set-chips.js';
import type { ToggleChip } from './types.js';
import { useDropdown } from './use-dropdown.js';
import { splitOptions, useEditedText, type FiltersOptions } from './use-filters.js';
import { usePicked } from './use-picked.js';
import { wordingOf } from './wording.js';

/** The row's own props, the options of `parse`, and the attributes of its `<div>`. */
export interface FilterChipsProps<S extends Schema = Schema>
  extends
    FiltersOptions<S>,
    RowCustom,
    Omit<HTMLAttributes<HTMLDivElement>, 'onChange' | 'defaultValue' | 'children'> {
  /** The chips, in order. By default, one for each key of the schema that has something to choose. */
  chips?: readonly ChipConfig<NoInfer<S>>[];
  /**
   * Ends the row with an "Add filter" button, and gives a chip to each filter that is set. On by default only for
   * a large schema with no `chips`.
   */
  addFilter?: boolean;
  /** Shows what is set, and lets none of it be changed. */
  disabled?: boolean;
  /** How dates and numbers are shown. `en-GB` by default, so that a server and a browser agree. */
  locale?: string;
  /** Translations. The bar takes the same object. */
  messages?: Translation;
}

function Toggle({ chip, row }: { chip: ToggleChip; row: Row }): ReactElement {
  const { classNames } = useContext(Custom);
  const isSet = requires(row.analysis, chip.filter);
  return (
    <div
      className={classes('qb-filter-chip', classNames?.chip)}
      data-type="toggle"
      data-set={isSet ? '' : undefined}
    >
      <button
        type="button"
        className={classes('qb-filter-chip-button', classNames?.button)}
        aria-pressed={isSet}
        disabled={row.disabled}
        onClick={() => row.apply((analysis) => edits.toggle(analysis, chip.filter))}
      >
        {isSet && <Icon name="check" />}
        <span className="qb-filter-chip-text">{chip.label}</span>
      </button>
    </div>
  );
}

/** The "Add filter" button, after a chip for each of the filters that no menu can show. */
function AddFilter({ others, row }: { others: Clause[]; row: Row }): ReactElement {
  const { wording } = row;
  const dropdown = useDropdown(row.disabled, preloadMenus);
  const { module: menus, hasFailed } = useOnDemand(loadMenus, dropdown.isOpen || others.length > 0);
  const { close } = dropdown;
  return (
    <>
      {menus && <menus.ConditionChips clauses={others} row={row} onGone={close} />}
      <ChipFrame
        {...{ wording, dropdown }}
        type="add"
        label={wording.filters.addFilter}
        icon={<Icon name="plus" />}
        content={() =>
          menus ? <menus.AddMenu {...{ row, close }} /> : <Waiting {...{ wording, hasFailed }} />
        }
      />
    </>
  );
}

/** A row of chips that show and edit the filters of a search text, like the row under Gmail's search box. */
export function FilterChips<S extends Schema = Schema>(props: FilterChipsProps<S>): ReactElement;
export function FilterChips(props: FilterChipsProps): ReactElement {
  const [options, { chips, addFilter, disabled = false, className, ...others }] = splitOptions(props);
  const { classNames, renderChip, renderOption, renderEmpty, valueEditors, ...attributes } = others;
  const { analysis, apply } = useEditedText(options);
  const [announcement, announce] = useState('');
  const [kept, setKept] = useState<string>();
  const [picked, remember] = usePicked();
  const wording = wordingOf(props.messages, props.locale);
  const row: Row = { analysis, apply, wording, disabled, announce, picked, remember, keep: setKept };
  const own = chipsOf(chips, addFilter, analysis.settings, wording.bar);
  const loaders = own.chips.flatMap((chip) =>
    chip.type === 'values' && typeof chip.values === 'function'
      ? [[chip.target.name, chip.values] as const]
      : [],
  );
  useNames({ analysis, loaders: new Map(loaders) });
  const set = own.canAdd ? setChipsOf(analysis, own.chips, kept, wording.bar) : undefined;

  // A chip keeps its open menu and its focus when others come and go.
  const seen = new Map<string, number>();
  const keyOf = (name: string): string => `${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)} ${name}`;

  return (
    <div
      role="group"
      aria-label={attributes['aria-labelledby'] ? undefined : wording.filters.filters}
      {...attributes}
      className={classes('qb qb-filter-chips', className)}
    >
      <Custom.Provider value={{ classNames, renderChip, renderOption, renderEmpty, valueEditors }}>
        {[...own.chips, ...(set?.chips ?? [])].map((chip) =>
          chip.type === 'toggle' ? (
            <Toggle key={keyOf(chip.label)} chip={chip} row={row} />
          ) : (
            <MenuChip key={keyOf(chip.target.name)} chip={chip} row={row} />
          ),
        )}
        {set && <AddFilter others={set.others} row={row} />}
      </Custom.Provider>
      <span className="qb-hidden" role="status">
        {announcement}
      </span>
    </div>
  );
}
