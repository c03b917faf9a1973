import type { VirtualElement } from '@floating-ui/dom';
import {
  useId,
  useMemo,
  useState,
  type ComponentProps,
  type FocusEvent,
  type ReactElement,
  type ReactNode,
} from 'react';
import { Popup } from '../popup.js';

/**
 * The place in its row where a chip stood when its menu opened. A tick makes the chip wider, which may wrap it onto
 * the next line, and the menu must not move under the pointer.
 */
function steadyAnchor(button: HTMLElement): VirtualElement {
  const row = button.closest('.qb-filter-chips') ?? button;
  let first: { chip: DOMRect; row: DOMRect; viewport: number } | undefined;
  return {
    contextElement: button,
    getBoundingClientRect() {
      const current = row.getBoundingClientRect();
      const viewport = button.ownerDocument.defaultView?.innerWidth ?? 0;
      if (first?.viewport !== viewport)
        first = { chip: button.getBoundingClientRect(), row: current, viewport };
      const { width, height } = first.chip;
      const [x, y] = [first.chip.x + current.x - first.row.x, first.chip.y + current.y - first.row.y];
      return { x, y, width, height, left: x, top: y, right: x + width, bottom: y + height };
    },
  };
}

/** A button, and the dialog that it opens. */
export interface Dropdown {
  isOpen: boolean;
  button: HTMLButtonElement | null;
  /** Returns the focus to the button. */
  close(): void;
  buttonProps: ComponentProps<'button'>;
  /** For the element that holds both. */
  onBlur(event: FocusEvent): void;
  /** The dialog, while it is open. */
  popup(label: string, content: () => ReactNode, className?: string): ReactElement | undefined;
}

/** The state of a dropdown. `onNear` is called when the pointer or the focus reaches its button. */
export function useDropdown(disabled: boolean, onNear?: () => void): Dropdown {
  const id = useId();
  const [button, setButton] = useState<HTMLButtonElement | null>(null);
  const [isOpen, setOpen] = useState(false);
  const anchor = useMemo(() => (isOpen && button ? steadyAnchor(button) : undefined), [isOpen, button]);
  if (isOpen && disabled) setOpen(false);

  function close(): void {
    button?.focus();
    setOpen(false);
  }

  function onDismiss(cause: string): void {
    if (cause !== 'escape') setOpen(false);
    // Escape closes only the innermost of dropdowns, which hears it last.
    else if (!button?.parentElement?.querySelector(':scope > .qb-popup .qb-popup')) close();
  }

  return {
    isOpen,
    button,
    close,
    buttonProps: {
      ref: setButton,
      type: 'button',
      'aria-haspopup': 'dialog',
      'aria-expanded': isOpen,
      'aria-controls': isOpen ? id : undefined,
      disabled,
      onClick: isOpen ? close : () => setOpen(true),
      onKeyDown(event) {
        if (event.key !== 'ArrowDown') return;
        event.preventDefault();
        setOpen(true);
      },
      onFocus: onNear,
      onPointerEnter: onNear,
    },
    // The popup listens on the window, which doesn't hear the focus move within a shadow root.
    onBlur({ currentTarget, relatedTarget }) {
      // With no next element, the window has lost the focus, or Safari has pressed a button without focusing it.
      if (relatedTarget && !currentTarget.contains(relatedTarget)) setOpen(false);
    },
    popup: (label, content, className = 'qb-filter-menu') =>
      anchor && (
        <Popup role="dialog" aria-label={label} tabIndex={-1} {...{ id, className, anchor, onDismiss }}>
          {content()}
        </Popup>
      ),
  };
}
