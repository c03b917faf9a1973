import { useContext, useRef, useState, type HTMLAttributes, type MouseEvent, type ReactElement } from 'react';
import { edits, requires } from '../../assist/edits/filter-edits.js';
import {
  chipsOf,
  hasKeyOf,
  ownLoaders,
  type ChipConfig,
  type RangeChip,
  type ToggleChip,
  type ValuesChip,
} from '../../assist/row/chips.js';
import { withoutChip } from '../../assist/row/menus.js';
import { pairRow } from '../../assist/row/pairing.js';
import { remainderOf, setChipsOf, type Part } from '../../assist/row/shown.js';
import { summaryOf } from '../../assist/row/summary.js';
import { refusalOf } from '../../assist/value-editors/conditions.js';
import { wordingOf } from '../../assist/value-editors/context.js';
import { classes } from '../../editor/classes.js';
import type { Schema } from '../../schema/types.js';
import type { Analysis } from '../../syntax/analyze.js';
import type { RowCustom } from '../custom/types.js';
import { Icon } from '../icon.js';
import type { Translation } from '../messages.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { useValueStore } from '../use-loaded-values.js';
import { useOnDemand } from '../use-on-demand.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { Action, Custom, Waiting } from '../value-editors/parts.js';
import { ChipFrame, focusAddButton, keyMaker, type Row } from './chip-frame.js';
import type * as Menus from './menus.js';
import { splitOptions, useEditedText, type ApplyEdit, type FiltersOptions } from './use-filters.js';

/** The row's own props, the options of `parse`, and the attributes of its `<div>`. */
export interface FilterChipsProps<S extends Schema = Schema>
  extends
    FiltersOptions<S>,
    RowCustom,
    Omit<HTMLAttributes<HTMLDivElement>, 'onChange' | 'defaultValue' | 'children'> {
  /** The chips, in order. By default, one for each key of the schema that has something to choose. */
  chips?: readonly ChipConfig<NoInfer<S>>[];
  /**
   * Ends the row with an "Add filter" button, and gives a chip to all that the text sets. On by default only for
   * a large schema with no `chips`.
   */
  addFilter?: boolean;
  /** What becomes of a chip whose key the schema lacks. `skip` suits a schema that comes late, or differs by role. */
  missingKeys?: 'throw' | 'skip';
  /** How many rows the text finds, for the panel that a group's chip opens. */
  resultCount?: number | undefined;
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
  const { isOpen, close } = dropdown;
  const { keep } = row;
  useClientLayoutEffect(() => {
    if (!isOpen) return;
    keep(target.name);
    return () => keep(undefined);
  }, [isOpen, keep, target.name]);

  function commit(edit: (analysis: Analysis) => string): string | undefined {
    return refusalOf(() => {
      const after = summaryOf(row.apply(edit), chip, context);
      row.announce(after ? context.words.applied(after.full) : context.words.cleared(label));
    });
  }

  return (
    <ChipFrame
      {...{ label, row, dropdown }}
      clear={() => commit((current) => withoutChip(current, chip))}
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

/** The end of the row: a chip for each part that no menu can show, "Add filter" and "Clear all". */
function AddFilter({ parts, row }: { parts: Part[]; row: Row }): ReactElement {
  const { context } = row;
  const dropdown = useDropdown(row.disabled, preloadMenus);
  const { module: menus, hasFailed } = useOnDemand(loadMenus, dropdown.isOpen || parts.length > 0);
  const { close } = dropdown;
  return (
    <>
      {menus && <menus.OtherChips {...{ parts, row }} />}
      <ChipFrame
        {...{ row, dropdown }}
        type="add"
        label={context.words.addFilter}
        icon={<Icon name="plus" />}
        content={() =>
          menus ? <menus.AddMenu {...{ row, close }} /> : <Waiting wording={context} hasFailed={hasFailed} />
        }
      />
      {row.analysis.text.trim() !== '' && (
        <Action
          disabled={row.disabled}
          onClick={({ currentTarget }) => {
            focusAddButton(currentTarget);
            row.apply(() => '');
            row.announce(context.words.cleared(context.words.filters));
          }}
        >
          {context.words.clearAll}
        </Action>
      )}
    </>
  );
}

/** Shares the text with a bar: the row shows its filters, and the bar its words and faults. Says if there is no bar. */
function usePairing(
  box: { current: Element | null },
  { analysis, context }: Row,
  showsAll: boolean,
): boolean {
  const { text } = analysis;
  const latest = useLatest(() => remainderOf(analysis, context));
  const { locale, settings } = context;
  useClientLayoutEffect(
    () => (showsAll ? pairRow({ text, remainder: () => latest.current() }) : undefined),
    [showsAll, text, latest, locale, settings.schema],
  );
  const [isAlone, setAlone] = useState(false);
  useClientLayoutEffect(() => {
    // A bar that has no editor yet is known only by its element.
    const page = box.current?.getRootNode() as ParentNode | undefined;
    setAlone(showsAll && !page?.querySelector('.qb-bar'));
  }, [box, showsAll, text]);
  return isAlone;
}

/** Clearing a chip moves its neighbour under the pointer, where the second half of a double click would press it. */
function useDoubleClickGuard(): (event: MouseEvent) => void {
  const hasCleared = useRef(false);
  return (event) => {
    if (event.detail < 2)
      hasCleared.current = (event.target as Element).closest('.qb-filter-chip-clear') !== null;
    else if (hasCleared.current) event.stopPropagation();
  };
}

/** A row of chips that show and edit the filters of a search text, like the row under Gmail's search box. */
export function FilterChips<S extends Schema = Schema>(props: FilterChipsProps<S>): ReactElement;
export function FilterChips(props: FilterChipsProps): ReactElement {
  const [options, { chips, addFilter, missingKeys, resultCount, disabled = false, className, ...others }] =
    splitOptions(props);
  const { classNames, renderChip, renderOption, renderEmpty, valueEditors, ...attributes } = others;
  const { analysis, apply } = useEditedText(options);
  const [announcement, announce] = useState('');
  const [kept, setKept] = useState<string>();
  const { settings } = analysis;
  const wording = wordingOf(props.messages, props.locale);
  const present = missingKeys === 'skip' ? chips?.filter((chip) => hasKeyOf(chip, settings)) : chips;
  const own = chipsOf(present, addFilter, { settings, bar: wording.bar });
  const store = useValueStore(analysis, ownLoaders(own.chips));
  const context = { ...wording, settings, store, prefix: '' };
  const applyOwn: ApplyEdit = (edit, text) => {
    store.noteEdit();
    return apply(edit, text);
  };
  const row: Row = { analysis, context, disabled, resultCount, announce, apply: applyOwn, keep: setKept };
  const set = own.canAdd ? setChipsOf(analysis, own.chips, kept, context) : undefined;
  const box = useRef<HTMLDivElement>(null);
  const onClickCapture = useDoubleClickGuard();
  const isAlone = usePairing(box, row, own.canAdd);
  const parts = set?.parts.filter(({ type }) => isAlone || type === 'condition' || type === 'group');
  const keyOf = keyMaker();

  return (
    <div
      role="group"
      aria-label={attributes['aria-labelledby'] ? undefined : context.words.filters}
      {...attributes}
      ref={box}
      onClickCapture={(event) => {
        onClickCapture(event);
        attributes.onClickCapture?.(event);
      }}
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
        {parts && <AddFilter {...{ parts, row }} />}
      </Custom.Provider>
      <span className="qb-hidden" role="status">
        {announcement}
      </span>
    </div>
  );
}
