import { useContext, useEffect, useId, useRef, useState, type KeyboardEvent, type ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { classes } from '../../editor/classes.js';
import {
  indexAfterKey,
  isNearEnd,
  Listbox,
  rowId,
  ROWS_AHEAD,
  type ListRow,
} from '../../editor/completion/listbox.js';
import type { ListOption } from '../custom/types.js';
import { Icon } from '../icon.js';
import { useClientLayoutEffect, useLatest } from '../use-latest.js';
import { Custom, isTouch } from './parts.js';

/** One row of a menu. */
export interface Option extends Pick<
  ListRow,
  'id' | 'label' | 'matches' | 'description' | 'count' | 'group'
> {
  /** Absent in a list of steps to take, where nothing stays chosen. */
  selected?: boolean;
  /** For a key or a value, which the app may draw itself. */
  about?: Omit<ListOption, 'label' | 'description'> | undefined;
  pick(): void;
}

interface OptionListProps {
  label: string;
  options: readonly Option[];
  multiple?: boolean;
  isBusy?: boolean;
  /** Given while more options follow. It is called as the end of the list comes near. */
  onNearEnd?: (() => void) | undefined;
  /** A field above the list, which then holds the focus. */
  search?: { label: string; text: string; onChange(text: string): void } | undefined;
}

function rowOf({ selected, ...row }: Option, multiple: boolean, hasSlot: boolean): ListRow {
  const sign = multiple ? { ticked: selected } : selected !== undefined && { icon: 'check' as const };
  return {
    ...row,
    ...sign,
    hasSlot,
    attributes: { 'aria-label': hasSlot && row.label, 'aria-selected': String(selected ?? false) },
  };
}

/** A listbox that takes the focus, or whose search field does. */
export function OptionList({
  label,
  options,
  multiple = false,
  isBusy,
  onNearEnd,
  search,
}: OptionListProps): ReactElement {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  const [activeId, setActiveId] = useState(
    multiple ? undefined : options.find(({ selected }) => selected)?.id,
  );
  const index = Math.max(
    0,
    options.findIndex((option) => option.id === activeId),
  );
  const active = options[index];
  const activeDescendant = active && rowId(id, active);

  const hasSearch = search !== undefined;
  const hasRows = useLatest(options.length > 0 || isBusy);
  useEffect(() => {
    const box = list.current;
    // On a phone, a focused field would raise the keyboard over a list that a tap can pick from.
    const isTapped = box && hasRows.current && isTouch(box);
    const first =
      hasSearch && !isTapped ? input.current : box?.hidden ? box.closest<HTMLElement>('.qb-popup') : box;
    first?.focus({ preventScroll: true });
  }, [hasSearch, hasRows]);

  const { classNames, renderOption } = useContext(Custom);
  const contents = options.map(
    ({ about, label, description }) => about && renderOption?.({ ...about, label, description }),
  );
  const [slots, setSlots] = useState<ReadonlyMap<string, HTMLElement | undefined>>();

  const listbox = useRef<Listbox>(undefined);
  const latest = useLatest(options);
  useClientLayoutEffect(() => {
    if (!list.current) return;
    listbox.current ??= new Listbox(list.current, (picked) => {
      const option = latest.current[picked];
      setActiveId(option?.id);
      option?.pick();
    });
    const rows = options.map((option, at) => rowOf(option, multiple, contents[at] !== undefined));
    listbox.current.draw(rows, index, classNames);
    const drawn = rows
      .filter(({ hasSlot }) => hasSlot)
      .map((row) => [row.id, listbox.current?.slotOf(row)] as const);
    if (drawn.some(([row, slot]) => slots?.get(row) !== slot)) setSlots(new Map(drawn));
  });
  useEffect(() => listbox.current?.reveal(index), [index, search?.text]);

  const checkEnd = (): void => void (onNearEnd && list.current && isNearEnd(list.current) && onNearEnd());
  // Rows that don't fill the list can't be scrolled.
  useEffect(checkEnd);

  function onKeyDown(event: KeyboardEvent): void {
    const { key, nativeEvent } = event;
    if (nativeEvent.isComposing || nativeEvent.keyCode === 229) return;
    // Enter is taken even with nothing to pick, or it would submit a form around the chips.
    if (key === 'Enter' || (key === ' ' && !search)) {
      event.preventDefault();
      active?.pick();
      return;
    }
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    // A held key waits at the last option for the next page, and doesn't wrap around.
    const waits = onNearEnd && key === 'ArrowDown' && index === options.length - 1;
    const at = waits ? index : (indexAfterKey(key, index, options, hasSearch) ?? -1);
    const next = options[at];
    if (!next) return;
    event.preventDefault();
    setActiveId(next.id);
    if (at >= options.length - ROWS_AHEAD) onNearEnd?.();
  }

  return (
    <>
      {search && (
        <label className="qb-filter-search">
          <Icon name="search" />
          <input
            ref={input}
            type="text"
            role="combobox"
            aria-label={search.label}
            placeholder={search.label}
            aria-autocomplete="list"
            aria-expanded={options.length > 0}
            aria-controls={id}
            aria-activedescendant={activeDescendant}
            autoComplete="off"
            autoCapitalize="off"
            spellCheck={false}
            value={search.text}
            onChange={(event) => {
              setActiveId(undefined);
              search.onChange(event.target.value);
            }}
            onKeyDown={onKeyDown}
          />
        </label>
      )}
      <div
        ref={list}
        id={id}
        role="listbox"
        className={classes('qb-list', classNames?.list)}
        hidden={options.length === 0}
        tabIndex={search ? -1 : 0}
        aria-label={label}
        aria-busy={isBusy || undefined}
        aria-multiselectable={multiple}
        aria-activedescendant={activeDescendant}
        onKeyDown={onKeyDown}
        onScroll={checkEnd}
        // The search field keeps the focus, so that typing can go on after a click.
        onMouseDown={(event) => search && event.preventDefault()}
      >
        {options.map((option, at) => {
          const slot = slots?.get(option.id);
          return slot && createPortal(contents[at], slot, option.id);
        })}
      </div>
    </>
  );
}
