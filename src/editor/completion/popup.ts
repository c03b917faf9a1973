import type { Extension } from '@codemirror/state';
import { Direction, EditorView, ViewPlugin } from '@codemirror/view';
import { classes } from '../classes.js';
import { boxOf, holdsFocus, rootOf } from '../host.js';
import { closePopup } from './commands.js';
import { follow, followLazily, lift, place, watchDismissal, type Anchor } from './floating.js';
import { ListPanel } from './list-panel.js';
import { menuPanel } from './menu-panel.js';
import { completionOptionsOf, type Slot } from './options.js';
import { datePanel, editorPanel, namePanel, type Panel, type PanelMaker } from './panels.js';
import { completionOf, missOf, type CompletionState, type Popup } from './state.js';

/** How far a row's text is from the popup's edge. */
const INDENT = 8;

/** jsdom has no layout, and positioning the popup there would take most of a test's time. */
const hasLayout = (): boolean => 'ResizeObserver' in globalThis;

type Drawing = ReturnType<Panel['update']>;
type OpenPanel = { maker: PanelMaker; panel: Panel; stops: (() => void)[] };

const listPanel: PanelMaker = (view) => new ListPanel(view);
const PANELS: Record<Popup['type'], PanelMaker> = {
  list: listPanel,
  fixes: listPanel,
  menu: menuPanel,
  calendar: datePanel,
  name: namePanel,
};

/** Shows the panel that the state asks for, in the top layer under the bar. */
class PopupView {
  private readonly view: EditorView;
  private drawn: CompletionState | undefined;
  private open: OpenPanel | undefined;
  private position = 0;
  private hasSlots = false;
  private readonly anchor: Anchor;
  /** Where the anchor started when the popup was last placed. */
  private placedAt = 0;

  constructor(view: EditorView) {
    this.view = view;
    this.anchor = { contextElement: boxOf(view), getBoundingClientRect: () => this.anchorRect() };
  }

  /** Runs after an update and not within it, since a panel may take the focus or give it back. */
  draw(): void {
    const completion = completionOf(this.view.state);
    if (completion === this.drawn || completion.isBehind) return;
    this.drawn = completion;
    const { popup, edited } = completion;
    const maker = edited ? editorPanel : popup && PANELS[popup.type];
    if (maker !== this.open?.maker) this.close();
    if (!maker || (!this.open && this.isBlank(maker, completion))) return this.fill([]);

    const isNew = !this.open;
    const { panel, stops } = (this.open ??= { maker, panel: maker(this.view), stops: [] });
    const { position, slots = [] } = this.drawPanel(this.open, completion);
    const hasMoved = !panel.dom.hidden && position !== this.position;
    if (hasMoved) this.position = position;
    if (isNew) stops.push(...this.mount(panel));
    else if (hasMoved && hasLayout()) this.slide(panel);
    this.fill(slots);
    panel.shown?.(completion);
  }

  destroy(): void {
    this.close();
    this.fill([]);
  }

  private isBlank(maker: PanelMaker, { rows, notes }: CompletionState): boolean {
    const { state } = this.view;
    const isEmpty = maker === listPanel && rows.length + notes.length === 0;
    return isEmpty && !missOf(state);
  }

  private drawPanel({ maker, panel }: OpenPanel, completion: CompletionState): Drawing {
    // A list that has run out of rows will have some again in a key or two, and keeps its place till then.
    const isBlank = this.isBlank(maker, completion);
    if (panel.dom.hidden !== isBlank) panel.dom.hidden = isBlank;
    return panel.update(completion);
  }

  /** Under the box, in line with a position in the text as far as the panel's width allows. */
  private anchorRect(): DOMRect {
    const { view } = this;
    const { left, right, top, height } = boxOf(view).getBoundingClientRect();
    const width = Math.min(this.open?.panel.width ?? 0, right - left);
    const position = Math.min(this.position, view.state.doc.length);
    const at = position > 0 ? view.coordsAtPos(position)?.left : undefined;
    const x = view.textDirection === Direction.RTL ? (at ?? right) + INDENT - width : (at ?? left) - INDENT;
    return new DOMRect(Math.max(left, Math.min(right - width, x)), top, width, height);
  }

  /** Moves the list along the bar to another term, in the editor's own measuring and with no layout. */
  private slide({ dom, width }: Panel): void {
    if (width === undefined) return void place(this.anchor, dom);
    this.view.requestMeasure({
      key: this,
      read: () => this.anchorRect().x - this.placedAt,
      write: (distance) => void (dom.style.translate = `${distance}px`),
    });
  }

  private mount(panel: Panel): (() => void)[] {
    const { dom, width } = panel;
    const { view, anchor } = this;
    // A press takes no focus from the text, and a click isn't one on a label around the bar.
    const keepFocus = (event: Event): void => {
      if (!(event.target as Element).closest('input, .qb-value-editor')) event.preventDefault();
    };
    dom.onmousedown = dom.onclick = keepFocus;
    dom.className = classes(dom.className, completionOptionsOf(view.state).classNames?.popup);
    rootOf(view).append(dom);
    lift(dom);
    const onDismiss = (cause: string): void => {
      if (cause === 'escape') view.focus();
      closePopup(view);
    };
    const onPlace = (): void => {
      this.placedAt = this.anchorRect().x;
      dom.style.translate = '';
    };
    const stopWatching = watchDismissal(dom, () => anchor, onDismiss);
    if (!hasLayout()) return [stopWatching];
    const stop = width === undefined ? follow(anchor, dom) : followLazily(anchor, dom, onPlace);
    return [stop, stopWatching];
  }

  private fill(slots: readonly Slot[]): void {
    if (slots.length > 0 || this.hasSlots) completionOptionsOf(this.view.state).onSlots?.(slots);
    this.hasSlots = slots.length > 0;
  }

  private close(): void {
    if (!this.open) return;
    const { panel, stops } = this.open;
    this.open = undefined;
    for (const stop of stops) stop();
    // An undo or the app may close a panel, and the focus must not go with it.
    if (holdsFocus(panel.dom)) this.view.focus();
    panel.destroy?.();
    panel.dom.remove();
  }
}

export function popupView(): Extension {
  const plugin = ViewPlugin.fromClass(PopupView);
  return [plugin, EditorView.updateListener.of(({ view }) => view.plugin(plugin)?.draw())];
}
