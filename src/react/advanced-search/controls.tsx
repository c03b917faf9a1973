// The controls of the panel's rows and groups, and what those share.

import type { ComponentProps, ReactElement, ReactNode } from 'react';
import type { FormItem } from '../../assist/panel/form.js';
import type { EditorContext } from '../../assist/value-editors/context.js';
import { Icon } from '../icon.js';
import { useDropdown } from '../value-editors/dropdown.js';
import { IconButton, ValueInput } from '../value-editors/parts.js';

/** What the rows and groups of one panel share. */
export interface PanelHandle {
  /** That of the group which the row is in. */
  context: EditorContext;
  disabled: boolean;
  /** The items of a long text that aren't drawn yet. */
  undrawn: ReadonlySet<FormItem>;
  drawMore(): void;
  /** Puts these items, or none, in the place of one. Returns why that can't be done. */
  replace(id: string, items: () => readonly FormItem[]): string | undefined;
  /** Shows why a change to a group was refused. */
  report(reason: string | undefined): void;
  /** The text without what a row is part of: the rest of the query, for a loader. */
  restOf(id: string): string;
  /** After the next render, focuses this part of an item and, if `opens`, presses it. */
  focus(id: string, part: string, opens?: boolean): void;
  /** Makes a change that moves the panel's controls, once a press on one of them has ended. */
  afterPress(change: () => void): void;
  /** Enter in a field. */
  submit(): void;
}

/** A text field of the panel. */
export function TextInput({
  panel,
  ...props
}: Omit<ComponentProps<typeof ValueInput>, 'onEnter'> & { panel: PanelHandle }): ReactElement {
  return (
    <ValueInput
      className="qb-advanced-control"
      data-part="value"
      disabled={panel.disabled}
      onEnter={panel.submit}
      {...props}
    />
  );
}

interface SelectProps {
  /** Which part of its row or group this is. */
  part: string;
  /** What the choice is of, such as "Operator". */
  label: string;
  /** What is chosen. Empty until something is. */
  text: string;
  placeholder?: string;
  disabled: boolean;
  children(close: () => void): ReactNode;
}

/** A button that shows a choice, and opens the editor that it is made in. */
export function Select({ part, label, text, placeholder, disabled, children }: SelectProps): ReactElement {
  const dropdown = useDropdown(disabled);
  const shown = text || placeholder;
  return (
    <div className="qb-advanced-select" data-part={part} onBlur={dropdown.onBlur}>
      <button
        {...dropdown.buttonProps}
        className="qb-advanced-control"
        aria-label={`${label}: ${shown}`}
        title={text || undefined}
        data-empty={text ? undefined : ''}
      >
        <span>
          <bdi>{shown}</bdi>
        </span>
        <Icon name="down" />
      </button>
      {dropdown.popup(label, () => children(dropdown.close))}
    </div>
  );
}

interface RemoveButtonProps {
  label: string;
  title?: string;
  disabled: boolean;
  remove(): void;
}

/** The × of a row or a group. */
export function RemoveButton({ remove, ...props }: RemoveButtonProps): ReactElement {
  return (
    <IconButton
      icon="close"
      className="qb-advanced-remove"
      // The next row moves under the pointer, and would get the second half of a double click.
      onClick={({ detail }) => detail < 2 && remove()}
      {...props}
    />
  );
}
