import { useContext, useState, type HTMLAttributes, type ReactElement } from 'react';
import { edits, requires } from '../../assist/edits/filter-edits.js';
import {
  chipsOf,
  ownLoaders,
  type ChipConfig,
  type RangeChip,
  type ToggleChip,
  type ValuesChip,
} from '../../assist/row/chips.js';
import { withoutChip } from '../../assist/row/menus.js';
import { setChipsOf } from '../../assist/row/shown.js';
import { summaryOf } from '../../assist/row/summary.js';
import { refusalOf } from '../../assist/value-editors/conditions.js';
import { wordingOf } from '../../assist/value-editors/context.js';
import { classes } from '../../editor/classes.js';
import type { Schema } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { Clause } from '../../syntax/outline.js';
import type { RowCustom } from '../custom/types.js';
import { Icon } from '../icon.js';
import type { Translation } from '../messages.js';
import { useValueStore } from '../use-loaded-values.js';
import { useOnDemand } from '../use-on-demand.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { Custom, Waiting } from '../value-editors/parts.js';
import { ChipFrame, keyMaker, type Row } from './chip-frame.js';
import type * as Menus from './menus.js';
import { splitOptions, useEditedText, type FiltersOptions } from './use-filters.js';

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
  /** How dates and numbers are shown and typed. Without it they are shown as in `en-GB`, so a server agrees. */
  locale?: string;
  /** Translations. The bar takes the same object. */
  messages?: Translation;
}

const loadMenus = (): Promise<typeof Menus> => import('./menus.js');

/** Starts the fetch while the pointer or focus is on its way. Opening the menu reports any failure. */
const preloadMenus = (): void => void loadMenus().catch(() => undefined);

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

/** A chip that opens a menu, and shows what is chosen there. */
function MenuChip({ chip, row }: { chip: ValuesChip | RangeChip; row: Row }): ReactElement {
  const { analysis, context } = row;
  const { label, target } = chip;
  const dropdown = useDropdown(row.disabled, preloadMenus);
  const { module: menus, hasFailed } = useOnDemand(loadMenus, dropdown.isOpen);
  const { close } = dropdown;

  function commit(edit: (analysis: Analysis) => string): string | undefined {
    row.keep(target.name);
    return refusalOf(() => {
      const after = summaryOf(row.apply(edit), chip, context);
      row.announce(after ? context.words.applied(after.full) : context.words.cleared(label));
    });
  }

  function clear(): void {
    close();
    commit((current) => withoutChip(current, chip));
  }

  return (
    <ChipFrame
      {...{ label, row, dropdown, clear }}
      type={chip.type}
      name={target.name}
      icon={chip.type === 'date' && <Icon name="calendar" />}
      summary={summaryOf(analysis, chip, context)}
      content={() =>
        menus ? (
          <menus.ChipMenu {...{ chip, row, commit, close }} />
        ) : (
          <Waiting wording={context} hasFailed={hasFailed} />
        )
      }
    />
  );
}

/** The "Add filter" button, after a chip for each of the filters that no menu can show. */
function AddFilter({ others, row }: { others: Clause[]; row: Row }): ReactElement {
  const { context } = row;
  const dropdown = useDropdown(row.disabled, preloadMenus);
  const { module: menus, hasFailed } = useOnDemand(loadMenus, dropdown.isOpen || others.length > 0);
  const { close } = dropdown;
  return (
    <>
      {menus && <menus.ConditionChips clauses={others} row={row} onGone={close} />}
      <ChipFrame
        {...{ row, dropdown }}
        type="add"
        label={context.words.addFilter}
        icon={<Icon name="plus" />}
        content={() =>
          menus ? <menus.AddMenu {...{ row, close }} /> : <Waiting wording={context} hasFailed={hasFailed} />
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
  const { settings } = analysis;
  const wording = wordingOf(props.messages, props.locale);
  const own = chipsOf(chips, addFilter, { settings, bar: wording.bar });
  const store = useValueStore(analysis, ownLoaders(own.chips));
  const context = { ...wording, settings, store, prefix: '' };
  function applyOwn(edit: (analysis: Analysis) => string): Analysis {
    store.noteEdit();
    return apply(edit);
  }
  const row: Row = { analysis, context, disabled, announce, apply: applyOwn, keep: setKept };
  const set = own.canAdd ? setChipsOf(analysis, own.chips, kept, context) : undefined;
  const keyOf = keyMaker();

  return (
    <div
      role="group"
      aria-label={attributes['aria-labelledby'] ? undefined : context.words.filters}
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
