import {
  autoUpdate,
  computePosition,
  flip,
  offset,
  shift,
  size,
  type VirtualElement,
} from '@floating-ui/dom';

const EDGE = 8;
/** Between a popup and its anchor. */
const GAP = 6;
/** With less room than this below, and more above, a popup opens upwards rather than scroll. */
const LEAST_HEIGHT = 240;

/** What a popup hangs from. */
export type Anchor = Element | VirtualElement;

/** Escape, or a press or focus outside the popup and its anchor. */
export type Dismissal = 'escape' | 'outside';

/**
 * Lifts a popup into the top layer, so that no `overflow` or transform clips it. It stays where it is in the DOM,
 * which keeps it inside a modal dialog or shadow root, and under the same CSS variables.
 */
export function lift(popup: HTMLElement): void {
  if (!popup.showPopover || !popup.isConnected || popup.popover) return;
  popup.popover = 'manual';
  popup.showPopover();
}

/** Puts a popup under its anchor, or over it where there is more room. Says whether it is under it, with room to grow. */
export async function place(anchor: Anchor, popup: HTMLElement): Promise<boolean> {
  const { style } = popup;
  const scrolled = [popup, ...popup.querySelectorAll('.qb-list')].map((one) => [one, one.scrollTop] as const);
  // `flip` judges by the popup's height, and only this much of it has to fit.
  style.maxHeight = `${LEAST_HEIGHT}px`;
  const { x, y, placement } = await computePosition(anchor, popup, {
    strategy: 'fixed',
    placement: 'bottom-start',
    middleware: [
      offset(GAP),
      flip({ padding: EDGE, crossAxis: false, flipAlignment: false }),
      shift({ padding: EDGE }),
      size({
        padding: EDGE,
        apply({ availableWidth, availableHeight, rects }) {
          style.maxWidth = `${Math.max(0, availableWidth)}px`;
          style.maxHeight = `${Math.max(0, availableHeight)}px`;
          style.setProperty('--_anchor-width', `${rects.reference.width}px`);
        },
      }),
    ],
  });
  // While it was measured it may have been taller, and so have lost its scroll position.
  for (const [one, top] of scrolled) if (top > 0) one.scrollTop = top;
  style.left = `${x}px`;
  style.top = `${y}px`;
  return placement.startsWith('bottom') && parseFloat(style.maxHeight) >= LEAST_HEIGHT;
}

/** Keeps a popup at its anchor through scrolling and resizing. Returns how to stop. */
export function follow(anchor: Anchor, popup: HTMLElement): () => void {
  return autoUpdate(anchor, popup, () => void place(anchor, popup));
}

/**
 * Follows an anchor for a popup whose height changes with every key. That needs no new place unless the popup
 * stands above the anchor or is short of room. `onPlace` is called before each placing.
 */
export function followLazily(anchor: Anchor, popup: HTMLElement, onPlace: () => void): () => void {
  let hasRoom = true;
  const update = (): void => {
    onPlace();
    void place(anchor, popup).then((isRoomy) => (hasRoom = isRoomy));
  };
  const stop = autoUpdate(anchor, popup, update, { elementResize: false });
  const context = 'nodeType' in anchor ? anchor : anchor.contextElement;
  const seen = new Set<Element>();
  const onResize: ResizeObserverCallback = (entries) => {
    // Each element is reported once as soon as it is observed.
    const resized = entries.filter(({ target }) => seen.has(target) || !seen.add(target));
    // In the observer's own turn, a change of size would be reported as a loop.
    if (resized.some(({ target }) => target !== popup || !hasRoom)) requestAnimationFrame(update);
  };
  const observer = new ResizeObserver(onResize);
  for (const element of [popup, context]) if (element) observer.observe(element);
  return () => {
    stop();
    observer.disconnect();
  };
}

/** Reports each dismissal until the returned function is called. Escape then goes no further. */
export function watchDismissal(
  popup: HTMLElement,
  anchorOf: () => Anchor,
  onDismiss: (cause: Dismissal) => void,
): () => void {
  const stops: (() => void)[] = [];
  const listen = (target: EventTarget | null, type: string, listener: (event: Event) => void): void => {
    target?.addEventListener(type, listener, true);
    stops.push(() => target?.removeEventListener(type, listener, true));
  };
  // Dialog libraries listen on the document in the capture phase. Only the window hears a key before them.
  const { defaultView } = popup.ownerDocument;
  listen(defaultView, 'keydown', (event) => {
    const { key, isComposing } = event as KeyboardEvent;
    if (key !== 'Escape' || isComposing || popup.hidden) return;
    event.preventDefault();
    event.stopPropagation();
    onDismiss('escape');
  });

  // From outside, a closed shadow root shows only its host. So each root judges the events in its own tree.
  for (let inner: Element | undefined = popup; inner;) {
    const own: Element = inner;
    const root = own.getRootNode();
    const onElsewhere = (event: Event): void => {
      const anchor = anchorOf();
      const inside = [own, 'nodeType' in anchor ? anchor : anchor.contextElement];
      if (!event.composedPath().some((target) => inside.includes(target as Element))) onDismiss('outside');
    };
    inner = root.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? (root as ShadowRoot).host : undefined;
    for (const type of ['pointerdown', 'focusin']) listen(inner ? root : defaultView, type, onElsewhere);
  }
  return () => stops.forEach((stop) => stop());
}

/** Moves the focus to the first control of an app's value editor, or to its popup if it has none. */
export function focusInside(popup: HTMLElement): void {
  const controls = [...popup.querySelectorAll<HTMLElement>('.qb-value-editor *')];
  (controls.find((one) => one.tabIndex >= 0 && !one.matches(':disabled')) ?? popup).focus();
}
