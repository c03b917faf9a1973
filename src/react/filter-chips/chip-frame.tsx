// The elements of a chip, and what the chips of one row share.

import { useContext, type ReactElement, type ReactNode } from 'react';
import type { Summary } from '../../assist/row/summary.js';
import type { EditorContext } from '../../assist/value-editors/context.js';
import { classes } from '../../editor/classes.js';
import { activeElementOf } from '../../editor/frame/host-page.js';
import type { Analysis } from '../../syntax/analyze.js';
import { Icon } from '../icon.js';
import { useClientLayoutEffect } from '../use-latest.js';
import type { Dropdown } from '../value-editors/dropdown.js';
import { Custom } from '../value-editors/parts.js';
import type { ApplyEdit } from './use-filters.js';

/** What the chips of one row share. */
export interface Row {
  analysis: Analysis;
  apply: ApplyEdit;
  context: EditorContext;
  disabled: boolean;
  /** Tells a screen reader. */
  announce(text: string): void;
  /** Keeps a key's chip in the row though it is cleared, while its menu is open. */
  keep(key: string | undefined): void;
  resultCount: number | undefined;
}

/** Gives the focus to "Add filter", from a control of the same row that is about to go. */
export function focusAddButton(control: Element): void {
  control.closest('.qb-filter-chips')?.querySelector<HTMLElement>('[data-type="add"] > button')?.focus();
}

/** Gives React keys by name, so that a chip keeps its open menu and its focus when others come and go. */
export function keyMaker(): (name: string) => string {
  const seen = new Map<string, number>();
  return (name) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return `${count} ${name}`;
  };
}

interface ChipFrameProps {
  type: string;
  /** Its key. */
  name?: string;
  label: string;
  icon?: ReactNode;
  summary?: Summary | undefined;
  row: Row;
  dropdown: Dropdown;
  clear?(): void;
  content(): ReactNode;
  /** For what it opens, if that is no menu. */
  popup?: { label: string; className: string };
}

/** The elements of a chip that opens a menu. */
export function ChipFrame(props: ChipFrameProps): ReactElement {
  const { type, label, summary, dropdown, clear } = props;
  const { button, buttonProps } = dropdown;
  useClientLayoutEffect(
    () => () => {
      if (button?.parentElement?.contains(activeElementOf(button))) focusAddButton(button);
    },
    [button],
  );
  const { classNames, renderChip } = useContext(Custom);
  const popup = props.popup ?? { label, className: classes('qb-filter-menu', classNames?.popup) };
  const words = summary?.short ?? label;
  const own = props.name
    ? renderChip?.({
        key: props.name,
        label: words,
        values: summary?.values ?? [],
        negated: summary?.excludes ?? false,
      })
    : undefined;
  return (
    <div
      className={classes('qb-filter-chip', classNames?.chip)}
      data-type={type}
      data-key={props.name}
      data-set={summary && ''}
      data-excludes={summary?.excludes ? '' : undefined}
      onBlur={dropdown.onBlur}
    >
      <button
        {...buttonProps}
        className={classes('qb-filter-chip-button', classNames?.button)}
        title={summary?.full}
        // The app's content may be only a picture.
        aria-label={own === undefined ? undefined : words}
        aria-keyshortcuts={summary && 'Delete'}
        onKeyDown={(event) => {
          if (!summary || (event.key !== 'Delete' && event.key !== 'Backspace'))
            return buttonProps.onKeyDown?.(event);
          event.preventDefault();
          dropdown.close();
          clear?.();
        }}
        // A server's `Intl` and time zone may write a date differently.
        suppressHydrationWarning
      >
        {own !== undefined ? (
          own
        ) : (
          <>
            {props.icon}
            <span className="qb-filter-chip-text" suppressHydrationWarning>
              {words}
            </span>
          </>
        )}
        {clear && !summary && <Icon name="down" />}
      </button>
      {summary && (
        <button
          type="button"
          className={classes('qb-filter-chip-clear', classNames?.clear)}
          // Delete on the chip does the same, and so does its menu.
          tabIndex={-1}
          aria-label={props.row.context.words.clearChip(label)}
          disabled={buttonProps.disabled}
          onClick={() => {
            dropdown.close();
            clear?.();
          }}
        >
          <Icon name="close" />
        </button>
      )}
      {dropdown.popup(popup.label, props.content, popup.className)}
    </div>
  );
}
